package org.ictus.internal.svm;

import org.ictus.internal.simd.Simd;
import org.jspecify.annotations.Nullable;

/** Decisions of a machine for many rows at once, without allocating. For one thread. */
public final class Predictor {
  private final BinarySvm svm;
  private final Simd simd;
  private final @Nullable GaussianTiles tiles;
  private final double[] block;
  private final double[] exponents;

  public Predictor(BinarySvm svm, Simd simd) {
    this.svm = svm;
    this.simd = simd;
    boolean gaussian = svm.kernel().type() == Kernel.Type.GAUSSIAN && svm.weights().length > 0;
    tiles = gaussian ? GaussianTiles.shared(svm, simd) : null;
    block = new double[tiles == null ? 0 : tiles.terms * Simd.ROW_BLOCK];
    exponents = simd.newGroup(tiles == null ? 0 : 2 * tiles.count * Simd.ROW_BLOCK);
  }

  /** Writes the decision for each of the first {@code count} rows, which must be finite. */
  public void decide(double[][] rows, int count, double[] decisions) {
    if (tiles == null) {
      for (int r = 0; r < count; r++) {
        decisions[r] = svm.decision(rows[r]);
      }
      return;
    }
    for (int first = 0; first < count; first += Simd.ROW_BLOCK) {
      int size = Math.min(Simd.ROW_BLOCK, count - first);
      tiles.spread(rows, first, first + size - 1, block);
      simd.dotProducts(block, tiles.terms, tiles.vectors, tiles.count, exponents);
      int perRow = 2 * tiles.count;
      for (int r = 0; r < size; r++) {
        decisions[first + r] =
            svm.bias() + simd.weightedExponentials(exponents, r * perRow, perRow, tiles.weights);
      }
    }
  }
}
