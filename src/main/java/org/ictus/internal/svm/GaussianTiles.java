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

  /**
   * Writes (x, |x|², 1) of rows {@code first} to {@code last} as an interleaved block, which the
   * last row fills up.
   */
  void spread(double[][] rows, int first, int last, double[] block) {
    double[] x0 = rows[first];
    double[] x1 = rows[Math.min(first + 1, last)];
    double[] x2 = rows[Math.min(first + 2, last)];
    double[] x3 = rows[last];
    int features = terms - 2;
    double squares0 = 0;
    double squares1 = 0;
    double squares2 = 0;
    double squares3 = 0;
    for (int k = 0; k < features; k++) {
      put(block, k, x0[k], x1[k], x2[k], x3[k]);
      squares0 += x0[k] * x0[k];
      squares1 += x1[k] * x1[k];
      squares2 += x2[k] * x2[k];
      squares3 += x3[k] * x3[k];
    }
    put(block, features, squares0, squares1, squares2, squares3);
    put(block, features + 1, 1, 1, 1, 1);
  }

  private static void put(double[] block, int term, double a, double b, double c, double d) {
    block[term * Simd.ROW_BLOCK] = a;
    block[term * Simd.ROW_BLOCK + 1] = b;
    block[term * Simd.ROW_BLOCK + 2] = c;
    block[term * Simd.ROW_BLOCK + 3] = d;
  }
}
