package org.ictus.internal.features.rhythm;

/** One channel's newest spectrum, in bins of a quarter of a hertz. It is reused. */
final class Spectrum {
  static final int BINS_PER_HZ = 4;

  /** Up to 27 Hz. */
  static final int BINS = 108;

  /** The band that every amplifier passes is from 1 Hz up to 26. */
  static final int FIRST_BIN = BINS_PER_HZ;

  static final int END_BIN = 26 * BINS_PER_HZ;

  /** Microvolts squared. */
  final double[] power = new double[BINS];

  final double[] logPower = new double[BINS];

  /** The mean power of a bin and its two neighbours. */
  final double[] smoothed = new double[BINS];

  final double[] logSmoothed = new double[BINS];

  /** How far {@link #logSmoothed} stands above the mean {@link #logPower} within 2 Hz. */
  final double[] prominence = new double[BINS];

  /** By lag, from none up to a second. */
  final double[] signalCorrelation;

  final double[] slopeCorrelation;

  private static final int SURROUND_BINS = 2 * BINS_PER_HZ;
  private final double[] summedLogs = new double[BINS + 1];

  Spectrum(int rateHz) {
    signalCorrelation = new double[rateHz + 1];
    slopeCorrelation = new double[rateHz + 1];
  }

  void findProminence() {
    double sum = 0;
    for (int bin = 0; bin < BINS; bin++) {
      sum += logPower[bin];
      summedLogs[bin + 1] = sum;
    }
    for (int bin = FIRST_BIN; bin < END_BIN; bin++) {
      int low = Math.max(FIRST_BIN - 1, bin - SURROUND_BINS);
      int high = Math.min(BINS, bin + SURROUND_BINS + 1);
      prominence[bin] = logSmoothed[bin] - (summedLogs[high] - summedLogs[low]) / (high - low);
    }
  }

  double powerBetween(int fromBin, int toBin) {
    double sum = 0;
    for (int bin = fromBin; bin < toBin; bin++) {
      sum += power[bin];
    }
    return sum;
  }
}
