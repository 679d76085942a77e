package org.ictus.internal.simd.vector;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.ictus.internal.simd.vector.Lanes.SPECIES;
import static org.ictus.internal.simd.vector.Lanes.WIDTH;
import static org.ictus.internal.simd.vector.Lanes.at;

import jdk.incubator.vector.DoubleVector;
import org.ictus.internal.simd.Simd;

/** The loops of the sliding MSLD and Hjorth features; {@link Simd} defines each. */
final class FeatureLoops {
  private FeatureLoops() {}

  static void differenceMoments(double[] group, int row, int count, double[] out) {
    // Summing about the first terms keeps an offset from swamping the squares.
    DoubleVector firstLevel = fromArray(SPECIES, group, at(row));
    DoubleVector firstStep = fromArray(SPECIES, group, at(row + 1)).sub(firstLevel);
    DoubleVector levels = zero(SPECIES);
    DoubleVector levelSquares = zero(SPECIES);
    DoubleVector steps = zero(SPECIES);
    DoubleVector stepSquares = zero(SPECIES);
    DoubleVector bends = zero(SPECIES);
    DoubleVector bendSquares = zero(SPECIES);
    for (int i = at(row), end = at(row + count); i < end; i += WIDTH) {
      DoubleVector level = fromArray(SPECIES, group, i);
      DoubleVector next = fromArray(SPECIES, group, i + WIDTH);
      DoubleVector step = next.sub(level);
      DoubleVector bend = fromArray(SPECIES, group, i + 2 * WIDTH).sub(next).sub(step);
      level = level.sub(firstLevel);
      step = step.sub(firstStep);
      levels = levels.add(level);
      levelSquares = level.fma(level, levelSquares);
      steps = steps.add(step);
      stepSquares = step.fma(step, stepSquares);
      bends = bends.add(bend);
      bendSquares = bend.fma(bend, bendSquares);
    }
    levels.intoArray(out, at(0));
    levelSquares.intoArray(out, at(1));
    steps.intoArray(out, at(2));
    stepSquares.intoArray(out, at(3));
    bends.intoArray(out, at(4));
    bendSquares.intoArray(out, at(5));
    for (int lane = 0; lane < WIDTH; lane++) {
      double level = group[at(row) + lane];
      centre(out, at(0) + lane, level, count);
      centre(out, at(2) + lane, group[at(row + 1) + lane] - level, count);
      centre(out, at(4) + lane, 0, count);
    }
  }

  private static void centre(double[] out, int index, double origin, int count) {
    double mean = out[index] / count;
    out[index + WIDTH] -= mean * out[index];
    out[index] = origin + mean;
  }

  static void levelDifferences(double[] group, int row, int count, int distance, double[] series) {
    int newer = row * WIDTH;
    int older = (row - distance) * WIDTH;
    for (int i = at(0), end = at(count); i < end; i += WIDTH) {
      fromArray(SPECIES, group, i + newer)
          .sub(fromArray(SPECIES, group, i + older))
          .abs()
          .intoArray(series, i);
    }
  }

