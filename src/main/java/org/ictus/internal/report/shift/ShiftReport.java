package org.ictus.internal.report.shift;

import java.time.ZoneId;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.Period;
import org.ictus.internal.detect.Model;
import org.ictus.internal.reading.view.Overview;
import org.ictus.internal.report.Page;
import org.ictus.internal.report.Table;
import org.ictus.internal.stay.Mark;
import org.ictus.internal.stay.Review;
import org.jspecify.annotations.Nullable;

/** Puts a {@link Shift} into words, tables and pictures. */
public final class ShiftReport {
  /** Nobody would read a longer table. */
  private static final int MOST_ROWS = 200;

  private final Shift shift;
  private final ShiftClock clock;

  public ShiftReport(Shift shift) {
    this.shift = shift;
    clock = shift.clock;
  }

  /** The whole report, with what the caller has to say of its source. */
  public Page page(List<String> remarks, int mostSeizuresDrawn) {
    String patient = shift.reading.patientId();
    var page =
        new Page(
            "EEG report: " + shift.reading.bed() + (patient == null ? "" : ", patient " + patient));
    if (shift.reading.labelsFile().isEmpty() && !shift.reading.admission().live()) {
      page.caution("This is a replay of recorded EEG, not a live patient.");
    }
    if (shift.reading.analysedTo().isPresent()) {
      page.caution("The file is still being searched, so this report is not complete.");
    }
    if (!remarks.isEmpty()) {
      page.paragraph(String.join(" ", remarks));
    }
    addSummary(page);
    SeizureEeg.of(shift).addTo(page, shift.reading, mostSeizuresDrawn);
    return page;
  }

  /** Adds all of the report but the seizures' EEG. */
  public void addSummary(Page page) {
    page.paragraph(period());
    Model.caveat(shift.reading.stay().untested()).ifPresent(page::caution);
    if (shift.watchedSeconds() == 0) {
      page.caution("Nothing can be said of seizures: none of this time was watched.");
    }
    page.figures(figures()).drawings(TrendPlot.of(shift));
    addSeizures(page);
    addUnwatched(page);
    addBurden(page);
    addMarks(page, "Possible seizures, not reviewed", shift.possible());
    addMarks(page, "Alarms judged false", shift.falseAlarms());
    addNotes(page);
  }

  /** The headlines and the seizures, for a terminal. */
  public String text() {
    return Stream.of(figures())
            .map(figure -> figure.value() + " " + figure.caption() + "\n")
            .collect(Collectors.joining("", period() + "\n", ""))
        + Model.caveat(shift.reading.stay().untested()).map(caveat -> caveat + "\n").orElse("")
        + (shift.seizures().isEmpty() ? "" : "\n" + table(shift.seizures()).text());
  }

  private String period() {
    String length = ShiftClock.length(shift.period.seconds());
    return clock.known()
        ? "From %s to %s (%s), in the time zone %s."
            .formatted(
                clock.inFull(shift.period.from()),
                clock.inFull(shift.period.to()),
                length,
                ZoneId.systemDefault().getId())
        : "%s of a file that does not say when it began, so times count from its start."
            .formatted(length);
  }

  private Page.Figure[] figures() {
    List<Mark> seizures = shift.seizures();
    long unreviewed = seizures.stream().filter(mark -> mark.review() == null).count();
    int possible = shift.possible().size();
    return new Page.Figure[] {
      new Page.Figure(
          Integer.toString(seizures.size()),
          (seizures.size() == 1 ? "seizure" : "seizures")
              + (unreviewed == 0 ? "" : ", " + unreviewed + " not reviewed")),
      new Page.Figure(
          ShiftClock.length(shift.seizureSeconds()),
          "seen in seizure (" + percent(shift.seizureSeconds() / shift.watchedSeconds()) + ")"),
      new Page.Figure(percent(shift.peakBurden()), "highest burden of any 60 minutes"),
      new Page.Figure(
          Integer.toString(possible), possible == 1 ? "possible seizure" : "possible seizures"),
      new Page.Figure(
          ShiftClock.length(shift.unwatchedSeconds()),
          "not watched (" + percent(shift.unwatchedSeconds() / shift.period.seconds()) + ")")
    };
  }

  private void addSeizures(Page page) {
    page.subheading("Seizures");
    if (shift.seizures().isEmpty()) {
      page.paragraph(
          "None was found or marked. The detector misses some, so this does not rule one out.");
    } else {
      page.table(table(shift.seizures()));
    }
  }

