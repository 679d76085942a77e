package org.ictus.internal.svm;

import java.util.HashMap;
import java.util.Map;
import java.util.WeakHashMap;
import org.ictus.internal.simd.Simd;

/**
 * A Gaussian machine laid out for {@link Simd#dotProducts}. The kernel's exponent is one dot
 * product: -|x - v|² / s² = (x, |x|², 1) · (2v, -1, -|v|²) / s².
 */
final class GaussianTiles {
  /** Beds with one model read one copy, which then stays in the processor's cache. */
  private static final Map<BinarySvm, Map<Simd, GaussianTiles>> SHARED = new WeakHashMap<>();

  final int terms;
  final int count;
  final double[] vectors;
  final double[] weights;

  private GaussianTiles(BinarySvm svm, Simd simd) {
    int features = svm.supportVectors()[0].length;
    int perTile = 2 * simd.lanes();
    terms = features + 2;
    count = (svm.weights().length + perTile - 1) / perTile;
    vectors = simd.newGroup(2 * count * terms);
    weights = simd.newGroup(2 * count);
    System.arraycopy(svm.weights(), 0, weights, simd.index(0), svm.weights().length);
    double gamma = 1 / (svm.kernel().scale() * svm.kernel().scale());
    for (int i = 0; i < svm.weights().length; i++) {
      double[] vector = svm.supportVectors()[i];
      int at = simd.index(2 * terms * (i / perTile)) + i % perTile;
      double squares = 0;
      for (int k = 0; k < features; k++) {
        vectors[at + k * perTile] = 2 * gamma * vector[k];
        squares += vector[k] * vector[k];
      }
      vectors[at + features * perTile] = -gamma;
      vectors[at + (features + 1) * perTile] = -gamma * squares;
    }
  }

  static synchronized GaussianTiles shared(BinarySvm svm, Simd simd) {
    return SHARED
        .computeIfAbsent(svm, unused -> new HashMap<>())
        .computeIfAbsent(simd, unused -> new GaussianTiles(svm, simd));
  }

  /** Writes (x, |x|², 1) as row {@code r} of an interleaved block. */
  void spread(double[] x, double[] block, int r) {
    int features = terms - 2;
    double squares = 0;
    for (int k = 0; k < features; k++) {
      block[k * Simd.ROW_BLOCK + r] = x[k];
      squares += x[k] * x[k];
    }
    block[features * Simd.ROW_BLOCK + r] = squares;
    block[(features + 1) * Simd.ROW_BLOCK + r] = 1;
  }
}
