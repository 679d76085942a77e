package org.ictus.internal.simd.vector;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.ictus.internal.simd.vector.Lanes.SPECIES;
import static org.ictus.internal.simd.vector.Lanes.WIDTH;
import static org.ictus.internal.simd.vector.Lanes.at;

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
      fromArray(SPECIES, samples, source).intoArray(group, target);
    }
    for (; target < end; source += stride, target += WIDTH) {
      System.arraycopy(samples, source, group, target, samples.length - source);
    }
  }

  static void survey(double[] group, int row, int count, int lag, double[] out) {
    DoubleVector lowest = broadcast(SPECIES, Double.POSITIVE_INFINITY);
    DoubleVector highest = broadcast(SPECIES, Double.NEGATIVE_INFINITY);
    DoubleVector sum = zero(SPECIES);
    DoubleVector largestJump = zero(SPECIES);
    DoubleVector summedJumps = zero(SPECIES);
    for (int i = at(row), end = at(row + count); i < end; i += WIDTH) {
      DoubleVector value = fromArray(SPECIES, group, i);
      DoubleVector jump = value.sub(fromArray(SPECIES, group, i - lag * WIDTH)).abs();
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
    DoubleVector even = zero(SPECIES);
    DoubleVector odd = zero(SPECIES);
    for (int k = 0; k < taps.length; k += 2) {
      even = fromArray(SPECIES, group, at(row + k)).fma(broadcast(SPECIES, taps[k]), even);
      odd = fromArray(SPECIES, group, at(row + k + 1)).fma(broadcast(SPECIES, taps[k + 1]), odd);
    }
    even.add(odd).intoArray(out, at(outRow));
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

  /** One stage of {@link Simd#fourier}, between rows that are {@code half} apart. */
  static void butterflies(double[] real, double[] imaginary, double[] turns, int half) {
    int n = turns.length;
    int turnStep = n / half;
    int apart = half * WIDTH;
    for (int pair = 0; pair < n / 2; pair++) {
      int k = pair & (half - 1);
      int i = at(2 * pair - k);
      DoubleVector cos = broadcast(SPECIES, turns[k * turnStep]);
      DoubleVector sin = broadcast(SPECIES, turns[k * turnStep + 1]);
      DoubleVector firstReal = fromArray(SPECIES, real, i);
      DoubleVector secondReal = fromArray(SPECIES, real, i + apart);
      DoubleVector firstImaginary = fromArray(SPECIES, imaginary, i);
      DoubleVector secondImaginary = fromArray(SPECIES, imaginary, i + apart);
      DoubleVector realStep = firstReal.sub(secondReal);
      DoubleVector imaginaryStep = firstImaginary.sub(secondImaginary);
      firstReal.add(secondReal).intoArray(real, i);
      firstImaginary.add(secondImaginary).intoArray(imaginary, i);
      realStep.mul(cos).sub(imaginaryStep.mul(sin)).intoArray(real, i + apart);
      realStep.fma(sin, imaginaryStep.mul(cos)).intoArray(imaginary, i + apart);
    }
  }

  static void untangle(
      double[] real,
      double[] imaginary,
      double[] turns,
      int bins,
      double[] outReal,
      double[] outImaginary) {
    for (int k = 0; k < bins; k++) {
      int own = at(Simd.reversed(k, turns.length / 2));
      int mirror = at(Simd.reversed(-k, turns.length / 2));
      DoubleVector ownReal = fromArray(SPECIES, real, own);
      DoubleVector mirrorReal = fromArray(SPECIES, real, mirror);
      DoubleVector ownImaginary = fromArray(SPECIES, imaginary, own);
      DoubleVector mirrorImaginary = fromArray(SPECIES, imaginary, mirror);
      DoubleVector oddReal = ownImaginary.add(mirrorImaginary);
      DoubleVector oddImaginary = mirrorReal.sub(ownReal);
      DoubleVector cos = broadcast(SPECIES, turns[2 * k]);
      DoubleVector sin = broadcast(SPECIES, turns[2 * k + 1]);
      DoubleVector half = broadcast(SPECIES, 0.5);
      oddReal
          .fma(cos, ownReal.add(mirrorReal))
          .sub(oddImaginary.mul(sin))
          .mul(half)
          .intoArray(outReal, at(k));
      oddReal
          .fma(sin, oddImaginary.fma(cos, ownImaginary.sub(mirrorImaginary)))
          .mul(half)
          .intoArray(outImaginary, at(k));
    }
  }
}
