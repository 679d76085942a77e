package org.ictus.internal.detect;

import org.jspecify.annotations.Nullable;

/**
 * Where the alarm's threshold lies.
 *
 * @param threshold a score that overrides the sensitivity's; null to use the model's own
 */
public record OperatingPoint(Sensitivity sensitivity, @Nullable Double threshold) {
  public static final OperatingPoint NORMAL = of(Sensitivity.NORMAL);
  private static final double MAX_THRESHOLD = 10;

  public OperatingPoint {
    Require.that(
        threshold == null || Double.isFinite(threshold), "--threshold must be a finite number.");
  }

  /** Only a network's scores may be of any size. */
  public void requireSuits(Model model) {
    if (model.network() == null) {
      requireThreshold(threshold);
    }
  }

  public static void requireThreshold(@Nullable Double threshold) {
    Require.that(
        threshold == null || Math.abs(threshold) <= MAX_THRESHOLD,
        "--threshold must lie between -10 and 10; scores rarely pass 3.");
  }

  public static OperatingPoint of(Sensitivity sensitivity) {
    return new OperatingPoint(sensitivity, null);
  }

  public double thresholdOf(AlarmRule rule) {
    return threshold == null ? rule.thresholds().at(sensitivity) : threshold;
  }
}
