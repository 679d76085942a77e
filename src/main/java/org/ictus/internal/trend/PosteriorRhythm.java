package org.ictus.internal.trend;

/**
 * Finds a peak of 6 to 13 Hz that stands out at the back of the head, and is larger there than at
 * the front.
 */
final class PosteriorRhythm {
  private static final int LOWEST_BIN = (int) (6 / TrendEpoch.BIN_HZ);
  private static final int HIGHEST_BIN = (int) (13 / TrendEpoch.BIN_HZ);

  /** The peak is compared with the power this far to either side. */
  private static final int FLANK_BINS = (int) (2 / TrendEpoch.BIN_HZ);

  private static final double OVER_FLANKS = 2.5;
  private static final double OVER_FRONT = 1.5;

  private PosteriorRhythm() {}

  /** 0 if there is none, and NaN if either spectrum is missing. */
  static double hz(double[] back, double[] front) {
    if (Double.isNaN(back[0] + front[0])) {
      return Double.NaN;
    }
    int peak = 0;
    for (int bin = LOWEST_BIN; bin <= HIGHEST_BIN; bin++) {
      boolean standsOut =
          back[bin] > Math.max(back[bin - 1], back[bin + 1])
              && back[bin] > OVER_FLANKS * Math.max(back[bin - FLANK_BINS], back[bin + FLANK_BINS])
              && back[bin] > OVER_FRONT * front[bin];
      peak = standsOut && (peak == 0 || back[bin] > back[peak]) ? bin : peak;
    }
    if (peak == 0) {
      return 0;
    }
    double lean =
        (back[peak + 1] - back[peak - 1]) / (back[peak - 1] + back[peak] + back[peak + 1]);
    return (peak + lean) * TrendEpoch.BIN_HZ;
  }
}
