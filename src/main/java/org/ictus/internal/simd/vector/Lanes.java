package org.ictus.internal.simd.vector;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.ictus.internal.simd.Simd;

/**
 * Shorthand for the widest vector of doubles. Helpers that take or give vectors must stay tiny: a
 * vector that crosses a call the JIT does not inline is allocated.
 */
final class Lanes {
  static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  static final int WIDTH = SPECIES.length();

  private Lanes() {}

  static int at(int row) {
    return Simd.PADDING + row * WIDTH;
  }

  static DoubleVector load(double[] array, int index) {
    return DoubleVector.fromArray(SPECIES, array, index);
  }

  static DoubleVector all(double value) {
    return DoubleVector.broadcast(SPECIES, value);
  }
}
