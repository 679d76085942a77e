package org.ictus.internal.simd.vector;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;
import static org.ictus.internal.simd.vector.Lanes.SPECIES;
import static org.ictus.internal.simd.vector.Lanes.WIDTH;
import static org.ictus.internal.simd.vector.Lanes.at;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;
import org.ictus.internal.simd.Simd;

/** The loops over raw and filtered samples; {@link Simd} defines each. */
final class SignalLoops {
  private static final VectorSpecies<Long> LONGS = SPECIES.withLanes(long.class);

  private SignalLoops() {}

  static void deinterleave(
      double[] samples, int from, int stride, int count, double[] group, int row) {
    int source = from;
    int target = at(row);
    int end = at(row + count);
    for (; target < end && source <= samples.length - WIDTH; source += stride, target += WIDTH) {
      fromArray(SPECIES, samples, source).intoArray(group, target);
    }
    for (; target < end; source += stride, target += WIDTH) {
      System.arraycopy(samples, source, group, target, samples.length - source);
    }
  }

  /**
   * Extremes are taken among integers of the same order as the doubles, since Java's minimum of
   * doubles is a chain of six instructions.
   */
  static void survey(double[] group, int row, int count, int lag, double[] out) {
    LongVector lowest = LongVector.broadcast(LONGS, Long.MAX_VALUE);
    LongVector highest = LongVector.broadcast(LONGS, Long.MIN_VALUE);
    LongVector largestJump = LongVector.zero(LONGS);
    DoubleVector sum = zero(SPECIES);
    DoubleVector summedJumps = zero(SPECIES);
    for (int i = at(row), end = at(row + count); i < end; i += WIDTH) {
      DoubleVector value = fromArray(SPECIES, group, i);
      DoubleVector jump = value.sub(fromArray(SPECIES, group, i - lag * WIDTH)).abs();
      LongVector bits = value.reinterpretAsLongs();
      LongVector rank = bits.lanewise(XOR, bits.lanewise(ASHR, 63).lanewise(LSHR, 1));
      lowest = lowest.min(rank);
      highest = highest.max(rank);
      largestJump = largestJump.max(jump.reinterpretAsLongs());
      sum = sum.add(value);
      summedJumps = summedJumps.add(jump);
    }
    lowest.reinterpretAsDoubles().intoArray(out, at(Simd.LOWEST));
    highest.reinterpretAsDoubles().intoArray(out, at(Simd.HIGHEST));
    largestJump.reinterpretAsDoubles().intoArray(out, at(Simd.LARGEST_JUMP));
    sum.intoArray(out, at(Simd.SUM));
    summedJumps.intoArray(out, at(Simd.SUMMED_JUMPS));
    for (int lane = 0; lane < WIDTH; lane++) {
      double low = unranked(out[at(Simd.LOWEST) + lane]);
      double high = unranked(out[at(Simd.HIGHEST) + lane]);
      // A NaN ranks at one end only, and must spoil both.
      out[at(Simd.LOWEST) + lane] = Math.min(low, high);
      out[at(Simd.HIGHEST) + lane] = Math.max(low, high);
    }
  }

  private static double unranked(double rank) {
    long bits = Double.doubleToRawLongBits(rank);
    return Double.longBitsToDouble(bits ^ ((bits >> 63) >>> 1));
  }

  /** Eight sums at once keep the multipliers busy. Outputs past the last are the last again. */
  static void convolveFour(
      double[] group, int[] rows, double[][] taps, int first, int last, double[] out, int outRow) {
    int second = Math.min(first + 1, last);
    int third = Math.min(first + 2, last);
    int fourth = Math.min(first + 3, last);
    double[] taps0 = taps[first];
    double[] taps1 = taps[second];
    double[] taps2 = taps[third];
    double[] taps3 = taps[fourth];
    int at0 = at(rows[first]);
    int at1 = at(rows[second]);
    int at2 = at(rows[third]);
    int at3 = at(rows[fourth]);
    DoubleVector even0 = zero(SPECIES);
    DoubleVector even1 = even0;
    DoubleVector even2 = even0;
    DoubleVector even3 = even0;
    DoubleVector odd0 = even0;
    DoubleVector odd1 = even0;
    DoubleVector odd2 = even0;
    DoubleVector odd3 = even0;
    for (int k = 0; k < taps0.length; k += 2) {
      int i = k * WIDTH;
      even0 = fromArray(SPECIES, group, at0 + i).fma(broadcast(SPECIES, taps0[k]), even0);
      even1 = fromArray(SPECIES, group, at1 + i).fma(broadcast(SPECIES, taps1[k]), even1);
      even2 = fromArray(SPECIES, group, at2 + i).fma(broadcast(SPECIES, taps2[k]), even2);
      even3 = fromArray(SPECIES, group, at3 + i).fma(broadcast(SPECIES, taps3[k]), even3);
      odd0 = fromArray(SPECIES, group, at0 + i + WIDTH).fma(broadcast(SPECIES, taps0[k + 1]), odd0);
      odd1 = fromArray(SPECIES, group, at1 + i + WIDTH).fma(broadcast(SPECIES, taps1[k + 1]), odd1);
      odd2 = fromArray(SPECIES, group, at2 + i + WIDTH).fma(broadcast(SPECIES, taps2[k + 1]), odd2);
      odd3 = fromArray(SPECIES, group, at3 + i + WIDTH).fma(broadcast(SPECIES, taps3[k + 1]), odd3);
    }
    even0.add(odd0).intoArray(out, at(outRow + first));
    even1.add(odd1).intoArray(out, at(outRow + second));
    even2.add(odd2).intoArray(out, at(outRow + third));
    even3.add(odd3).intoArray(out, at(outRow + fourth));
  }

