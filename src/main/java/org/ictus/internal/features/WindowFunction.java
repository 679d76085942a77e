package org.ictus.internal.features;

/** Computes features of one channel's window. May keep scratch space, so for one thread. */
@FunctionalInterface
public interface WindowFunction {
  /**
   * Writes one value a feature from {@code out[offset]} on: NaN where it is undefined, never a
   * default. Leaves the window unchanged.
   */
  void compute(double[] window, double[] out, int offset);
}
