package org.ictus.internal.simd.vector;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.ictus.internal.simd.vector.Lanes.SPECIES;
import static org.ictus.internal.simd.vector.Lanes.WIDTH;
import static org.ictus.internal.simd.vector.Lanes.at;

import jdk.incubator.vector.DoubleVector;
import org.ictus.internal.simd.Simd;

/**
 * The loops that reduce many rows to one; {@link Simd} defines each. None fuses a product with its
 * sum, so they round as plain Java does.
 */
final class Reductions {
  private Reductions() {}

  static void sum(double[] group, int row, int count, double[] out, int outRow) {
    DoubleVector sum = zero(SPECIES);
    for (int i = at(row), end = at(row + count); i < end; i += WIDTH) {
      sum = sum.add(fromArray(SPECIES, group, i));
    }
    sum.intoArray(out, at(outRow));
  }

  static void sumOfProducts(
      double[] group, double[] other, int row, int count, double[] out, int outRow) {
    DoubleVector sum = zero(SPECIES);
    for (int i = at(row), end = at(row + count); i < end; i += WIDTH) {
      sum = sum.add(fromArray(SPECIES, group, i).mul(fromArray(SPECIES, other, i)));
    }
    sum.intoArray(out, at(outRow));
  }

  static void highest(double[] group, int row, int count, double[] out, int outRow) {
    DoubleVector highest = broadcast(SPECIES, Double.NEGATIVE_INFINITY);
    for (int i = at(row), end = at(row + count); i < end; i += WIDTH) {
      highest = highest.max(fromArray(SPECIES, group, i));
    }
    highest.intoArray(out, at(outRow));
  }

  static void highestAfterDip(double[] group, int row, int count, double[] out, int outRow) {
    DoubleVector zero = zero(SPECIES);
    DoubleVector lowest = zero;
    DoubleVector highest = zero;
    for (int i = at(row), end = at(row + count); i < end; i += WIDTH) {
      DoubleVector value = fromArray(SPECIES, group, i);
      lowest = lowest.min(value);
      highest = highest.max(zero.blend(value, lowest.lt(zero)));
    }
    highest.intoArray(out, at(outRow));
  }

  static void addPowers(double[] window, int row, int count, double[] sums) {
    DoubleVector mean = fromArray(SPECIES, sums, at(0));
    DoubleVector before = fromArray(SPECIES, window, at(Math.max(0, row - 1))).sub(mean);
    DoubleVector squares = zero(SPECIES);
    DoubleVector cubes = fromArray(SPECIES, sums, at(2));
    DoubleVector fourths = fromArray(SPECIES, sums, at(3));
    DoubleVector stepSquares = zero(SPECIES);
    DoubleVector stepCubes = fromArray(SPECIES, sums, at(5));
    DoubleVector stepFourths = fromArray(SPECIES, sums, at(6));
    for (int i = at(row), end = at(row + count); i < end; i += WIDTH) {
      DoubleVector level = fromArray(SPECIES, window, i).sub(mean);
      DoubleVector square = level.mul(level);
      squares = squares.add(square);
      cubes = cubes.add(square.mul(level));
      fourths = fourths.add(square.mul(square));
      DoubleVector step = level.sub(before);
      square = step.mul(step);
      stepSquares = stepSquares.add(square);
      stepCubes = stepCubes.add(square.mul(step));
      stepFourths = stepFourths.add(square.mul(square));
      before = level;
    }
    squares.intoArray(sums, at(1));
    cubes.intoArray(sums, at(2));
    fourths.intoArray(sums, at(3));
    stepSquares.intoArray(sums, at(4));
    stepCubes.intoArray(sums, at(5));
    stepFourths.intoArray(sums, at(6));
  }
}
