package org.ictus.internal.report.shift;

import java.time.ZoneId;
import java.util.List;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.Period;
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
    List<Finding> seizures,
    List<Finding> possible,
    List<Finding> falseAlarms,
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

  /** The offset counts from the report's start. */
  record Lapse(@Nullable String fromAt, @Nullable String toAt, double offsetS, double durationS) {}

  record Hour(
      @Nullable String fromAt,
      @Nullable String toAt,
      double watchedS,
      double seizureS,
      double share,
      double burden) {}

  public static ShiftSummary of(Shift shift) {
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
        findings(shift, shift.seizures()),
        findings(shift, shift.possible()),
        findings(shift, shift.falseAlarms()),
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
