package org.ictus.internal.features.published;

import java.util.stream.IntStream;

/** Fractal dimensions of the first {@code n} values of a series. */
final class FractalDimensions {
  static final int HIGUCHI_MAX_LAG = 10;
  static final int FINEST_GRID = 64;

  private static final int[] GRIDS = {2, 4, 8, 16, 32, FINEST_GRID};
  private static final double[] GRID_SLOPE = Series.slopeWeightsOnLog(GRIDS);
  private static final double[] LAG_SLOPE =
      Series.slopeWeightsOnLog(IntStream.rangeClosed(1, HIGUCHI_MAX_LAG).toArray());

  private FractalDimensions() {}

  /** Covers the curve, drawn in the unit square, with ever finer grids. */
  static double box(double[] y, int n) {
    double low = Series.min(y, n);
    double range = Series.max(y, n) - low;
    double dimension = 0;
    for (int g = 0; g < GRIDS.length; g++) {
      int side = GRIDS[g];
      double boxes = 0;
      for (long column = 0; column < side; column++) {
        int first = (int) (column * (n - 1) / side);
        int last = (int) ((column + 1) * (n - 1) / side);
        double bottom = y[first];
        double top = y[first];
        for (int i = first + 1; i <= last; i++) {
          bottom = y[i] < bottom ? y[i] : bottom;
          top = y[i] > top ? y[i] : top;
        }
        boxes += gridRow(top - low, range, side) - gridRow(bottom - low, range, side) + 1;
      }
      dimension += GRID_SLOPE[g] * Math.log(boxes);
    }
    return dimension;
  }

  private static double gridRow(double height, double range, int side) {
    return Math.min(side - 1, Math.floor(height * side / range + Series.TIE));
  }

  static double higuchi(double[] y, int n) {
    double dimension = 0;
    for (int lag = 1; lag <= HIGUCHI_MAX_LAG; lag++) {
      double meanSteps = 0;
      for (int phase = 0; phase < lag; phase++) {
        double length = 0;
        int steps = 0;
        for (int i = phase; i + lag < n; i += lag) {
          length += Math.abs(y[i + lag] - y[i]);
          steps++;
        }
        meanSteps += length / steps;
      }
      dimension += higuchiTerm(lag, meanSteps);
    }
    return dimension;
  }

  /**
   * One lag's share of Higuchi's dimension, from its phases' mean steps added up. The factor n - 1
   * of the curve length is the same at every lag, so it does not move the slope.
   */
  static double higuchiTerm(int lag, double meanSteps) {
    return meanSteps > Series.TIE
        ? -LAG_SLOPE[lag - 1] * Math.log(meanSteps / (lag * lag * lag))
        : Double.NaN;
  }

  /** In the plane, with one sample as wide as {@code unit} is high. */
  static double katz(double[] y, int n, double unit) {
    double length = 0;
    double squaredReach = 0;
    for (int i = 1; i < n; i++) {
      double step = (y[i] - y[i - 1]) / unit;
      double rise = (y[i] - y[0]) / unit;
      length += Math.sqrt(1 + step * step);
      squaredReach = Math.max(squaredReach, (double) i * i + rise * rise);
    }
    double logSteps = Math.log(n - 1.0);
    return logSteps / (logSteps + Math.log(Math.sqrt(squaredReach) / length));
  }

  static double sevcik(double[] y, int n) {
    double range = Series.max(y, n) - Series.min(y, n);
    double across = 1.0 / (n - 1);
    double length = 0;
    for (int i = 1; i < n; i++) {
      double up = (y[i] - y[i - 1]) / range;
      length += Math.sqrt(across * across + up * up);
    }
    return 1 + Math.log(length) / Math.log(2.0 * (n - 1));
  }

  /** Counts crossings of the mean. */
  static double petrosianA(double[] y, int n) {
    double level = Series.mean(y, n) + Series.TIE;
    int changes = 0;
    for (int i = 1; i < n; i++) {
      changes += (y[i] > level) != (y[i - 1] > level) ? 1 : 0;
    }
    return petrosian(changes, n);
  }

  /** Counts passages into and out of the band of one deviation about the mean. */
  static double petrosianB(double[] y, int n) {
    double mean = Series.mean(y, n);
    double band = Series.deviation(y, n);
    int changes = 0;
    for (int i = 1; i < n; i++) {
      changes += (Math.abs(y[i] - mean) > band) != (Math.abs(y[i - 1] - mean) > band) ? 1 : 0;
    }
    return petrosian(changes, n);
  }

  /** Counts changes between rising and not rising. */
  static double petrosianC(double[] y, int n) {
    int changes = 0;
    for (int i = 2; i < n; i++) {
      changes += turns(y[i - 2], y[i - 1], y[i]);
    }
    return petrosian(changes, n);
  }

  static int turns(double first, double second, double third) {
    return (second - first > Series.TIE) != (third - second > Series.TIE) ? 1 : 0;
  }

  /** Counts changes between steps larger and smaller than one deviation. */
  static double petrosianD(double[] y, int n) {
    double large = Series.deviation(y, n);
    int changes = 0;
    for (int i = 2; i < n; i++) {
      boolean wasLarge = Math.abs(y[i - 1] - y[i - 2]) > large;
      changes += wasLarge != (Math.abs(y[i] - y[i - 1]) > large) ? 1 : 0;
    }
    return petrosian(changes, n);
  }

  static double petrosian(double changes, int n) {
    return Math.log(n) / (Math.log(n) + Math.log(n / (n + 0.4 * changes)));
  }
}
