package org.ictus.internal.simd.vector;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.ictus.internal.simd.Simd;

/**
 * The widest vector of doubles.
 *
 * <p>No method in this package may take or return a vector, however small it is. The JIT always
 * inlines the Vector API's own methods but at times declines ours, and then every vector is boxed.
 */
final class Lanes {
  static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  static final int WIDTH = SPECIES.length();

  private Lanes() {}

  static int at(int row) {
    return Simd.PADDING + row * WIDTH;
  }
}
