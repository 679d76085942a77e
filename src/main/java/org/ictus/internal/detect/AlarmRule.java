package org.ictus.internal.detect;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.jspecify.annotations.Nullable;

/**
 * When scores become an alarm.
 *
 * @param thresholds the score to pass at each sensitivity
 * @param startWindows this many windows in a row above the threshold raise an alarm
 * @param releaseMargin how far below the threshold a window must be to count as quiet
 * @param endWindows this many quiet windows in a row end it
 * @param maxEndWindows a longer alarm needs more, half as many as it has rung for, up to this. So a
 *     lull does not split a seizure in two, and a brief false alarm still clears quickly
 * @param possible the score that marks a possible seizure; null in a model of format 1
 */
public record AlarmRule(
    Thresholds thresholds,
    int startWindows,
    double releaseMargin,
    int endWindows,
    int maxEndWindows,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Double possible) {
  public AlarmRule {
    Require.that(
        thresholds.low() >= thresholds.normal()
            && thresholds.normal() >= thresholds.high()
            && startWindows > 0
            && releaseMargin >= 0
            && endWindows > 0
            && maxEndWindows >= endWindows
            && (possible == null || Double.isFinite(possible)),
        "the alarm rule is out of range");
  }

  /** A rule with no threshold of its own for possible seizures. */
  public AlarmRule(
      Thresholds thresholds,
      int startWindows,
      double releaseMargin,
      int endWindows,
      int maxEndWindows) {
    this(thresholds, startWindows, releaseMargin, endWindows, maxEndWindows, null);
  }

  /** A rule whose ending does not depend on the alarm's length. */
  public AlarmRule(Thresholds thresholds, int startWindows, double releaseMargin, int endWindows) {
    this(thresholds, startWindows, releaseMargin, endWindows, endWindows);
  }

  public AlarmRule withThresholds(Thresholds chosen) {
    return new AlarmRule(chosen, startWindows, releaseMargin, endWindows, maxEndWindows, possible);
  }

  /** The other sensitivities move only as far as they must to stay in order. */
  public AlarmRule withNormal(double score) {
    return withThresholds(
        new Thresholds(
            Math.max(thresholds.low(), score), score, Math.min(thresholds.high(), score)));
  }

  public AlarmRule withPossible(double score) {
    return new AlarmRule(thresholds, startWindows, releaseMargin, endWindows, maxEndWindows, score);
  }

  /** The threshold of a possible seizure. A model that has none lends that of high sensitivity. */
  public double possibleThreshold(double alarmThreshold) {
    return Math.min(alarmThreshold, possible == null ? thresholds.high() : possible);
  }

  /** The threshold of a possible seizure at normal sensitivity. */
  public double possibleThreshold() {
    return possibleThreshold(thresholds.normal());
  }

  /** Low sensitivity has the highest threshold. */
  public record Thresholds(double low, double normal, double high) {
    public double at(Sensitivity sensitivity) {
      return switch (sensitivity) {
        case LOW -> low;
        case NORMAL -> normal;
        case HIGH -> high;
      };
    }
  }
}
