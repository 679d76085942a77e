package org.ictus.internal.simd.vector;

import static org.ictus.internal.simd.vector.Lanes.WIDTH;
import static org.ictus.internal.simd.vector.Lanes.all;
import static org.ictus.internal.simd.vector.Lanes.at;
import static org.ictus.internal.simd.vector.Lanes.load;

import jdk.incubator.vector.DoubleVector;
import org.ictus.internal.simd.Simd;

/** The loops of the sliding MSLD and Hjorth features; {@link Simd} defines each. */
final class FeatureLoops {
  private FeatureLoops() {}

  static void differenceMoments(double[] group, int row, int count, double[] out) {
    // Summing about the first terms keeps an offset from swamping the squares.
    DoubleVector firstLevel = load(group, at(row));
    DoubleVector firstStep = load(group, at(row + 1)).sub(firstLevel);
    DoubleVector levels = all(0);
    DoubleVector levelSquares = all(0);
    DoubleVector steps = all(0);
    DoubleVector stepSquares = all(0);
    DoubleVector bends = all(0);
    DoubleVector bendSquares = all(0);
    for (int i = at(row), end = at(row + count); i < end; i += WIDTH) {
      DoubleVector level = load(group, i);
      DoubleVector next = load(group, i + WIDTH);
      DoubleVector step = next.sub(level);
      DoubleVector bend = load(group, i + 2 * WIDTH).sub(next).sub(step);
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
      load(group, i + newer).sub(load(group, i + older)).abs().intoArray(series, i);
    }
  }

  static void addLagSquares(double[] y, int row, int count, double[] sums, int sumsRow) {
    DoubleVector lag1 = load(sums, at(sumsRow));
    DoubleVector lag2 = load(sums, at(sumsRow + 1));
    DoubleVector lag4 = load(sums, at(sumsRow + 2));
    DoubleVector lag8 = load(sums, at(sumsRow + 3));
    DoubleVector lag16 = load(sums, at(sumsRow + 4));
    for (int i = at(row), end = at(row + count); i < end; i += WIDTH) {
      DoubleVector oldest = load(y, i);
      lag1 = plusSquare(lag1, load(y, i + WIDTH).sub(oldest));
      lag2 = plusSquare(lag2, load(y, i + 2 * WIDTH).sub(oldest));
      lag4 = plusSquare(lag4, load(y, i + 4 * WIDTH).sub(oldest));
      lag8 = plusSquare(lag8, load(y, i + 8 * WIDTH).sub(oldest));
      lag16 = plusSquare(lag16, load(y, i + 16 * WIDTH).sub(oldest));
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
      DoubleVector sum = load(sums, at(sumsRow + power));
      for (int i = at(row), end = at(row + Simd.MSLD_MAX_LAG) - lag; i < end; i += WIDTH) {
        sum = plusSquare(sum, load(y, i + lag).sub(load(y, i)));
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
    DoubleVector sum = all(0);
    int reach = distance * WIDTH;
    int scratch = Simd.MSLD_DISTANCES;
    for (int i = 0; i < Simd.MSLD_MAX_LAG; i++) {
      int last = at(endRow - 1 - i);
      DoubleVector late = load(closing, last).sub(load(closing, last - reach)).abs();
      DoubleVector early = load(opening, at(i) + reach).sub(load(opening, at(i))).abs();
      sum = sum.add(late.sub(early));
      sum.intoArray(out, at(scratch + i));
    }
    int first = (distance - 1) * Simd.MSLD_LAGS;
    double n = windowSamples - distance;
    DoubleVector v1 = spread(load(squares, at(first)), load(out, at(scratch)), n - 1);
    DoubleVector v2 = spread(load(squares, at(first + 1)), load(out, at(scratch + 1)), n - 2);
    DoubleVector v8 = spread(load(squares, at(first + 3)), load(out, at(scratch + 7)), n - 8);
    DoubleVector v16 = spread(load(squares, at(first + 4)), load(out, at(scratch + 15)), n - 16);
    double divisors = (n - 2) * (n - 2) * (n - 3) / ((n - 17) * (n - 17) * (n - 9));
    v16.mul(v16)
        .mul(v8)
        .mul(all(divisors))
        .div(v1.mul(v1).mul(v2))
        .intoArray(out, at(distance - 1));
  }

  private static DoubleVector spread(DoubleVector squares, DoubleVector sum, double terms) {
    return sum.mul(sum).fma(all(-1 / terms), squares);
  }

  private static DoubleVector plusSquare(DoubleVector sum, DoubleVector term) {
    return term.fma(term, sum);
  }
}
