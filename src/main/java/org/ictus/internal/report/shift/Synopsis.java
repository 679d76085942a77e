package org.ictus.internal.report.shift;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.Period;
import org.ictus.internal.common.SafeText;
import org.ictus.internal.reading.view.Digest;
import org.ictus.internal.report.Page;
import org.ictus.internal.stay.Mark;
import org.ictus.internal.trend.Background;

/** A shift in a few sentences under each heading, in the order of a daily report. */
final class Synopsis {
  /** More would not be a summary. The report's tables have the rest. */
  private static final int MOST_ITEMS = 5;

  private final Shift shift;
  private final ShiftClock clock;

  Synopsis(Shift shift) {
    this.shift = shift;
    clock = shift.clock;
  }

  List<Page.Entry> entries() {
    return List.of(
        new Page.Entry("In short", List.of(inShort())),
        new Page.Entry("Background", background()),
        new Page.Entry("Patterns", patterns()),
        new Page.Entry("Seizures", seizures()),
        new Page.Entry("Treatments", treatments()),
        new Page.Entry("Not watched", List.of(unwatched())));
  }

  /** What happened, in the order of time, and how things stood at the end. */
  private String inShort() {
    record Turn(double at, String words) {}
    var turns = new ArrayList<Turn>();
    List<Mark> seizures = shift.seizures();
    if (!seizures.isEmpty()) {
      Mark first = seizures.get(0);
      turns.add(
          new Turn(
              first.onset(),
              seizures.size() == 1
                  ? "1 seizure at " + clock.minute(first.onset())
                  : "%d seizures from %s"
                      .formatted(
                          seizures.size(), between(new Period(first.onset(), lastSeizureEnd())))));
    }
    List<Mark> treatments = shift.treatments();
    treatments.stream()
        .skip(Math.max(0, treatments.size() - 2))
        .forEach(
            given ->
                turns.add(
                    new Turn(
                        given.onset(),
                        "treatment at %s: %s"
                            .formatted(clock.minute(given.onset()), shortly(given)))));
    shift.digest.patterns().stream()
        .filter(found -> found.share() >= 0.1)
        .limit(2)
        .forEach(
            found ->
                turns.add(
                    new Turn(
                        found.reach().from(),
                        "%s from %s"
                            .formatted(
                                Words.name(found.kind(), found.side()), between(found.reach())))));
    for (Digest phase : shift.phases) {
      Background.Continuity continuity = phase.background().continuity();
      if (continuity == null) {
        continue;
      }
      double from = phase.period().from();
      if (shift.phases.size() == 1) {
        turns.add(new Turn(Double.MAX_VALUE, "the background is " + continuity.words()));
      } else if (phase.equals(shift.phases.get(shift.phases.size() - 1))) {
        turns.add(
            new Turn(
                from,
                "background from %s to the end: %s"
                    .formatted(clock.minute(from), continuity.words())));
      } else if (continuity.compareTo(Background.Continuity.DISCONTINUOUS) >= 0) {
        // A recovery must not hide what came before it.
        turns.add(
            new Turn(
                from,
                "background from %s: %s".formatted(between(phase.period()), continuity.words())));
      }
    }
    Stream<String> story =
        turns.stream().sorted(Comparator.comparingDouble(Turn::at)).map(Turn::words);
    return (seizures.isEmpty()
            ? Stream.concat(Stream.of(sinceLastSeizure()), story)
            : Stream.concat(story, Stream.of(sinceLastSeizure())))
        .map(Words::sentence)
        .collect(Collectors.joining(" "));
  }

  private double lastSeizureEnd() {
    return shift.seizures().stream()
        .mapToDouble(seizure -> Math.min(shift.period.to(), shift.span(seizure).to()))
        .max()
        .orElse(shift.period.from());
  }