  /** As {@link #convolveFour}, for four outputs of one filter, whose taps are then loaded once. */
  static void convolveFourAlike(
      double[] group, int[] rows, double[] taps, int first, double[] out, int outRow) {
    int at0 = at(rows[first]);
    int at1 = at(rows[first + 1]);
    int at2 = at(rows[first + 2]);
    int at3 = at(rows[first + 3]);
    DoubleVector even0 = zero(SPECIES);
    DoubleVector even1 = even0;
    DoubleVector even2 = even0;
    DoubleVector even3 = even0;
    DoubleVector odd0 = even0;
    DoubleVector odd1 = even0;
    DoubleVector odd2 = even0;
    DoubleVector odd3 = even0;
    for (int k = 0; k < taps.length; k += 2) {
      int i = k * WIDTH;
      DoubleVector tap = broadcast(SPECIES, taps[k]);
      even0 = fromArray(SPECIES, group, at0 + i).fma(tap, even0);
      even1 = fromArray(SPECIES, group, at1 + i).fma(tap, even1);
      even2 = fromArray(SPECIES, group, at2 + i).fma(tap, even2);
      even3 = fromArray(SPECIES, group, at3 + i).fma(tap, even3);
      tap = broadcast(SPECIES, taps[k + 1]);
      odd0 = fromArray(SPECIES, group, at0 + i + WIDTH).fma(tap, odd0);
      odd1 = fromArray(SPECIES, group, at1 + i + WIDTH).fma(tap, odd1);
      odd2 = fromArray(SPECIES, group, at2 + i + WIDTH).fma(tap, odd2);
      odd3 = fromArray(SPECIES, group, at3 + i + WIDTH).fma(tap, odd3);
    }
    even0.add(odd0).intoArray(out, at(outRow + first));
    even1.add(odd1).intoArray(out, at(outRow + first + 1));
    even2.add(odd2).intoArray(out, at(outRow + first + 2));
    even3.add(odd3).intoArray(out, at(outRow + first + 3));
  }

  static void biquadPair(
      double[] in, int row, double[] out, int outRow, int count, double[] c, double[] state) {
    DoubleVector z0 = fromArray(SPECIES, state, at(0));
    DoubleVector z1 = fromArray(SPECIES, state, at(1));
    DoubleVector z2 = fromArray(SPECIES, state, at(2));
    DoubleVector z3 = fromArray(SPECIES, state, at(3));
    DoubleVector b0 = broadcast(SPECIES, c[0]);
    DoubleVector b1 = broadcast(SPECIES, c[1]);
    DoubleVector b2 = broadcast(SPECIES, c[2]);
    DoubleVector a1 = broadcast(SPECIES, -c[3]);
    DoubleVector a2 = broadcast(SPECIES, -c[4]);
    DoubleVector nextB0 = broadcast(SPECIES, c[5]);
    DoubleVector nextB1 = broadcast(SPECIES, c[6]);
    DoubleVector nextB2 = broadcast(SPECIES, c[7]);
    DoubleVector nextA1 = broadcast(SPECIES, -c[8]);
    DoubleVector nextA2 = broadcast(SPECIES, -c[9]);
    int shift = (outRow - row) * WIDTH;
    for (int i = at(row), end = at(row + count); i < end; i += WIDTH) {
      DoubleVector x = fromArray(SPECIES, in, i);
      DoubleVector middle = x.fma(b0, z0);
      z0 = middle.fma(a1, x.fma(b1, z1));
      z1 = middle.fma(a2, x.mul(b2));
      DoubleVector y = middle.fma(nextB0, z2);
      z2 = y.fma(nextA1, middle.fma(nextB1, z3));
      z3 = y.fma(nextA2, middle.mul(nextB2));
      y.intoArray(out, i + shift);
    }
    z0.intoArray(state, at(0));
    z1.intoArray(state, at(1));
    z2.intoArray(state, at(2));
    z3.intoArray(state, at(3));
  }
}
