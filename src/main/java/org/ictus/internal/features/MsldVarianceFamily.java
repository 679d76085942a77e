package org.ictus.internal.features;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ictus.internal.signal.Hop;
import org.ictus.internal.simd.Simd;

/** The variance fractal dimension of |x[i + d] - x[i]|, for distances d from 1 to 20. */
public final class MsldVarianceFamily implements FeatureFamily {
  /** The shortest series with two increments at the longest lag. */
  public static final int MIN_SERIES_SAMPLES = Simd.MSLD_MAX_LAG + 2;

  private static final List<String> NAMES =
      IntStream.rangeClosed(1, Simd.MSLD_DISTANCES).mapToObj(d -> "msld.variance." + d).toList();

  /**
   * 2 less half the slope of ln var(y[i + k] - y[i]) on ln k, for k = 1, 2, 4, 8, 16, over the
   * first {@code length} values. NaN if a variance is zero.
   */
  public static double varianceDimension(double[] y, int length) {
    double slope = 0;
    for (int power = 0; power < Simd.MSLD_LAGS; power++) {
      int lag = 1 << power;
      int terms = length - lag;
      double sum = 0;
      for (int i = 0; i < terms; i++) {
        sum += y[i + lag] - y[i];
      }
      double mean = sum / terms;
      double squares = 0;
      for (int i = 0; i < terms; i++) {
        double deviation = y[i + lag] - y[i] - mean;
        squares += deviation * deviation;
      }
      // About their mean, the values of ln k are (power - 2) ln 2; their squares sum to 10 ln² 2.
      slope += (power - 2) * Math.log(squares / (terms - 1)) / (10 * Math.log(2));
    }
    return Double.isFinite(slope) ? 2 - slope / 2 : Double.NaN;
  }

  @Override
  public List<String> names() {
    return NAMES;
  }

  @Override
  public int minSamples(String name) {
    return distance(name) + MIN_SERIES_SAMPLES;
  }

  @Override
  public WindowFunction wholeWindow(List<String> names, int windowSamples, double rateHz) {
    int[] distances = distances(names);
    double[] series = new double[windowSamples];
    return (window, out, offset) -> {
      for (int k = 0; k < distances.length; k++) {
        int length = windowSamples - distances[k];
        for (int i = 0; i < length; i++) {
          series[i] = Math.abs(window[i + distances[k]] - window[i]);
        }
        out[offset + k] = varianceDimension(series, length);
      }
    };
  }

  @Override
  public Optional<SlidingFeatures> sliding(List<String> names, WindowShape shape, Hop hop) {
    boolean termsSpanTwoHopsAtMost = shape.hopSamples() >= Simd.MSLD_REACH;
    return termsSpanTwoHopsAtMost
        ? Optional.of(new MsldVarianceSliding(distances(names), shape, hop))
        : Optional.empty();
  }

  private static int[] distances(List<String> names) {
    return names.stream().mapToInt(MsldVarianceFamily::distance).toArray();
  }

  private static int distance(String name) {
    return NAMES.indexOf(name) + 1;
  }
}
