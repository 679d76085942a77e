package org.ictus.internal.features;

import java.util.List;
import java.util.Optional;
import org.ictus.internal.signal.Hop;

/** Hjorth's activity, mobility and complexity, from the variances of x, Δx and ΔΔx. */
public final class HjorthFamily implements FeatureFamily {
  private static final List<String> NAMES =
      List.of("hjorth.activity", "hjorth.mobility", "hjorth.complexity");

  @Override
  public List<String> names() {
    return NAMES;
  }

  @Override
  public int minSamples(String name) {
    return 4;
  }

  @Override
  public boolean isEnergy(String name) {
    return NAMES.indexOf(name) == 0;
  }

  @Override
  public WindowFunction wholeWindow(List<String> names, int windowSamples, double rateHz) {
    int[] wanted = indices(names);
    double[] series = new double[windowSamples];
    double[] variances = new double[3];
    return (window, out, offset) -> {
      System.arraycopy(window, 0, series, 0, windowSamples);
      for (int order = 0; order < variances.length; order++) {
        int length = windowSamples - order;
        variances[order] = variance(series, length);
        for (int i = 0; i < length - 1; i++) {
          series[i] = series[i + 1] - series[i];
        }
      }
      describe(variances, wanted, out, offset);
    };
  }

  @Override
  public Optional<SlidingFeatures> sliding(List<String> names, WindowShape shape, Hop hop) {
    return hop.samples() < 3
        ? Optional.empty()
        : Optional.of(new HjorthSliding(indices(names), shape, hop));
  }

  static void describe(double[] variances, int[] wanted, double[] out, int offset) {
    double mobility = Math.sqrt(variances[1] / variances[0]);
    for (int k = 0; k < wanted.length; k++) {
      out[offset + k] =
          switch (wanted[k]) {
            case 0 -> variances[0];
            case 1 -> mobility;
            default -> Math.sqrt(variances[2] / variances[1]) / mobility;
          };
    }
  }

  private static double variance(double[] series, int length) {
    // Measuring from the first value makes a constant's variance exactly zero.
    double sum = 0;
    for (int i = 0; i < length; i++) {
      sum += series[i] - series[0];
    }
    double mean = sum / length;
    double squares = 0;
    for (int i = 0; i < length; i++) {
      double deviation = series[i] - series[0] - mean;
      squares += deviation * deviation;
    }
    return squares / length;
  }

  private static int[] indices(List<String> names) {
    return names.stream().mapToInt(NAMES::indexOf).toArray();
  }
}
