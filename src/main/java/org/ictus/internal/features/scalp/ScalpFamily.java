package org.ictus.internal.features.scalp;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ictus.internal.features.FeatureFamily;
import org.ictus.internal.features.WindowFunction;

/** A family that computes all its features at once, of which the caller picks some. */
abstract class ScalpFamily implements FeatureFamily {
  /** Microvolts squared. Keeps the logarithm of a silent stretch or an empty band finite. */
  static final double NOISE_FLOOR = 1e-6;

  static final int MIN_SAMPLES = 256;

  /** Writes every feature, in the order of {@link #names}. */
  interface Measure {
    /** The window has a mean of zero and is not flat. */
    void compute(double[] centred, double[] out);
  }

  abstract Measure measure(int windowSamples, double rateHz);

  @Override
  public int minSamples(String name) {
    return MIN_SAMPLES;
  }

  @Override
  public WindowFunction wholeWindow(List<String> wanted, int windowSamples, double rateHz) {
    Measure measure = measure(windowSamples, rateHz);
    int[] picked = wanted.stream().mapToInt(names()::indexOf).toArray();
    double[] centred = new double[windowSamples];
    double[] all = new double[names().size()];
    return (window, out, offset) -> {
      if (centre(window, centred)) {
        measure.compute(centred, all);
      } else {
        Arrays.fill(all, Double.NaN);
      }
      for (int i = 0; i < picked.length; i++) {
        out[offset + i] = all[picked[i]];
      }
    };
  }

  /** Each first difference; the first is 0. */
  static void slope(double[] signal, double[] out) {
    out[0] = 0;
    for (int i = 1; i < signal.length; i++) {
      out[i] = signal[i] - signal[i - 1];
    }
  }

  /** JTransforms allocates nothing at a power of two. */
  static int powerOfTwoFrom(int samples) {
    return Integer.highestOneBit(samples - 1) * 2;
  }

  /** The same measures of the signal and of its slope, which stresses spikes and fast activity. */
  static List<String> ofSignalAndSlope(String family, String... measures) {
    return Stream.of("signal", "slope")
        .flatMap(series -> Stream.of(measures).map(m -> family + "." + series + "." + m))
        .toList();
  }

  private static boolean centre(double[] window, double[] out) {
    double sum = 0;
    boolean moves = false;
    for (double value : window) {
      sum += value;
      moves |= value != window[0];
    }
    double mean = sum / window.length;
    for (int i = 0; i < window.length; i++) {
      out[i] = window[i] - mean;
    }
    return moves && Double.isFinite(mean);
  }
}
