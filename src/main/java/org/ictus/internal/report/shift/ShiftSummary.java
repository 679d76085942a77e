package org.ictus.internal.report.shift;

import java.time.ZoneId;
import java.util.List;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.Period;
import org.ictus.internal.pattern.PatternKind;
import org.ictus.internal.reading.view.Comparison;
import org.ictus.internal.reading.view.DigestShape;
import org.ictus.internal.stay.Mark;
import org.jspecify.annotations.Nullable;

/** A report's facts, in the shape of {@code report --json}. A file with no clock has no times. */
public record ShiftSummary(
    String bed,
    @Nullable String stayId,
    @Nullable String patientId,
    String timeZone,
    @Nullable String fromAt,
    @Nullable String toAt,
    double durationS,
    double watchedS,
    double unwatchedS,
    double seizureS,
    double peakBurden,
    List<String> untested,
    String summary,
    DigestShape.OfBackground background,
    List<DigestShape> phases,
    double patternsSoughtS,
    List<DigestShape.OfPattern> prevalence,
    List<Pattern> patterns,
    List<Treatment> treatments,
    DigestShape.@Nullable Pair compare,
    List<Finding> seizures,
    List<Finding> possible,
    List<Finding> falseAlarms,
    List<Finding> falsePossible,
    List<Finding> notes,
    List<Lapse> unwatched,
    List<Hour> burden) {
  record Finding(
      String id,
      Mark.Kind kind,
      @Nullable String onsetAt,
      double onsetS,
      double durationS,
      double blindS,
      boolean ongoing,
      @Nullable String side,
      @Nullable String region,
      @Nullable Double frequencyHz,
      List<String> channels,
      @Nullable String verdict,
      @Nullable String text) {}

  record Pattern(
      String id,
      @Nullable PatternKind pattern,
      @Nullable String onsetAt,
      double onsetS,
      double durationS,
      boolean ongoing,
      @Nullable String side,
      @Nullable Double frequencyHz,
      boolean confirmed) {}

  record Treatment(
      String id,
      @Nullable String onsetAt,
      double onsetS,
      @Nullable String text,
      DigestShape.@Nullable Pair compare) {}

  /** The offset counts from the report's start. */
  record Lapse(@Nullable String fromAt, @Nullable String toAt, double offsetS, double durationS) {}

  record Hour(
      @Nullable String fromAt,
      @Nullable String toAt,
      double watchedS,
      double seizureS,
      double share,
      double burden) {}

  /** With the comparison that was asked for, if one was. */
  public static ShiftSummary of(Shift shift, @Nullable Comparison asked) {
    DigestShape whole = DigestShape.of(shift.digest, shift.clock.known());
    return new ShiftSummary(
        shift.reading.bed(),
        shift.reading.labelsFile().isPresent() ? null : shift.reading.stay().id(),
        shift.reading.patientId(),
        ZoneId.systemDefault().getId(),
        at(shift, shift.period.from()),
        at(shift, shift.period.to()),
        Numbers.millis(shift.period.seconds()),
        Numbers.millis(shift.watchedSeconds()),
        Numbers.millis(shift.unwatchedSeconds()),
        Numbers.millis(shift.seizureSeconds()),
        Numbers.rounded(shift.peakBurden(), 6),
        shift.reading.stay().untested(),
        new ShiftReport(shift).summary(),
        whole.background(),
        shift.phases.stream().map(phase -> DigestShape.of(phase, shift.clock.known())).toList(),
        whole.patternsSoughtS(),
        whole.prevalence(),
        patterns(shift),
        treatments(shift),
        asked == null ? null : DigestShape.Pair.of(asked, shift.reading),
        findings(shift, shift.seizures()),
        findings(shift, shift.possible()),
        findings(shift, shift.falseAlarms()),
        findings(shift, shift.falsePossible()),
        findings(shift, shift.notes()),
        shift.overview.unwatched().stream()
            .map(
                lapse ->
                    new Lapse(
                        at(shift, lapse.from()),
                        at(shift, lapse.to()),
                        Numbers.millis(lapse.from() - shift.period.from()),
                        Numbers.millis(lapse.seconds())))
            .toList(),
        shift.overview.burden().stream()
            .map(
                hour ->
                    new Hour(
                        at(shift, hour.period().from()),
                        at(shift, hour.period().to()),
                        Numbers.millis(hour.watchedSeconds()),
                        Numbers.millis(hour.seizureSeconds()),
                        Numbers.rounded(hour.share(), 6),
                        Numbers.rounded(hour.burden(), 6)))
            .toList());
  }

  private static List<Pattern> patterns(Shift shift) {
    return shift.patternMarks().stream()
        .filter(mark -> mark.pattern() != null)
        .map(
            mark ->
                new Pattern(
                    mark.id(),
                    mark.pattern(),
                    at(shift, mark.onset()),
                    Numbers.millis(mark.onset() - mark.zero()),
                    Numbers.millis(shift.seconds(mark)),
                    mark.end() == null,
                    mark.side(),
                    mark.detail().frequencyHz(),
                    mark.review() != null))
        .toList();
  }

  private static List<Treatment> treatments(Shift shift) {
    return shift.treatments().stream()
        .map(
            mark ->
                new Treatment(
                    mark.id(),
                    at(shift, mark.onset()),
                    Numbers.millis(mark.onset() - mark.zero()),
                    mark.detail().text(),
                    shift
                        .across(mark)
                        .map(both -> DigestShape.Pair.of(both, shift.reading))
                        .orElse(null)))
        .toList();
  }

  private static List<Finding> findings(Shift shift, List<Mark> marks) {
    return marks.stream()
        .map(
            mark ->
                new Finding(
                    mark.id(),
                    mark.kind(),
                    at(shift, mark.onset()),
                    Numbers.millis(mark.onset() - mark.zero()),
                    Numbers.millis(shift.seconds(mark)),
                    Numbers.millis(shift.span(mark).seconds() - shift.seconds(mark)),
                    mark.end() == null && mark.kind().takesVerdict(),
                    shift.finding(mark).map(found -> found.detail().side()).orElse(null),
                    shift.finding(mark).orElse(mark).detail().region(),
                    shift.finding(mark).orElse(mark).detail().frequencyHz(),
                    shift.finding(mark).orElse(mark).detail().channels(),
                    mark.verdict(),
                    mark.review() == null ? mark.detail().text() : mark.review().note()))
        .toList();
  }

  private static @Nullable String at(Shift shift, double time) {
    return shift.clock.known() ? Period.instant(time).toString() : null;
  }
}
