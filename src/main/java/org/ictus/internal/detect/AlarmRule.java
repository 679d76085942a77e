package org.ictus.internal.detect;

/**
 * When scores become an alarm.
 *
 * @param thresholds the score to pass at each sensitivity
 * @param startWindows this many windows in a row above the threshold raise an alarm
 * @param releaseMargin how far below the threshold a window must be to count as quiet
 * @param endWindows this many quiet windows in a row end it
 */
public record AlarmRule(
    Thresholds thresholds, int startWindows, double releaseMargin, int endWindows) {
  public AlarmRule {
    Require.that(
        thresholds.low() >= thresholds.normal()
            && thresholds.normal() >= thresholds.high()
            && startWindows > 0
            && releaseMargin >= 0
            && endWindows > 0,
        "the alarm rule is out of range");
  }

  public AlarmRule withThresholds(Thresholds chosen) {
    return new AlarmRule(chosen, startWindows, releaseMargin, endWindows);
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