  private String sinceLastSeizure() {
    List<Mark> seizures = shift.seizures();
    var since = new Period(lastSeizureEnd(), shift.period.to());
    double unwatched = Period.total(since.parts(shift.overview.unwatched()));
    if (seizures.isEmpty() && shift.watchedSeconds() == 0) {
      return "nothing can be said of seizures: none of this time was watched";
    }
    if (!seizures.isEmpty()
        && (since.seconds() < 1 || seizures.get(seizures.size() - 1).end() == null)) {
      return "a seizure was still going on at the end";
    }
    if (!seizures.isEmpty() && since.seconds() - unwatched < 1) {
      return "none of the time since the last seizure was watched";
    }
    long possible = shift.possible().stream().filter(mark -> mark.onset() >= since.from()).count();
    return "no seizure was found in %s%s%s%s"
        .formatted(
            seizures.isEmpty() ? "" : "the last ",
            ShiftClock.length(since.seconds()),
            unwatched >= 30
                ? ", of which " + ShiftClock.length(unwatched) + " was not watched"
                : "",
            possible == 0
                ? ""
                : "; "
                    + Words.count(possible, "possible seizure")
                    + " in that time await"
                    + (possible == 1 ? "s" : "")
                    + " review");
  }

  private List<String> background() {
    var lines = new ArrayList<String>();
    for (Digest phase : shift.phases) {
      String words = Words.background(phase.background());
      lines.add(
          Words.sentence(
              shift.phases.size() == 1 ? words : between(phase.period()) + ": " + words));
    }
    if (shift.digest.outdatedSeconds() > 0) {
      lines.add(
          "%s was stored by an earlier release, whose suppression was wrong and which looked for no patterns. It is left out of both."
              .formatted(ShiftClock.length(shift.digest.outdatedSeconds())));
    }
    if (shift.phases.stream()
        .anyMatch(
            phase ->
                phase.background().suppressionPercent() >= 10
                    && phase.watchedSeconds() < 0.8 * phase.background().seconds())) {
      lines.add(
          "The detector did not trust some of this signal. Look at the EEG: leads that are off can pass for suppression.");
    }
    return lines;
  }

  private List<String> patterns() {
    Digest digest = shift.digest;
    var lines = new ArrayList<String>();
    for (Digest.Prevalence found : digest.patterns()) {
      lines.add(
          Words.sentence(
              "%s, %s: %s (%s), from %s; %s"
                  .formatted(
                      found.kind().words(found.side()),
                      Words.hertz(found.lowestHz(), found.highestHz()),
                      found.word(),
                      Words.share(found.share()),
                      between(found.reach()),
                      confirmed(found))));
    }
    if (lines.isEmpty()) {
      lines.add(
          digest.soughtSeconds() > 0
              ? "No periodic discharges or rhythmic delta were found."
              : "Cannot tell. That needs two usable channels on each side, away from the eyes.");
    }
    double unsought = digest.background().seconds() - digest.soughtSeconds();
    if (digest.soughtSeconds() > 0 && unsought > Math.max(30, 0.05 * digest.soughtSeconds())) {
      lines.add(
          "For %s there were too few usable channels to tell."
              .formatted(ShiftClock.length(unsought)));
    }
    long rejected = shift.patternMarks().stream().filter(mark -> mark.pattern() == null).count();
    if (rejected > 0) {
      lines.add("Judged false, and not counted: " + Words.count(rejected, "pattern") + ".");
    }
    return lines;
  }

  private static String confirmed(Digest.Prevalence found) {
    if (found.confirmedSeconds() == 0) {
      return "found only by Ictus";
    }
    return found.confirmedSeconds() > found.seconds() - 1
        ? "confirmed by a person"
        : ShiftClock.length(found.confirmedSeconds())
            + " confirmed by a person, the rest found only by Ictus";
  }

