package org.ictus.internal.trend;

import java.util.Arrays;
import org.ictus.internal.pattern.PatternStream;
import org.ictus.internal.signal.Hop;

/** One channel's last two seconds, and its sums over the usable windows of the present epoch. */
final class ChannelTrend {
  /** Enough for the spectrogram's 20 Hz, and cheap. */
  static final int RATE_HZ = PatternStream.RATE_HZ;

  static final int HOP_SAMPLES = RATE_HZ;
  static final int WINDOW_SAMPLES = 2 * RATE_HZ;

  private static final int HALF_SECOND = RATE_HZ / 2;

  /** Taking away this much of the sample before lifts 3-12 Hz by 12 dB a decade. */
  private static final double TILT = 0.66;

  /** Makes the tilt 1 at 10 Hz, where a sine's rectified mean is its peak-to-peak size over π. */
  private static final double AEEG_SCALE =
      Math.PI / Math.sqrt(1 + TILT * TILT - 2 * TILT * Math.cos(2 * Math.PI * 10 / RATE_HZ));

  /** Some seconds of noise span about this many times their root mean square. */
  private static final double RANGE_OVER_RMS = 6;

  private final double[] microvolts = new double[WINDOW_SAMPLES];
  private final double[] rectified = new double[WINDOW_SAMPLES];
  private final double[] powerSums = new double[TrendEpoch.BINS];
  private double lastInAeegBand;
  private double aeegLow;
  private double aeegHigh;
  private double largestMicrovolts;
  private int windows;

  ChannelTrend() {
    clear();
  }

  /** Moves the window on by a hop. */
  void advance(Hop eeg, Hop aeegBand, int channel) {
    System.arraycopy(microvolts, HOP_SAMPLES, microvolts, 0, HOP_SAMPLES);
    System.arraycopy(rectified, HOP_SAMPLES, rectified, 0, HOP_SAMPLES);
    for (int i = 0; i < HOP_SAMPLES; i++) {
      microvolts[HOP_SAMPLES + i] = eeg.value(channel, i);
      double inBand = aeegBand.value(channel, i);
      rectified[HOP_SAMPLES + i] = Math.abs(inBand - TILT * lastInAeegBand);
      lastInAeegBand = inBand;
    }
  }

  /** Counts the window towards the epoch. */
  void measure(Spectrum spectrum) {
    windows++;
    spectrum.add(microvolts, powerSums);
    followEnvelope();
    followSize();
  }

  private void followEnvelope() {
    double sum = 0;
    for (int i = HOP_SAMPLES - HALF_SECOND; i < HOP_SAMPLES; i++) {
      sum += rectified[i];
    }
    for (int i = HOP_SAMPLES; i < WINDOW_SAMPLES; i++) {
      sum += rectified[i] - rectified[i - HALF_SECOND];
      double envelope = sum * (AEEG_SCALE / HALF_SECOND);
      aeegLow = Math.min(aeegLow, envelope);
      aeegHigh = Math.max(aeegHigh, envelope);
    }
  }

  private void followSize() {
    double high = microvolts[HOP_SAMPLES];
    double low = high;
    for (int i = HOP_SAMPLES; i < WINDOW_SAMPLES; i++) {
      high = microvolts[i] > high ? microvolts[i] : high;
      low = microvolts[i] < low ? microvolts[i] : low;
    }
    largestMicrovolts = Math.max(largestMicrovolts, high - low);
  }

  boolean hasWindows() {
    return windows > 0;
  }

  double aeegLowMicrovolts() {
    return aeegLow;
  }

  double aeegHighMicrovolts() {
    return aeegHigh;
  }

  /**
   * From trough to peak in the epoch's largest second, but no more than its power below 14 Hz
   * allows, since muscle is no part of it.
   */
  double voltageMicrovolts() {
    return Math.min(
        largestMicrovolts,
        RANGE_OVER_RMS * Math.sqrt(Spectrum.between(powerSums, 0.5, 14) / windows));
  }

  double density(int bin) {
    return powerSums[bin] / windows;
  }

  /** The root mean square of 1-18 Hz, by which the sides are compared. */
  double amplitudeMicrovolts() {
    return Math.sqrt(Spectrum.between(powerSums, 1, 18) / windows);
  }

  /** Begins the next epoch. */
  void clear() {
    Arrays.fill(powerSums, 0);
    aeegLow = Double.POSITIVE_INFINITY;
    aeegHigh = 0;
    largestMicrovolts = 0;
    windows = 0;
  }
}
