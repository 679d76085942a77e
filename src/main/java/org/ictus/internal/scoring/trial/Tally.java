package org.ictus.internal.scoring.trial;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.Period;
import org.ictus.internal.common.Statistics;
import org.ictus.internal.eeg.LabelledEvent;

/**
 * Counts that are stricter than SzCORE's, which forgives an alarm that never stops in a short clip.
 *
 * @param caught seizures with an alarm raised from 5 s before their onset to 10 s after their end
 * @param falseStarts alarms raised in background, none merged
 * @param backgroundSeconds the time outside 5 s before to 60 s after every seizure, less the time
 *     that was blind or unknown
 * @param alarmedSeconds the background during which an alarm rang
 * @param delaysSeconds from onset to alarm, for caught seizures with 10 s of lead-in or more
 * @param onsetErrorsSeconds how far the estimated onset of each of those lies from the labelled one
 */
public record Tally(
    int seizures,
    int caught,
    int falseStarts,
    double backgroundSeconds,
    double alarmedSeconds,
    double blindSeconds,
    List<Double> delaysSeconds,
    List<Double> onsetErrorsSeconds) {
  private static final double AFTERMATH_SECONDS = 60;
  private static final double LEAD_IN_SECONDS = 10;
  private static final double HOUR_SECONDS = 3600;

  /** Seizures come in order of onset; those that do not touch the stretch only excuse alarms. */
  static Tally of(
      List<LabelledEvent> seizures,
      List<LabelledEvent> unknownTime,
      List<Run.Alarm> alarms,
      double from,
      double to,
      List<Period> blind) {
    List<LabelledEvent> present =
        seizures.stream().filter(s -> s.onsetSeconds() < to && s.endSeconds() > from).toList();
    int caught = 0;
    var delays = new ArrayList<Double>();
    var onsetErrors = new ArrayList<Double>();
    for (LabelledEvent seizure : present) {
      Optional<Run.Alarm> first =
          alarms.stream()
              .filter(a -> isWithin(a, seizure, LabelledEvent.CAUGHT_LATE_SECONDS))
              .findFirst();
      caught += first.isPresent() ? 1 : 0;
      if (first.isPresent() && seizure.onsetSeconds() - from >= LEAD_IN_SECONDS) {
        delays.add(Math.max(0, first.get().raisedSeconds() - seizure.onsetSeconds()));
        onsetErrors.add(Math.abs(first.get().seizure().onsetSeconds() - seizure.onsetSeconds()));
      }
    }
    long falseStarts =
        alarms.stream()
            .filter(
                alarm -> seizures.stream().noneMatch(s -> isWithin(alarm, s, AFTERMATH_SECONDS)))
            .filter(
                alarm ->
                    unknownTime.stream()
                        .noneMatch(
                            span ->
                                span.overlaps(
                                    alarm.seizure().onsetSeconds(), alarm.raisedSeconds())))
            .count();
    List<LabelledEvent> unseen =
        LabelledEvent.union(
            Stream.concat(
                    unknownTime.stream(),
                    blind.stream()
                        .map(span -> new LabelledEvent(span.from(), span.to() - span.from(), "")))
                .toList(),
            List.of(),
            "");
    double alarmed =
        alarms.stream()
            .mapToDouble(
                a -> watchedBackground(seizures, unseen, a.raisedSeconds(), a.clearedSeconds()))
            .sum();
    return new Tally(
        present.size(),
        caught,
        (int) falseStarts,
        watchedBackground(seizures, unseen, from, to),
        alarmed,
        Period.total(blind),
        delays,
        onsetErrors);
  }

  public static Tally sum(List<Tally> parts) {
    return new Tally(
        parts.stream().mapToInt(Tally::seizures).sum(),
        parts.stream().mapToInt(Tally::caught).sum(),
        parts.stream().mapToInt(Tally::falseStarts).sum(),
        parts.stream().mapToDouble(Tally::backgroundSeconds).sum(),
        parts.stream().mapToDouble(Tally::alarmedSeconds).sum(),
        parts.stream().mapToDouble(Tally::blindSeconds).sum(),
        parts.stream().flatMap(part -> part.delaysSeconds.stream()).toList(),
        parts.stream().flatMap(part -> part.onsetErrorsSeconds.stream()).toList());
  }

  public double caughtShare() {
    return (double) caught / seizures;
  }

  public double backgroundHours() {
    return backgroundSeconds / HOUR_SECONDS;
  }

  public double blindHours() {
    return blindSeconds / HOUR_SECONDS;
  }

  public double falseStartsPerHour() {
    return falseStarts / backgroundHours();
  }

  public double backgroundAlarmedShare() {
    return alarmedSeconds / backgroundSeconds;
  }

  /** NaN if no delay was measured. */
  public double medianDelaySeconds() {
    return Statistics.median(delaysSeconds.stream().mapToDouble(Double::doubleValue));
  }

  /** NaN if no onset was estimated. */
  public double medianOnsetErrorSeconds() {
    return Statistics.median(onsetErrorsSeconds.stream().mapToDouble(Double::doubleValue));
  }

  /** For a person to read. */
  public String phrase() {
    String delay =
        delaysSeconds.isEmpty()
            ? ""
            : ", median delay " + Numbers.fixed(medianDelaySeconds(), 1) + " s";
    return "%s of %s seizures caught, %s false start%s in %s h%s"
        .formatted(
            caught,
            seizures,
            falseStarts,
            falseStarts == 1 ? "" : "s",
            Numbers.fixed(backgroundHours(), 2),
            delay);
  }

  public Map<String, Object> json() {
    var json = new LinkedHashMap<String, Object>();
    json.put("seizures", seizures);
    json.put("caught", caught);
    json.put("false_starts", falseStarts);
    json.put("background_hours", backgroundHours());
    json.put("false_starts_per_hour", falseStartsPerHour());
    json.put("background_alarmed_share", backgroundAlarmedShare());
    json.put("median_delay_s", medianDelaySeconds());
    json.put("median_onset_error_s", medianOnsetErrorSeconds());
    json.put("blind_hours", blindHours());
    return json;
  }

  static boolean isBackground(
      double seconds, List<LabelledEvent> seizures, List<LabelledEvent> unknownTime) {
    return seizures.stream()
            .noneMatch(
                s ->
                    s.overlaps(
                        seconds - AFTERMATH_SECONDS, seconds + LabelledEvent.CAUGHT_EARLY_SECONDS))
        && unknownTime.stream().noneMatch(span -> span.overlaps(seconds, seconds));
  }

  private static boolean isWithin(Run.Alarm alarm, LabelledEvent seizure, double afterSeconds) {
    return alarm.raisedSeconds() >= seizure.onsetSeconds() - LabelledEvent.CAUGHT_EARLY_SECONDS
        && alarm.raisedSeconds() <= seizure.endSeconds() + afterSeconds;
  }

  private static double watchedBackground(
      List<LabelledEvent> seizures, List<LabelledEvent> unseen, double from, double to) {
    double unseenSeconds =
        unseen.stream()
            .mapToDouble(
                span ->
                    background(
                        seizures,
                        Math.max(from, span.onsetSeconds()),
                        Math.min(to, span.endSeconds())))
            .sum();
    return Math.max(0, background(seizures, from, to) - unseenSeconds);
  }

  private static double background(List<LabelledEvent> seizures, double from, double to) {
    double seconds = 0;
    double reached = from;
    for (LabelledEvent seizure : seizures) {
      seconds +=
          Math.max(
              0,
              Math.min(to, seizure.onsetSeconds() - LabelledEvent.CAUGHT_EARLY_SECONDS) - reached);
      reached = Math.max(reached, seizure.endSeconds() + AFTERMATH_SECONDS);
    }
    return seconds + Math.max(0, to - reached);
  }
}
