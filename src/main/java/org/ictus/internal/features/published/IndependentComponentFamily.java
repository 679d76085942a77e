package org.ictus.internal.features.published;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * The excess kurtosis of the most peaked mix of a sample and the next one: what ICA by kurtosis
 * finds in one channel. Saputro et al. 2019 leave their feature undefined; this reading is ours.
 */
public final class IndependentComponentFamily extends JointFamily {
  private static final int ANGLES = 180;
  private static final int REFINEMENTS = 25;

  /** With less of its variance left unexplained, a sample only repeats the one before. */
  private static final double COLLINEAR_SHARE = 1e-12;

  public IndependentComponentFamily() {
    super(List.of("ica.kurtosis"), 5);
  }

  @Override
  BiConsumer<double[], double[]> computation(int windowSamples) {
    int pairs = windowSamples - 1;
    double[] u = new double[pairs];
    double[] v = new double[pairs];
    double[] moments = new double[5];
    return (window, out) -> {
      System.arraycopy(window, 0, u, 0, pairs);
      System.arraycopy(window, 1, v, 0, pairs);
      if (whiten(u, v)) {
        fourthMoments(u, v, moments);
        out[0] = largestFourthMoment(moments) - 3;
      }
    };
  }

  /** Gram-Schmidt, in place; false if the pairs lie on a line. */
  private static boolean whiten(double[] u, double[] v) {
    standardise(u);
    standardise(v);
    double correlation = Series.dot(u, v, u.length) / u.length;
    for (int i = 0; i < v.length; i++) {
      v[i] -= correlation * u[i];
    }
    standardise(v);
    return 1 - correlation * correlation > COLLINEAR_SHARE;
  }

  private static void standardise(double[] x) {
    double mean = Series.mean(x, x.length);
    double spread = Series.deviation(x, x.length) * Math.sqrt(1 - 1.0 / x.length);
    for (int i = 0; i < x.length; i++) {
      x[i] = (x[i] - mean) / spread;
    }
  }

  /** The means of u⁴, u³v, u²v², uv³ and v⁴, from which every mix's fourth moment follows. */
  private static void fourthMoments(double[] u, double[] v, double[] moments) {
    Arrays.fill(moments, 0);
    for (int i = 0; i < u.length; i++) {
      double uu = u[i] * u[i];
      double uv = u[i] * v[i];
      double vv = v[i] * v[i];
      moments[0] += uu * uu;
      moments[1] += uu * uv;
      moments[2] += uu * vv;
      moments[3] += uv * vv;
      moments[4] += vv * vv;
    }
    for (int p = 0; p < moments.length; p++) {
      moments[p] /= u.length;
    }
  }

  /** Scans half a turn, then looks either side of the best angle in ever smaller steps. */
  private static double largestFourthMoment(double[] moments) {
    double step = Math.PI / ANGLES;
    double best = 0;
    for (int i = 1; i < ANGLES; i++) {
      best = better(moments, best, i * step);
    }
    for (int i = 0; i < REFINEMENTS; i++) {
      step /= 2;
      best = better(moments, best, better(moments, best - step, best + step));
    }
    return fourthMoment(moments, best);
  }

  private static double better(double[] moments, double angle, double other) {
    return fourthMoment(moments, other) > fourthMoment(moments, angle) ? other : angle;
  }

  private static double fourthMoment(double[] moments, double angle) {
    double c = Math.cos(angle);
    double s = Math.sin(angle);
    return c * c * (c * c * moments[0] + 4 * c * s * moments[1] + 6 * s * s * moments[2])
        + s * s * s * (4 * c * moments[3] + s * moments[4]);
  }
}