  private List<String> seizures() {
    List<Mark> seizures = shift.seizures();
    var lines = new ArrayList<String>();
    if (seizures.isEmpty()) {
      lines.add(
          shift.watchedSeconds() == 0
              ? "Cannot tell."
              : "None was found or marked. The detector misses some, so this does not rule one out.");
    } else {
      long confirmed = seizures.stream().filter(mark -> mark.review() != null).count();
      DoubleSummaryStatistics seconds =
          seizures.stream().mapToDouble(shift::seconds).summaryStatistics();
      lines.add(
          "%s: %d confirmed by a person, %d found only by Ictus. %s."
              .formatted(
                  Words.count(seizures.size(), "seizure"),
                  confirmed,
                  seizures.size() - confirmed,
                  places(seizures)));
      lines.add(
          "%s in all%s. Highest burden of any 60 minutes: %s."
              .formatted(
                  ShiftClock.length(shift.seizureSeconds()),
                  seizures.size() == 1
                      ? ""
                      : ", the longest " + ShiftClock.length(seconds.getMax()),
                  Words.share(shift.peakBurden())));
    }
    int waiting = shift.possible().size();
    if (waiting + shift.falseAlarms().size() + shift.falsePossible().size() > 0) {
      lines.add(
          "%s not reviewed. Judged false: %s and %s."
              .formatted(
                  Words.count(waiting, "possible seizure"),
                  Words.count(shift.falseAlarms().size(), "alarm"),
                  Words.count(shift.falsePossible().size(), "possible seizure")));
    }
    return lines;
  }

  /** Such as "Left temporal, 3.5-4.5 Hz (4); right frontal, 6.0 Hz (1)". */
  private String places(List<Mark> seizures) {
    Map<String, List<Mark.Detail>> byPlace =
        seizures.stream()
            .map(seizure -> shift.finding(seizure).orElse(seizure).detail())
            .collect(
                Collectors.groupingBy(
                    found -> found.side() == null ? "place not known" : Words.place(found),
                    TreeMap::new,
                    Collectors.toList()));
    String places =
        byPlace.entrySet().stream()
            .sorted(Comparator.comparingInt(place -> -place.getValue().size()))
            .map(
                place -> {
                  DoubleSummaryStatistics hz =
                      place.getValue().stream()
                          .flatMap(found -> Stream.ofNullable(found.frequencyHz()))
                          .mapToDouble(Double::doubleValue)
                          .summaryStatistics();
                  return place.getKey()
                      + (hz.getCount() == 0 ? "" : ", " + Words.hertz(hz.getMin(), hz.getMax()))
                      + (byPlace.size() == 1 ? "" : " (" + place.getValue().size() + ")");
                })
            .collect(Collectors.joining("; "));
    return places.substring(0, 1).toUpperCase(Locale.ROOT) + places.substring(1);
  }

  private List<String> treatments() {
    List<Mark> all = shift.treatments();
    var lines = new ArrayList<String>();
    if (all.size() > MOST_ITEMS) {
      lines.add("The last %d of %d.".formatted(MOST_ITEMS, all.size()));
    }
    for (Mark given : all.subList(Math.max(0, all.size() - MOST_ITEMS), all.size())) {
      lines.add(
          "%s %s. %s"
              .formatted(
                  clock.minute(given.onset()),
                  shortly(given),
                  shift
                      .across(given)
                      .map(
                          both ->
                              "In %s before: %s. After: %s."
                                  .formatted(
                                      ShiftClock.length(both.seconds()),
                                      side(both.before()),
                                      side(both.after())))
                      .orElse("There is too little time on one side to compare.")));
    }
    return lines.isEmpty() ? List.of("None was noted.") : lines;
  }

  private static String side(Digest digest) {
    double percent = digest.background().suppressionPercent();
    return Words.seizures(digest)
        + "; "
        + (digest.patterns().isEmpty()
            ? digest.soughtSeconds() > 0 ? "no pattern" : "cannot tell patterns"
            : Words.patterns(digest))
        + "; "
        + (Double.isNaN(percent)
            ? "cannot tell suppression"
            : Numbers.fixed(percent, 0) + "% suppressed");
  }

  private String unwatched() {
    return shift.overview.unwatched().isEmpty()
        ? "None of this time."
        : "%s (%s)."
            .formatted(
                ShiftClock.length(shift.unwatchedSeconds()),
                Words.share(shift.unwatchedSeconds() / shift.period.seconds()));
  }

  private String between(Period period) {
    return clock.minute(period.from()) + " to " + clock.minute(period.to());
  }

  private static String shortly(Mark note) {
    return SafeText.terminal(Objects.requireNonNullElse(note.detail().text(), ""))
        .replaceFirst("\\.+$", "");
  }
}