  private void addMarks(Page page, String heading, List<Mark> marks) {
    if (!marks.isEmpty()) {
      page.subheading(heading).table(table(marks.stream().limit(MOST_ROWS).toList()));
      sayIfCut(page, "first", marks.size());
    }
  }

  private Table table(List<Mark> marks) {
    var table = new Table("No.", "Onset", "Length", "Side", "Found by", "Verdict", "Note");
    for (int i = 0; i < marks.size(); i++) {
      Mark mark = marks.get(i);
      Review review = mark.review();
      table.row(
          Integer.toString(i + 1),
          clock.time(mark.onset()),
          length(mark),
          shift.finding(mark).map(found -> found.detail().side()).orElse("-"),
          finder(mark),
          review == null ? "not reviewed" : review.verdict() + by(review.by()),
          review == null ? "" : Objects.requireNonNullElse(review.note(), ""));
    }
    return table;
  }

  private String length(Mark mark) {
    double blind = shift.span(mark).seconds() - shift.seconds(mark);
    return ShiftClock.length(shift.seconds(mark))
        + (mark.end() == null ? " so far" : mark.interrupted() ? " or more" : "")
        + (blind < 1 ? "" : ", and " + ShiftClock.length(blind) + " not watched");
  }

  private String finder(Mark mark) {
    List<Mark> sources = shift.sources(mark);
    Optional<Mark> alarm =
        sources.stream().filter(each -> each.kind() == Mark.Kind.SEIZURE).findFirst();
    if (sources.stream().noneMatch(each -> each.kind() == Mark.Kind.MISSED)) {
      return alarm.isPresent() ? "an alarm" : "the detector, with no alarm";
    }
    return alarm
        .map(rang -> "a person, and an alarm from " + clock.ofDay(rang.onset()))
        .orElse("a person, with no alarm");
  }

  private void addUnwatched(Page page) {
    List<Period> lapses = shift.overview.unwatched();
    page.subheading("Not watched");
    if (lapses.isEmpty()) {
      page.paragraph("All of this period was watched.");
      return;
    }
    var table = new Table("From", "To", "Length");
    lapses.stream()
        .sorted(Comparator.comparingDouble((Period lapse) -> -lapse.seconds()))
        .limit(MOST_ROWS)
        .sorted(Comparator.comparingDouble(Period::from))
        .forEach(
            lapse ->
                table.row(
                    clock.time(lapse.from()),
                    clock.time(lapse.to()),
                    ShiftClock.length(lapse.seconds())));
    page.paragraph(
            "A seizure would have gone unseen at these times: no usable EEG came, or the detector"
                + " was starting, on standby or stopped.")
        .table(table);
    sayIfCut(page, "longest", lapses.size());
  }

  /** With a single hour, the headline has said it all. */
  private void addBurden(Page page) {
    if (shift.overview.burden().size() > 1) {
      var table = new Table("Hour from", "Watched", "In seizure", "Highest burden");
      for (Overview.Hour hour : shift.overview.burden()) {
        table.row(
            clock.time(hour.period().from()),
            ShiftClock.length(hour.watchedSeconds()),
            ShiftClock.length(hour.seizureSeconds()),
            percent(hour.burden()));
      }
      page.subheading("By hour. Burden is the share of the last 60 minutes in seizure")
          .table(table);
    }
  }

  private void addNotes(Page page) {
    List<Mark> notes = shift.notes();
    if (!notes.isEmpty()) {
      var table = new Table("Time", "Note");
      notes.stream()
          .limit(MOST_ROWS)
          .forEach(note -> table.row(clock.time(note.onset()), words(note)));
      page.subheading("Notes").table(table);
      sayIfCut(page, "first", notes.size());
    }
  }

  private String words(Mark note) {
    return note.kind() == Mark.Kind.LEFT_OUT
        ? "%s left out for %s"
            .formatted(
                String.join(", ", note.detail().channels()),
                ShiftClock.length(shift.span(note).seconds()))
        : Objects.requireNonNullElse(note.detail().text(), "") + by(note.detail().by());
  }

  private static void sayIfCut(Page page, String which, int rows) {
    if (rows > MOST_ROWS) {
      page.caution("These are the %s %d of %d.".formatted(which, MOST_ROWS, rows));
    }
  }

  private static String by(@Nullable String person) {
    return person == null ? "" : " (" + person + ")";
  }

  private static String percent(double share) {
    return Double.isNaN(share) ? "-" : Numbers.fixed(100 * share, 1) + "%";
  }
}
