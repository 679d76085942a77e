package org.ictus.internal.features.published;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.ictus.internal.features.FeatureFamily;
import org.ictus.internal.features.SlidingFeatures;
import org.ictus.internal.features.WindowFunction;
import org.ictus.internal.features.WindowShape;
import org.ictus.internal.signal.Hop;

/**
 * One measure of the signal itself, of its multidistance signal level differences (MSLD; Silalahi,
 * Rizal, Rahmawati and Aprillia) or of its coarse-grained forms, at scales 1 to 20.
 */
public final class MultiscaleFamily implements FeatureFamily {
  private static final int SCALES = 20;

  private enum Scheme {
    RAW,
    MSLD,
    COARSE
  }

  private final Scheme scheme;
  private final Measure measure;
  private final List<String> names;

  private MultiscaleFamily(Scheme scheme, Measure measure) {
    this.scheme = scheme;
    this.measure = measure;
    String stem = scheme.name().toLowerCase(Locale.ROOT) + "." + measure.id();
    names = scheme == Scheme.RAW ? List.of(stem) : JointFamily.numbered(stem + ".", 1, SCALES);
  }

  /** Every measure under every scheme, but the one that {@link MsldVarianceFamily} vectorises. */
  public static List<FeatureFamily> all() {
    var families = new ArrayList<FeatureFamily>();
    for (Scheme scheme : Scheme.values()) {
      for (Measure measure : Measure.values()) {
        if (scheme != Scheme.MSLD || measure != Measure.VARIANCE) {
          families.add(new MultiscaleFamily(scheme, measure));
        }
      }
    }
    return families;
  }

  @Override
  public List<String> names() {
    return names;
  }

  @Override
  public int minSamples(String name) {
    return scheme == Scheme.MSLD
        ? measure.minSamples() + scale(name)
        : measure.minSamples() * scale(name);
  }

  @Override
  public WindowFunction wholeWindow(List<String> wanted, int windowSamples, double rateHz) {
    int[] scales = scales(wanted);
    double[] series = new double[windowSamples];
    Measure.Meter meter = measure.meter(windowSamples);
    return (window, out, offset) -> {
      double peak = peak(window, windowSamples);
      for (int k = 0; k < scales.length; k++) {
        int length =
            scheme == Scheme.MSLD
                ? levelDifferences(window, scales[k], series)
                : blockMeans(window, scales[k], series);
        out[offset + k] =
            Series.isSignal(series, length)
                ? Series.finiteOrNaN(meter.of(series, length, peak))
                : Double.NaN;
      }
    };
  }

  @Override
  public Optional<SlidingFeatures> sliding(List<String> wanted, WindowShape shape, Hop hop) {
    int[] distances = scales(wanted);
    int reach = Arrays.stream(distances).max().orElse(0) + FractalDimensions.HIGUCHI_MAX_LAG;
    if (scheme != Scheme.MSLD || shape.hopSamples() < reach) {
      return Optional.empty();
    }
    return switch (measure) {
      case HIGUCHI -> Optional.of(new SlidingHiguchi(distances, shape, hop));
      case PETROSIAN_C -> Optional.of(new SlidingPetrosian(distances, shape, hop));
      default -> Optional.empty();
    };
  }

  private int[] scales(List<String> wanted) {
    return wanted.stream().mapToInt(this::scale).toArray();
  }

  private int scale(String name) {
    return names.indexOf(name) + 1;
  }

  /** What the paper divides the signal by, to bring it within 1 of its mean. */
  private static double peak(double[] x, int n) {
    double mean = Series.mean(x, n);
    return Math.max(Series.max(x, n) - mean, mean - Series.min(x, n));
  }

  private static int levelDifferences(double[] x, int distance, double[] series) {
    int length = series.length - distance;
    for (int i = 0; i < length; i++) {
      series[i] = Math.abs(x[i + distance] - x[i]);
    }
    return length;
  }

  private static int blockMeans(double[] x, int blockSamples, double[] series) {
    int length = series.length / blockSamples;
    for (int i = 0; i < length; i++) {
      double sum = 0;
      for (int j = 0; j < blockSamples; j++) {
        sum += x[i * blockSamples + j];
      }
      series[i] = sum / blockSamples;
    }
    return length;
  }
}
