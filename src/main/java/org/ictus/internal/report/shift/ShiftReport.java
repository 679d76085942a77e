package org.ictus.internal.report.shift;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.Period;
import org.ictus.internal.common.SafeText;
import org.ictus.internal.detect.Model;
import org.ictus.internal.pattern.PatternKind;
import org.ictus.internal.reading.view.Comparison;
import org.ictus.internal.reading.view.Digest;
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

  private static final int MOST_COMPARISONS = 20;
  private static final int MOST_PATTERNS = 30;
  private static final String REPLAY = "This is a replay of recorded EEG, not a live patient.";
  private static final String UNFINISHED =
      "The file is still being searched, so this report is not complete.";

  private final Shift shift;
  private final ShiftClock clock;

  private final @Nullable Comparison asked;

  public ShiftReport(Shift shift) {
    this(shift, null);
  }

  /** With a comparison that was asked for, besides those across the treatments. */
  public ShiftReport(Shift shift, @Nullable Comparison asked) {
    this.shift = shift;
    this.asked = asked;
    clock = shift.clock;
  }

  /** The whole report, with what the caller has to say of its source. */
  public Page page(List<String> remarks, int mostSeizuresDrawn) {
    var page = new Page(title());
    cautions().forEach(page::caution);
    page.paragraph(period())
        .entries(new Synopsis(shift).entries())
        .copyable("This summary as plain text, to paste into a record", summary());
    page.drawings(TrendPlot.ofCourse(shift)).blank("Reader's impression, name and date");
    if (!remarks.isEmpty()) {
      page.paragraph(String.join(" ", remarks));
    }
    addDetails(page);
    SeizureEeg.of(shift).addTo(page, shift.reading, mostSeizuresDrawn);
    return page;
  }

  private String title() {
    String patient = shift.reading.patientId();
    return "EEG report: " + shift.reading.bed() + (patient == null ? "" : ", patient " + patient);
  }

  private List<String> cautions() {
    var cautions = new ArrayList<String>();
    if (shift.reading.labelsFile().isEmpty() && !shift.reading.admission().live()) {
      cautions.add(REPLAY);
    }
    if (shift.reading.analysedTo().isPresent()) {
      cautions.add(UNFINISHED);
    }
    shift.reading.admission().caution().ifPresent(cautions::add);
    Model.caveat(shift.reading.stay().untested()).ifPresent(cautions::add);
    return cautions;
  }

  /** Adds the findings, without the seizures' EEG or room for a reader. */
  public void addSummary(Page page) {
    cautions().forEach(page::caution);
    page.paragraph(period())
        .entries(new Synopsis(shift).entries())
        .drawings(TrendPlot.ofCourse(shift));
    addDetails(page);
  }

  private void addDetails(Page page) {
    page.drawings(TrendPlot.ofTrends(shift));
    addComparisons(page);
    addMarks(page, "Seizures", shift.seizures());
    addPatterns(page);
    addUnwatched(page);
    addBurden(page);
    addMarks(page, "Possible seizures, not reviewed", shift.possible());
    addMarks(page, "Alarms judged false", shift.falseAlarms());
    addMarks(page, "Possible seizures judged false", shift.falsePossible());
    addNotes(page);
  }

  /** The summary as plain text, to paste into a record. */
  public String summary() {
    var lines = new ArrayList<>(List.of(SafeText.terminal(title())));
    lines.addAll(cautions());
    lines.add(period());
    for (Page.Entry entry : new Synopsis(shift).entries()) {
      lines.add("");
      lines.add(entry.term() + ": " + String.join("\n  ", entry.lines()));
    }
    lines.addAll(
        List.of(
            "", "Impression:", "", "Made by Ictus. Research software, not a medical device.", ""));
    return String.join("\n", lines);
  }

  /** The summary, the comparison that was asked for and the seizures, for a terminal. */
  public String text() {
    return summary()
        + (asked == null ? "" : "\n" + table(asked).text())
        + (shift.seizures().isEmpty() ? "" : "\n" + table(shift.seizures()).text());
  }

  private void addComparisons(Page page) {
    if (asked != null) {
      page.subheading("Before and after " + clock.time(asked.at())).table(table(asked));
    }
    List<Mark> treatments = shift.treatments();
    for (Mark given :
        treatments.subList(Math.max(0, treatments.size() - MOST_COMPARISONS), treatments.size())) {
      shift
          .across(given)
          .ifPresent(
              both ->
                  page.subheading(
                          "Treatment at %s: %s".formatted(clock.time(given.onset()), words(given)))
                      .table(table(both)));
    }
    if (treatments.size() > MOST_COMPARISONS) {
      page.caution(
          "These are the last %d of %d treatments.".formatted(MOST_COMPARISONS, treatments.size()));
    }
  }

  private Table table(Comparison both) {
    String length = ShiftClock.length(both.seconds());
    var table = new Table("", length + " before", length + " after");
    BiConsumer<String, Function<Digest, String>> row =
        (name, words) -> table.row(name, words.apply(both.before()), words.apply(both.after()));
    row.accept(
        "From", side -> clock.time(side.period().from()) + " to " + clock.time(side.period().to()));
    row.accept("Watched", side -> ShiftClock.length(side.watchedSeconds()));
    row.accept("Seizures", Words::seizures);
    row.accept("Patterns", Words::patterns);
    row.accept("Background", side -> Words.continuity(side.background()));
    return table;
  }

  private void addPatterns(Page page) {
    List<Mark> marks = shift.patternMarks();
    if (marks.isEmpty()) {
      return;
    }
    var table = new Table("Onset", "Length", "Ictus found", "Frequency", "Verdict");
    marks.stream()
        .sorted(Comparator.comparingDouble((Mark mark) -> -shift.seconds(mark)))
        .limit(MOST_PATTERNS)
        .sorted(Comparator.comparingDouble(Mark::onset))
        .forEach(
            mark -> {
              Mark.Detail found = mark.detail();
              double hz = Objects.requireNonNullElse(found.frequencyHz(), Double.NaN);
              table.row(
                  clock.time(mark.onset()),
                  length(mark),
                  Words.name(Objects.requireNonNull(found.pattern()), found.side()),
                  Words.hertz(hz, hz),
                  patternVerdict(mark));
            });
    page.subheading("Patterns").table(table);
    if (marks.size() > MOST_PATTERNS) {
      page.caution("These are the longest %d of %d.".formatted(MOST_PATTERNS, marks.size()));
    }
  }

  private static String patternVerdict(Mark mark) {
    Review review = mark.review();
    PatternKind named = mark.pattern();
    if (review == null) {
      return "not reviewed";
    }
    return (named == null ? "false" : Words.name(named, mark.side())) + by(review.by());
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

  private void addMarks(Page page, String heading, List<Mark> marks) {
    if (!marks.isEmpty()) {
      page.subheading(heading).table(table(marks.stream().limit(MOST_ROWS).toList()));
      sayIfCut(page, "first", marks.size());
    }
  }

  private Table table(List<Mark> marks) {
    var table =
        new Table("No.", "Onset", "Length", "Where", "Frequency", "Found by", "Verdict", "Note");
    for (int i = 0; i < marks.size(); i++) {
      Mark mark = marks.get(i);
      Review review = mark.review();
      table.row(
          Integer.toString(i + 1),
          clock.time(mark.onset()),
          length(mark),
          shift.finding(mark).map(found -> Words.place(found.detail())).orElse("-"),
          shift
              .finding(mark)
              .map(found -> found.detail().frequencyHz())
              .map(hz -> Words.hertz(hz, hz))
              .orElse("-"),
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
          .forEach(
              note ->
                  table.row(
                      clock.time(note.onset()),
                      (note.detail().treatment() ? "Treatment: " : "") + words(note)));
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
