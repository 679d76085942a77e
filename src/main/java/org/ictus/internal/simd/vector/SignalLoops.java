package org.ictus.internal.simd.vector;

import static org.ictus.internal.simd.vector.Lanes.WIDTH;
import static org.ictus.internal.simd.vector.Lanes.all;
import static org.ictus.internal.simd.vector.Lanes.at;
import static org.ictus.internal.simd.vector.Lanes.load;

import jdk.incubator.vector.DoubleVector;
import org.ictus.internal.simd.Simd;

/** The loops over raw and filtered samples; {@link Simd} defines each. */
final class SignalLoops {
  private SignalLoops() {}

  static void deinterleave(
      double[] samples, int from, int stride, int count, double[] group, int row) {
    int source = from;
    int target = at(row);
    int end = at(row + count);
    for (; target < end && source <= samples.length - WIDTH; source += stride, target += WIDTH) {
      load(samples, source).intoArray(group, target);
    }
    for (; target < end; source += stride, target += WIDTH) {
      System.arraycopy(samples, source, group, target, samples.length - source);
    }
  }

  static void survey(double[] group, int row, int count, int lag, double[] out) {
    DoubleVector lowest = all(Double.POSITIVE_INFINITY);
    DoubleVector highest = all(Double.NEGATIVE_INFINITY);
    DoubleVector sum = all(0);
    DoubleVector largestJump = all(0);
    DoubleVector summedJumps = all(0);
    for (int i = at(row), end = at(row + count); i < end; i += WIDTH) {
      DoubleVector value = load(group, i);
      DoubleVector jump = value.sub(load(group, i - lag * WIDTH)).abs();
      lowest = lowest.min(value);
      highest = highest.max(value);
      largestJump = largestJump.max(jump);
      sum = sum.add(value);
      summedJumps = summedJumps.add(jump);
    }
    lowest.intoArray(out, at(Simd.LOWEST));
    highest.intoArray(out, at(Simd.HIGHEST));
    sum.intoArray(out, at(Simd.SUM));
    largestJump.intoArray(out, at(Simd.LARGEST_JUMP));
    summedJumps.intoArray(out, at(Simd.SUMMED_JUMPS));
  }

  static void convolve(double[] group, int row, double[] taps, double[] out, int outRow) {
    DoubleVector even = all(0);
    DoubleVector odd = all(0);
    for (int k = 0; k < taps.length; k += 2) {
      even = load(group, at(row + k)).fma(all(taps[k]), even);
      odd = load(group, at(row + k + 1)).fma(all(taps[k + 1]), odd);
    }
    even.add(odd).intoArray(out, at(outRow));
  }

  static void biquadPair(
      double[] in, int row, double[] out, int outRow, int count, double[] c, double[] state) {
    DoubleVector z0 = load(state, at(0));
    DoubleVector z1 = load(state, at(1));
    DoubleVector z2 = load(state, at(2));
    DoubleVector z3 = load(state, at(3));
    DoubleVector b0 = all(c[0]);
    DoubleVector b1 = all(c[1]);
    DoubleVector b2 = all(c[2]);
    DoubleVector a1 = all(-c[3]);
    DoubleVector a2 = all(-c[4]);
    DoubleVector nextB0 = all(c[5]);
    DoubleVector nextB1 = all(c[6]);
    DoubleVector nextB2 = all(c[7]);
    DoubleVector nextA1 = all(-c[8]);
    DoubleVector nextA2 = all(-c[9]);
    int shift = (outRow - row) * WIDTH;
    for (int i = at(row), end = at(row + count); i < end; i += WIDTH) {
      DoubleVector x = load(in, i);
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
