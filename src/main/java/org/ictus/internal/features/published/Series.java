package org.ictus.internal.features.published;

import java.util.Arrays;

/** Statistics of the first {@code n} values of an array. */
final class Series {
  /**
   * Values closer than this are equal. ADC counts that tie stop tying once they are scaled to
   * microvolts; this is far above that rounding and far below any amplifier's step.
   */
  static final double TIE = 1e-9;

  private Series() {}

  static double mean(double[] y, int n) {
    double sum = 0;
    for (int i = 0; i < n; i++) {
      sum += y[i];
    }
    return sum / n;
  }

  /** Divides by the count less one. */
  static double deviation(double[] y, int n) {
    double mean = mean(y, n);
    double squares = 0;
    for (int i = 0; i < n; i++) {
      squares += (y[i] - mean) * (y[i] - mean);
    }
    return Math.sqrt(squares / (n - 1));
  }

  static double min(double[] y, int n) {
    double min = y[0];
    for (int i = 1; i < n; i++) {
      min = y[i] < min ? y[i] : min;
    }
    return min;
  }

  static double max(double[] y, int n) {
    double max = y[0];
    for (int i = 1; i < n; i++) {
      max = y[i] > max ? y[i] : max;
    }
    return max;
  }

  static double dot(double[] x, double[] y, int n) {
    double sum = 0;
    for (int i = 0; i < n; i++) {
      sum += x[i] * y[i];
    }
    return sum;
  }

  /** Whether every value is a number and they are not all the same. */
  static boolean isSignal(double[] y, int n) {
    return Double.isFinite(mean(y, n)) && max(y, n) - min(y, n) > TIE;
  }

  static double finiteOrNaN(double value) {
    return Double.isFinite(value) ? value : Double.NaN;
  }

  /** Weights whose dot product with any v is the least-squares slope of v on ln u. */
  static double[] slopeWeightsOnLog(int... u) {
    double[] logs = Arrays.stream(u).mapToDouble(Math::log).toArray();
    double mean = mean(logs, logs.length);
    double squares = Arrays.stream(logs).map(log -> (log - mean) * (log - mean)).sum();
    return Arrays.stream(logs).map(log -> (log - mean) / squares).toArray();
  }
}
