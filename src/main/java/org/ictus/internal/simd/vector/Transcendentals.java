package org.ictus.internal.simd.vector;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.ictus.internal.simd.vector.Lanes.SPECIES;
import static org.ictus.internal.simd.vector.Lanes.WIDTH;
import static org.ictus.internal.simd.vector.Lanes.at;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;

/**
 * Exponentials and logarithms good to about 1e-14. The Vector API's own, and its lane sums, give
 * other bits once the JIT compiles them, so scores would depend on how long the process has run.
 */
final class Transcendentals {
  private static final double LN_2 = Math.log(2);
  private static final int MANTISSA_BITS = 52;
  private static final int EXPONENT_BIAS = 1023;

  /** A double this large has no fraction, and its low bits are a plain integer. */
  private static final double INTEGER_SHIFT = 0x1p52;

  private static final double LOWEST_EXPONENT = -600;
  private static final long SQRT_HALF_BITS = Double.doubleToLongBits(Math.sqrt(0.5));
  private static final long ONE_BITS = Double.doubleToLongBits(1);

  private Transcendentals() {}

  static double weightedExponentials(double[] exponents, int row, int count, double[] weights) {
    DoubleVector sum = zero(SPECIES);
    DoubleVector floor = broadcast(SPECIES, LOWEST_EXPONENT);
    DoubleVector rounder = broadcast(SPECIES, INTEGER_SHIFT + EXPONENT_BIAS);
    int shift = row * WIDTH;
    for (int i = at(0), end = at(count); i < end; i += WIDTH) {
      DoubleVector x = fromArray(SPECIES, exponents, i + shift);
      x = x.blend(floor, x.lt(floor));
      // exp(x) = 2^n exp(r), with n the nearest integer to x / ln 2, and Taylor's series for r.
      DoubleVector biased = x.fma(broadcast(SPECIES, 1 / LN_2), rounder);
      DoubleVector r = biased.sub(rounder).fma(broadcast(SPECIES, -LN_2), x);
      DoubleVector series =
          r.fma(broadcast(SPECIES, 1 / 39916800.0), broadcast(SPECIES, 1 / 3628800.0));
      series =
          series
              .fma(r, broadcast(SPECIES, 1 / 362880.0))
              .fma(r, broadcast(SPECIES, 1 / 40320.0))
              .fma(r, broadcast(SPECIES, 1 / 5040.0));
      series =
          series
              .fma(r, broadcast(SPECIES, 1 / 720.0))
              .fma(r, broadcast(SPECIES, 1 / 120.0))
              .fma(r, broadcast(SPECIES, 1 / 24.0));
      series =
          series
              .fma(r, broadcast(SPECIES, 1 / 6.0))
              .fma(r, broadcast(SPECIES, 0.5))
              .fma(r, broadcast(SPECIES, 1))
              .fma(r, broadcast(SPECIES, 1));
      DoubleVector powerOfTwo =
          biased
              .reinterpretAsLongs()
              .lanewise(VectorOperators.LSHL, MANTISSA_BITS)
              .reinterpretAsDoubles();
      sum = series.fma(powerOfTwo.mul(fromArray(SPECIES, weights, i)), sum);
    }
    sum.intoArray(exponents, at(row));
    double total = 0;
    for (int lane = 0; lane < WIDTH; lane++) {
      total += exponents[at(row) + lane];
    }
    return total;
  }

  /** Replaces x by {@code scale * ln(x) + offset}, or by NaN unless x is positive and finite. */
  static void scaledLogarithms(double[] values, int count, double scale, double offset) {
    DoubleVector one = broadcast(SPECIES, 1);
    DoubleVector undefined = broadcast(SPECIES, Double.NaN);
    for (int i = at(0), end = at(count); i < end; i += WIDTH) {
      DoubleVector x = fromArray(SPECIES, values, i);
      // x = 2^n m with m between √½ and √2, and ln m = 2 artanh(s) for s = (m - 1) / (m + 1).
      LongVector bits = x.reinterpretAsLongs().add(ONE_BITS - SQRT_HALF_BITS);
      DoubleVector m =
          bits.and((1L << MANTISSA_BITS) - 1).add(SQRT_HALF_BITS).reinterpretAsDoubles();
      DoubleVector n =
          bits.lanewise(VectorOperators.LSHR, MANTISSA_BITS)
              .add(Double.doubleToRawLongBits(INTEGER_SHIFT))
              .reinterpretAsDoubles()
              .sub(broadcast(SPECIES, INTEGER_SHIFT + EXPONENT_BIAS));
      DoubleVector s = m.sub(one).div(m.add(one));
      DoubleVector s2 = s.mul(s);
      DoubleVector series =
          s2.fma(broadcast(SPECIES, 2 / 15.0), broadcast(SPECIES, 2 / 13.0))
              .fma(s2, broadcast(SPECIES, 2 / 11.0));
      series =
          series
              .fma(s2, broadcast(SPECIES, 2 / 9.0))
              .fma(s2, broadcast(SPECIES, 2 / 7.0))
              .fma(s2, broadcast(SPECIES, 2 / 5.0));
      series = series.fma(s2, broadcast(SPECIES, 2 / 3.0)).fma(s2, broadcast(SPECIES, 2));
      DoubleVector result =
          n.fma(broadcast(SPECIES, LN_2), series.mul(s))
              .fma(broadcast(SPECIES, scale), broadcast(SPECIES, offset));
      result = undefined.blend(result, x.lt(broadcast(SPECIES, Double.POSITIVE_INFINITY)));
      result.blend(undefined, x.lt(broadcast(SPECIES, Double.MIN_NORMAL))).intoArray(values, i);
    }
  }
}
