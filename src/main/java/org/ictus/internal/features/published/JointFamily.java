package org.ictus.internal.features.published;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.ictus.internal.features.FeatureFamily;
import org.ictus.internal.features.WindowFunction;

/**
 * A family whose features all come out of one computation. This picks the ones asked for, and makes
 * them all undefined on a window that is flat or holds a NaN.
 */
abstract class JointFamily implements FeatureFamily {
  private final List<String> names;
  private final int minSamples;

  JointFamily(List<String> names, int minSamples) {
    this.names = List.copyOf(names);
    this.minSamples = minSamples;
  }

  static List<String> numbered(String prefix, int first, int last) {
    return IntStream.rangeClosed(first, last).mapToObj(i -> prefix + i).toList();
  }

  /** Computes every feature of the family, in the order of its names, into its second argument. */
  abstract BiConsumer<double[], double[]> computation(int windowSamples);

  @Override
  public final List<String> names() {
    return names;
  }

  @Override
  public final int minSamples(String name) {
    return minSamples;
  }

  @Override
  public final WindowFunction wholeWindow(List<String> wanted, int windowSamples, double rateHz) {
    int[] places = wanted.stream().mapToInt(names::indexOf).toArray();
    double[] all = new double[names.size()];
    BiConsumer<double[], double[]> computation = computation(windowSamples);
    return (window, out, offset) -> {
      Arrays.fill(all, Double.NaN);
      if (Series.isSignal(window, windowSamples)) {
        computation.accept(window, all);
      }
      for (int i = 0; i < places.length; i++) {
        out[offset + i] = Series.finiteOrNaN(all[places[i]]);
      }
    };
  }
}
