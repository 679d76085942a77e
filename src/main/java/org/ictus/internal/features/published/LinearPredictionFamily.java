package org.ictus.internal.features.published;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * The baseline for fractional prediction: the error energy of ordinary linear prediction of order
 * 12, by the autocorrelation method, on the same samples.
 */
public final class LinearPredictionFamily extends JointFamily {
  private static final int ORDER = 12;

  public LinearPredictionFamily() {
    super(List.of("lpc.error_energy"), ORDER + 1);
  }

  @Override
  public boolean isEnergy(String name) {
    return true;
  }

  @Override
  BiConsumer<double[], double[]> computation(int windowSamples) {
    int samples = Math.min(windowSamples, FractionalFit.MAX_SAMPLES);
    double[] correlations = new double[ORDER + 1];
    double[] filter = new double[ORDER + 1];
    return (window, out) -> {
      for (int lag = 0; lag <= ORDER; lag++) {
        correlations[lag] = 0;
        for (int i = lag; i < samples; i++) {
          correlations[lag] += window[i] * window[i - lag];
        }
      }
      levinsonDurbin(correlations, filter);
      out[0] = 0;
      for (int i = 0; i < samples; i++) {
        double error = filtered(filter, Math.min(i, ORDER), window, i);
        out[0] += error * error;
      }
    };
  }

  /** Finds the filter, starting with 1, that turns a signal into its prediction error. */
  private static void levinsonDurbin(double[] correlations, double[] filter) {
    Arrays.fill(filter, 0);
    filter[0] = 1;
    double error = correlations[0];
    for (int order = 1; order <= ORDER; order++) {
      double reflection = -filtered(filter, order - 1, correlations, order) / error;
      for (int low = 0, high = order; low <= high; low++, high--) {
        double atLow = filter[low];
        double atHigh = filter[high];
        filter[low] = atLow + reflection * atHigh;
        filter[high] = atHigh + reflection * atLow;
      }
      error *= 1 - reflection * reflection;
    }
  }

  private static double filtered(double[] filter, int lastTap, double[] x, int at) {
    double sum = 0;
    for (int tap = 0; tap <= lastTap; tap++) {
      sum += filter[tap] * x[at - tap];
    }
    return sum;
  }
}