  static void addLagSquares(
      double[] group,
      int hopRow,
      int distance,
      double[] y,
      int row,
      int count,
      double[] sums,
      int sumsRow) {
    int newer = hopRow * WIDTH;
    int older = (hopRow - distance) * WIDTH;
    DoubleVector lag1 = fromArray(SPECIES, sums, at(sumsRow));
    DoubleVector lag2 = fromArray(SPECIES, sums, at(sumsRow + 1));
    DoubleVector lag4 = fromArray(SPECIES, sums, at(sumsRow + 2));
    DoubleVector lag8 = fromArray(SPECIES, sums, at(sumsRow + 3));
    DoubleVector lag16 = fromArray(SPECIES, sums, at(sumsRow + 4));
    for (int i = at(row), end = at(row + count); i < end; i += WIDTH) {
      DoubleVector oldest = fromArray(SPECIES, y, i);
      DoubleVector step = fromArray(SPECIES, y, i + WIDTH).sub(oldest);
      lag1 = step.fma(step, lag1);
      step = fromArray(SPECIES, y, i + 2 * WIDTH).sub(oldest);
      lag2 = step.fma(step, lag2);
      step = fromArray(SPECIES, y, i + 4 * WIDTH).sub(oldest);
      lag4 = step.fma(step, lag4);
      step = fromArray(SPECIES, y, i + 8 * WIDTH).sub(oldest);
      lag8 = step.fma(step, lag8);
      DoubleVector newest =
          fromArray(SPECIES, group, i + newer).sub(fromArray(SPECIES, group, i + older)).abs();
      newest.intoArray(y, i + 16 * WIDTH);
      step = newest.sub(oldest);
      lag16 = step.fma(step, lag16);
    }
    lag1.intoArray(sums, at(sumsRow));
    lag2.intoArray(sums, at(sumsRow + 1));
    lag4.intoArray(sums, at(sumsRow + 2));
    lag8.intoArray(sums, at(sumsRow + 3));
    lag16.intoArray(sums, at(sumsRow + 4));
  }

  static void addClosingLagSquares(double[] y, int row, double[] sums, int sumsRow) {
    for (int power = 0; power < Simd.MSLD_LAGS - 1; power++) {
      int lag = WIDTH << power;
      DoubleVector sum = fromArray(SPECIES, sums, at(sumsRow + power));
      for (int i = at(row), end = at(row + Simd.MSLD_MAX_LAG) - lag; i < end; i += WIDTH) {
        DoubleVector step = fromArray(SPECIES, y, i + lag).sub(fromArray(SPECIES, y, i));
        sum = step.fma(step, sum);
      }
      sum.intoArray(sums, at(sumsRow + power));
    }
  }

  /** Writes v16² v8 / (v1² v2), from the variances at each lag, to the distance's row. */
  static void varianceRatio(
      double[] opening,
      double[] closing,
      int endRow,
      double[] squares,
      int windowSamples,
      int distance,
      double[] out) {
    // The increments at lag k telescope: the series' last k values less its first k.
    DoubleVector sum = zero(SPECIES);
    int reach = distance * WIDTH;
    int scratch = Simd.MSLD_DISTANCES;
    for (int i = 0; i < Simd.MSLD_MAX_LAG; i++) {
      int last = at(endRow - 1 - i);
      DoubleVector late =
          fromArray(SPECIES, closing, last).sub(fromArray(SPECIES, closing, last - reach)).abs();
      DoubleVector early =
          fromArray(SPECIES, opening, at(i) + reach).sub(fromArray(SPECIES, opening, at(i))).abs();
      sum = sum.add(late.sub(early));
      sum.intoArray(out, at(scratch + i));
    }
    int first = (distance - 1) * Simd.MSLD_LAGS;
    double n = windowSamples - distance;
    sum = fromArray(SPECIES, out, at(scratch));
    DoubleVector v1 = sum.mul(sum).mul(-1 / (n - 1)).add(fromArray(SPECIES, squares, at(first)));
    sum = fromArray(SPECIES, out, at(scratch + 1));
    DoubleVector v2 =
        sum.mul(sum).mul(-1 / (n - 2)).add(fromArray(SPECIES, squares, at(first + 1)));
    sum = fromArray(SPECIES, out, at(scratch + 7));
    DoubleVector v8 =
        sum.mul(sum).mul(-1 / (n - 8)).add(fromArray(SPECIES, squares, at(first + 3)));
    sum = fromArray(SPECIES, out, at(scratch + 15));
    DoubleVector v16 =
        sum.mul(sum).mul(-1 / (n - 16)).add(fromArray(SPECIES, squares, at(first + 4)));
    double divisors = (n - 2) * (n - 2) * (n - 3) / ((n - 17) * (n - 17) * (n - 9));
    v16.mul(v16)
        .mul(v8)
        .mul(broadcast(SPECIES, divisors))
        .div(v1.mul(v1).mul(v2))
        .intoArray(out, at(distance - 1));
  }
}
