package org.ictus.internal.features.published;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Multifractal detrended fluctuation analysis (Kantelhardt et al. 2002) with linear detrending, at
 * 19 scales from 16 to 1024 samples and orders q from -5 to 5. For one thread.
 */
public final class MultifractalSpectrum {
  /** How many orders have a Hurst exponent; one fewer have a point on the spectrum. */
  public static final int ORDERS = 101;

  static final int LARGEST_SCALE = 1024;
  static final int ZERO_ORDER = ORDERS / 2;

  private static final double ORDER_STEP = 0.1;
  private static final int[] SCALES =
      IntStream.rangeClosed(0, 18).map(j -> (int) Math.round(Math.pow(2, 4 + j / 3.0))).toArray();
  private static final double[] SCALE_SLOPE = Series.slopeWeightsOnLog(SCALES);

  /** A residual this small beside the profile's own square is rounding: the segment is flat. */
  private static final double FLAT_SHARE = 1e-24;

  private final boolean fromBothEnds;
  private final double[] profile;
  private final double[] moments = new double[ORDERS];
  private final double[] hurst = new double[ORDERS];

  public MultifractalSpectrum(int samples, boolean fromBothEnds) {
    this.fromBothEnds = fromBothEnds;
    profile = new double[samples];
  }

  /** Analyses a signal. One flat segment leaves every exponent undefined. */
  public void analyse(double[] x) {
    int n = profile.length;
    double mean = Series.mean(x, n);
    double sum = 0;
    for (int i = 0; i < n; i++) {
      sum += x[i] - mean;
      profile[i] = sum;
    }
    Arrays.fill(hurst, 0);
    for (int j = 0; j < SCALES.length; j++) {
      int scale = SCALES[j];
      Arrays.fill(moments, 0);
      for (int start = 0; start + scale <= n; start += scale) {
        addMoments(residualVariance(start, scale));
        if (fromBothEnds) {
          addMoments(residualVariance(n - start - scale, scale));
        }
      }
      int segments = n / scale * (fromBothEnds ? 2 : 1);
      for (int i = 0; i < ORDERS; i++) {
        double moment = moments[i] / segments;
        hurst[i] += SCALE_SLOPE[j] * (i == ZERO_ORDER ? moment : Math.log(moment) / order(i));
      }
    }
  }

  /** The order q at an index. */
  public static double order(int i) {
    return (i - ZERO_ORDER) * ORDER_STEP;
  }

  /** The generalised Hurst exponent h(q). */
  public double hurst(int i) {
    return hurst[i];
  }

  /** The singularity strength α. */
  public double strength(int i) {
    return (massExponent(i + 1) - massExponent(i)) / ORDER_STEP;
  }

  /** The dimension f(α) of the points with that strength. */
  public double dimension(int i) {
    return order(i) * strength(i) - massExponent(i);
  }

  private double massExponent(int i) {
    return order(i) * hurst[i] - 1;
  }

  /** Adds variance^(q/2) for every order, by repeated multiplication, and its limit at q = 0. */
  private void addMoments(double variance) {
    double logDeviation = Math.log(variance) / 2;
    moments[ZERO_ORDER] += logDeviation;
    double growth = Math.exp(ORDER_STEP * logDeviation);
    double decay = 1 / growth;
    double rising = 1;
    double falling = 1;
    for (int step = 1; step <= ZERO_ORDER; step++) {
      rising *= growth;
      falling *= decay;
      moments[ZERO_ORDER + step] += rising;
      moments[ZERO_ORDER - step] += falling;
    }
  }

  private double residualVariance(int start, int length) {
    double middle = (length - 1) / 2.0;
    double mean = 0;
    double slope = 0;
    for (int t = 0; t < length; t++) {
      mean += profile[start + t];
      slope += (t - middle) * profile[start + t];
    }
    mean /= length;
    slope /= length * ((double) length * length - 1) / 12;
    double squares = 0;
    for (int t = 0; t < length; t++) {
      double residual = profile[start + t] - mean - slope * (t - middle);
      squares += residual * residual;
    }
    double variance = squares / length;
    return variance > FLAT_SHARE * (mean * mean + slope * slope) ? variance : Double.NaN;
  }
}
