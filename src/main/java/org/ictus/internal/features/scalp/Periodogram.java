package org.ictus.internal.features.scalp;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;

/** Power by frequency of a window's newest samples, under a Tukey taper. For one thread. */
public final class Periodogram {
  private final double[] taper;
  private final double[] work;
  private final double[] power;
  private final DoubleFFT_1D fft;
  private final double binHz;
  private final double scale;

  /**
   * @param taperedShare the share of the samples, both ends together, under the cosine
   */
  public Periodogram(int samples, double rateHz, double taperedShare) {
    taper = new double[samples];
    double ramp = taperedShare * (samples - 1) / 2;
    Arrays.setAll(
        taper,
        i -> 0.5 - 0.5 * Math.cos(Math.PI * Math.min(1, Math.min(i, samples - 1 - i) / ramp)));
    work = new double[ScalpFamily.powerOfTwoFrom(samples)];
    power = new double[work.length / 2];
    fft = new DoubleFFT_1D(work.length);
    binHz = rateHz / work.length;
    scale = 2 / (work.length * Arrays.stream(taper).map(w -> w * w).sum());
  }

  /** Microvolts squared in each bin; the array is reused. */
  public double[] of(double[] window) {
    int first = window.length - taper.length;
    for (int i = 0; i < taper.length; i++) {
      work[i] = window[first + i] * taper[i];
    }
    Arrays.fill(work, taper.length, work.length, 0);
    fft.realForward(work);
    work[1] = 0;
    for (int bin = 0; bin < power.length; bin++) {
      double squared = work[2 * bin] * work[2 * bin] + work[2 * bin + 1] * work[2 * bin + 1];
      power[bin] = scale * squared + ScalpFamily.NOISE_FLOOR;
    }
    return power;
  }

  public int bins() {
    return power.length;
  }

  /** The first bin at or above a frequency. */
  public int bin(double hz) {
    return (int) Math.min(power.length, Math.ceil(hz / binHz - 1e-9));
  }

  /** The power last computed, from one frequency up to another; NaN if no bin lies there. */
  double between(double lowHz, double highHz) {
    double sum = 0;
    for (int bin = bin(lowHz), end = bin(highHz); bin < end; bin++) {
      sum += power[bin];
    }
    return sum > 0 ? sum : Double.NaN;
  }
}
