package org.ictus.internal.trend;

import java.util.Arrays;
import org.ictus.internal.signal.Hop;

/** One channel's last two seconds, and its sums over the usable windows of the present epoch. */
final class ChannelTrend {
  /** Enough for the spectrogram's 20 Hz, and cheap. */
  static final int RATE_HZ = 64;

  static final int HOP_SAMPLES = RATE_HZ;
  static final int WINDOW_SAMPLES = 2 * RATE_HZ;

  private static final int HALF_SECOND = RATE_HZ / 2;
  private static final double SUPPRESSED_MICROVOLTS = 10;

  /** Taking away this much of the sample before lifts 3-12 Hz by 12 dB a decade. */
  private static final double TILT = 0.66;

  /** Makes the tilt 1 at 10 Hz, where a sine's rectified mean is its peak-to-peak size over π. */
  private static final double AEEG_SCALE =
      Math.PI / Math.sqrt(1 + TILT * TILT - 2 * TILT * Math.cos(2 * Math.PI * 10 / RATE_HZ));

  private final double[] microvolts = new double[WINDOW_SAMPLES];
  private final double[] rectified = new double[WINDOW_SAMPLES];
  private final double[] powerSums = new double[TrendEpoch.BINS];
  private double lastInAeegBand;
  private double aeegLow;
  private double aeegHigh;
  private int suppressedSamples;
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
    countSuppressed();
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

  /**
   * Counts the samples of the window's middle second that lie in a quiet half second. Every half
   * second that could hold one of them is inside the window.
   */
  private void countSuppressed() {
    int countedUntil = HALF_SECOND;
    for (int end = HALF_SECOND; end < WINDOW_SAMPLES; ) {
      int loud = lastLoudBefore(end);
      if (loud < end - HALF_SECOND) {
        int until = Math.min(end + 1, HALF_SECOND + HOP_SAMPLES);
        suppressedSamples += until - Math.max(countedUntil, end - HALF_SECOND);
        countedUntil = until;
        end++;
      } else {
        end = loud + 1 + HALF_SECOND;
      }
    }
  }

  /** Looks back up to half a second for the sample that makes the run too large to be quiet. */
  private int lastLoudBefore(int end) {
    double low = microvolts[end];
    double high = low;
    int i = end - 1;
    for (; i >= end - HALF_SECOND; i--) {
      low = Math.min(low, microvolts[i]);
      high = Math.max(high, microvolts[i]);
      if (high - low >= SUPPRESSED_MICROVOLTS) {
        break;
      }
    }
    return i;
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

  double suppressedPercent() {
    return 100.0 * suppressedSamples / (windows * HOP_SAMPLES);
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
    suppressedSamples = 0;
    windows = 0;
  }
}
