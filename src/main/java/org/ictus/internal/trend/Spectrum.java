package org.ictus.internal.trend;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;

/** Power by frequency of a window, under a Hann taper, in µV²/Hz. For one thread. */
final class Spectrum {
  private static final int SAMPLES = ChannelTrend.WINDOW_SAMPLES;
  private static final double[] TAPER = new double[SAMPLES];

  /** The taper's squares have a mean of 3/8, and negative frequencies hold half the power. */
  private static final double SCALE = 2 / (ChannelTrend.RATE_HZ * SAMPLES * 3.0 / 8);

  static {
    Arrays.setAll(TAPER, i -> 0.5 - 0.5 * Math.cos(2 * Math.PI * i / SAMPLES));
  }

  private final DoubleFFT_1D fft = new DoubleFFT_1D(SAMPLES);
  private final double[] work = new double[SAMPLES];

  /** Adds the window's power to each bin of the sums. */
  void add(double[] window, double[] sums) {
    for (int i = 0; i < SAMPLES; i++) {
      work[i] = window[i] * TAPER[i];
    }
    fft.realForward(work);
    work[1] = 0; // It holds the term at the Nyquist frequency.
    for (int bin = 0; bin < sums.length; bin++) {
      sums[bin] += SCALE * (work[2 * bin] * work[2 * bin] + work[2 * bin + 1] * work[2 * bin + 1]);
    }
  }

  /** The power between two frequencies, in µV². The bins at the edges lie half inside. */
  static double between(double[] density, double lowHz, double highHz) {
    int low = (int) (lowHz / TrendEpoch.BIN_HZ);
    int high = (int) (highHz / TrendEpoch.BIN_HZ);
    double sum = (density[low] + density[high]) / 2;
    for (int bin = low + 1; bin < high; bin++) {
      sum += density[bin];
    }
    return sum * TrendEpoch.BIN_HZ;
  }
}
