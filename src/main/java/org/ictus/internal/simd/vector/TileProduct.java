package org.ictus.internal.simd.vector;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.ictus.internal.simd.vector.Lanes.SPECIES;
import static org.ictus.internal.simd.vector.Lanes.WIDTH;
import static org.ictus.internal.simd.vector.Lanes.at;

import jdk.incubator.vector.DoubleVector;
import org.ictus.internal.simd.Simd;

/** One tile of {@link Simd#dotProducts}: eight sums at once keep both multipliers busy. */
final class TileProduct {
  private TileProduct() {}

  static void multiply(
      double[] rows, int features, double[] vectors, int tile, int tiles, double[] out) {
    DoubleVector left0 = zero(SPECIES);
    DoubleVector left1 = left0;
    DoubleVector left2 = left0;
    DoubleVector left3 = left0;
    DoubleVector right0 = left0;
    DoubleVector right1 = left0;
    DoubleVector right2 = left0;
    DoubleVector right3 = left0;
    int first = at(2 * tile * features);
    for (int k = 0; k < features; k++) {
      DoubleVector left = fromArray(SPECIES, vectors, first + 2 * WIDTH * k);
      DoubleVector right = fromArray(SPECIES, vectors, first + 2 * WIDTH * k + WIDTH);
      DoubleVector feature = broadcast(SPECIES, rows[Simd.ROW_BLOCK * k]);
      left0 = left.fma(feature, left0);
      right0 = right.fma(feature, right0);
      feature = broadcast(SPECIES, rows[Simd.ROW_BLOCK * k + 1]);
      left1 = left.fma(feature, left1);
      right1 = right.fma(feature, right1);
      feature = broadcast(SPECIES, rows[Simd.ROW_BLOCK * k + 2]);
      left2 = left.fma(feature, left2);
      right2 = right.fma(feature, right2);
      feature = broadcast(SPECIES, rows[Simd.ROW_BLOCK * k + 3]);
      left3 = left.fma(feature, left3);
      right3 = right.fma(feature, right3);
    }
    left0.intoArray(out, at(2 * tile));
    right0.intoArray(out, at(2 * tile + 1));
    left1.intoArray(out, at(2 * (tiles + tile)));
    right1.intoArray(out, at(2 * (tiles + tile) + 1));
    left2.intoArray(out, at(2 * (2 * tiles + tile)));
    right2.intoArray(out, at(2 * (2 * tiles + tile) + 1));
    left3.intoArray(out, at(2 * (3 * tiles + tile)));
    right3.intoArray(out, at(2 * (3 * tiles + tile) + 1));
  }
}
