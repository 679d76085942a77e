package org.ictus.internal.features.published;

import java.util.List;
import java.util.function.BiConsumer;
import org.ictus.internal.features.FeatureFamily;

/**
 * Multilevel wavelet packet entropy (Wijayanto, Rizal and Hadiyoso 2018): how evenly the energy is
 * spread over the nodes at each level of the full packet tree.
 */
public final class WaveletPacketEntropyFamily extends JointFamily {
  public static final int LEVELS = 5;

  private final Wavelet wavelet;

  private WaveletPacketEntropyFamily(Wavelet wavelet) {
    super(numbered("mwpe." + wavelet.id() + ".", 1, LEVELS), 1 << LEVELS);
    this.wavelet = wavelet;
  }

  /** One family a wavelet. */
  public static List<FeatureFamily> all() {
    return Wavelet.ALL.stream().<FeatureFamily>map(WaveletPacketEntropyFamily::new).toList();
  }

  @Override
  BiConsumer<double[], double[]> computation(int windowSamples) {
    double[][][] tree = new double[LEVELS + 1][][];
    for (int level = 0, length = windowSamples; level <= LEVELS; level++) {
      tree[level] = new double[1 << level][length];
      length = wavelet.halfLength(length);
    }
    return (window, entropies) -> {
      double low = Series.min(window, windowSamples);
      double range = Series.max(window, windowSamples) - low;
      for (int i = 0; i < windowSamples; i++) {
        tree[0][0][i] = (window[i] - low) / range;
      }
      for (int level = 1; level <= LEVELS; level++) {
        double[][] parents = tree[level - 1];
        for (int node = 0; node < parents.length; node++) {
          wavelet.split(parents[node], tree[level][2 * node], tree[level][2 * node + 1]);
        }
        entropies[level - 1] = entropy(tree[level]);
      }
    };
  }

  /** With p = E / total, -Σ p ln p = ln total - Σ E ln E / total. */
  private static double entropy(double[][] nodes) {
    double total = 0;
    double weightedLogs = 0;
    for (double[] node : nodes) {
      double energy = Series.dot(node, node, node.length);
      total += energy;
      weightedLogs += energy > 0 ? energy * Math.log(energy) : 0;
    }
    return Math.log(total) - weightedLogs / total;
  }
}
