package org.ictus.internal.simd;

/** The inner loops in plain Java, one channel at a time. */
final class ScalarSimd implements Simd {
  static final Simd INSTANCE = new ScalarSimd();

  private ScalarSimd() {}

  @Override
  public int lanes() {
    return 1;
  }

  @Override
  public void deinterleave(
      double[] samples, int from, int stride, int count, double[] group, int row) {
    for (int i = 0; i < count; i++) {
      group[PADDING + row + i] = samples[from + i * stride];
    }
  }

  @Override
  public void survey(double[] group, int row, int count, int lag, double[] out) {
    double lowest = Double.POSITIVE_INFINITY;
    double highest = Double.NEGATIVE_INFINITY;
    double sum = 0;
    double largestJump = 0;
    double summedJumps = 0;
    for (int i = index(row); i < index(row + count); i++) {
      double jump = Math.abs(group[i] - group[i - lag]);
      lowest = group[i] < lowest ? group[i] : lowest;
      highest = group[i] > highest ? group[i] : highest;
      largestJump = jump > largestJump ? jump : largestJump;
      sum += group[i];
      summedJumps += jump;
    }
    out[index(LOWEST)] = lowest;
    out[index(HIGHEST)] = highest;
    out[index(SUM)] = sum;
    out[index(LARGEST_JUMP)] = largestJump;
    out[index(SUMMED_JUMPS)] = summedJumps;
  }

  @Override
  public void convolve(
      double[] group, int[] rows, double[][] taps, int from, int to, double[] out, int outRow) {
    for (int i = from; i < to; i++) {
      double[] own = taps[i];
      int oldest = index(rows[i]);
      double even = 0;
      double odd = 0;
      for (int k = 0; k < own.length; k += 2) {
        even += own[k] * group[oldest + k];
        odd += own[k + 1] * group[oldest + k + 1];
      }
      out[index(outRow + i)] = even + odd;
    }
  }

  @Override
  public void scaleRows(double[] group, int row, int step, double[] gains, double[] out) {
    for (int k = 0; k < gains.length; k++) {
      out[index(k)] = group[index(row + k * step)] * gains[k];
    }
  }

  @Override
  public void sum(double[] group, int row, int count, double[] out, int outRow) {
    double sum = 0;
    for (int i = index(row); i < index(row + count); i++) {
      sum += group[i];
    }
    out[index(outRow)] = sum;
  }

  @Override
  public void sumOfProducts(
      double[] group, double[] other, int row, int count, double[] out, int outRow) {
    double sum = 0;
    for (int i = index(row); i < index(row + count); i++) {
      sum += group[i] * other[i];
    }
    out[index(outRow)] = sum;
  }

  @Override
  public void highest(double[] group, int row, int count, double[] out, int outRow) {
    double highest = Double.NEGATIVE_INFINITY;
    for (int i = index(row); i < index(row + count); i++) {
      highest = Math.max(highest, group[i]);
    }
    out[index(outRow)] = highest;
  }

  @Override
  public void highestAfterDip(double[] group, int row, int count, double[] out, int outRow) {
    boolean dipped = false;
    double highest = 0;
    for (int i = index(row); i < index(row + count); i++) {
      dipped |= group[i] < 0;
      highest = dipped ? Math.max(highest, group[i]) : 0;
    }
    out[index(outRow)] = highest;
  }

  @Override
  public void addPowers(double[] window, int row, int count, double[] sums) {
    double mean = sums[index(0)];
    double before = window[index(Math.max(0, row - 1))] - mean;
    sums[index(1)] = 0;
    sums[index(4)] = 0;
    for (int i = index(row); i < index(row + count); i++) {
      double level = window[i] - mean;
      addPowersOf(level, sums, index(1));
      addPowersOf(level - before, sums, index(4));
      before = level;
    }
  }

  private static void addPowersOf(double value, double[] sums, int at) {
    double square = value * value;
    sums[at] += square;
    sums[at + 1] += square * value;
    sums[at + 2] += square * square;
  }

  @Override
  public void lessMeans(
      double[] values, double[] surround, int[] lows, int[] highs, double[] totals, double[] out) {
    totals[PADDING] = 0;
    for (int i = PADDING; i < surround.length; i++) {
      totals[i + 1] = totals[i] + surround[i];
    }
    for (int k = 0; k < lows.length; k++) {
      out[index(k)] =
          values[index(k)]
              - (totals[index(highs[k])] - totals[index(lows[k])]) / (highs[k] - lows[k]);
    }
  }

  @Override
  public void correlations(double[] covariances, double[] gains, double[] signal, double[] slope) {
    double before = covariances[index(1)];
    double signalScale = 1 / covariances[index(0)];
    double slopeScale = 0.5 / (covariances[index(0)] - before);
    for (int lag = 0; lag < gains.length; lag++) {
      double own = covariances[index(lag)];
      signal[index(lag)] = own * signalScale * gains[lag];
      slope[index(lag)] =
          (2 * own - before - covariances[index(lag + 1)]) * slopeScale * gains[lag];
      before = own;
    }
  }

  @Override
  public void biquadPair(
      double[] in, int row, double[] out, int outRow, int count, double[] c, double[] state) {
    double z0 = state[index(0)];
    double z1 = state[index(1)];
    double z2 = state[index(2)];
    double z3 = state[index(3)];
    for (int i = 0; i < count; i++) {
      double x = in[PADDING + row + i];
      double middle = c[0] * x + z0;
      z0 = c[1] * x + z1 - c[3] * middle;
      z1 = c[2] * x - c[4] * middle;
      double y = c[5] * middle + z2;
      z2 = c[6] * middle + z3 - c[8] * y;
      z3 = c[7] * middle - c[9] * y;
      out[PADDING + outRow + i] = y;
    }
    state[index(0)] = z0;
    state[index(1)] = z1;
    state[index(2)] = z2;
    state[index(3)] = z3;
  }

  @Override
  public void differenceMoments(double[] group, int row, int count, double[] out) {
    int first = index(row);
    for (int order = 0; order < 3; order++) {
      // Summing about the first term keeps an offset from swamping the squares.
      double origin = difference(group, first, order);
      double sum = 0;
      double squares = 0;
      for (int i = first; i < first + count; i++) {
        double term = difference(group, i, order) - origin;
        sum += term;
        squares += term * term;
      }
      out[index(2 * order)] = origin + sum / count;
      out[index(2 * order + 1)] = squares - sum * sum / count;
    }
  }

  private static double difference(double[] x, int i, int order) {
    if (order == 0) {
      return x[i];
    }
    double step = x[i + 1] - x[i];
    return order == 1 ? step : (x[i + 2] - x[i + 1]) - step;
  }

  @Override
  public void levelDifferences(double[] group, int row, int count, int distance, double[] series) {
    for (int i = PADDING; i < PADDING + count; i++) {
      series[i] = Math.abs(group[i + row] - group[i + row - distance]);
    }
  }

  @Override
  public void addLagSquares(
      double[] group,
      int hopRow,
      int distance,
      double[] y,
      int row,
      int count,
      double[] sums,
      int sumsRow) {
    double lag1 = 0;
    double lag2 = 0;
    double lag4 = 0;
    double lag8 = 0;
    double lag16 = 0;
    for (int i = index(row); i < index(row + count); i++) {
      y[i + 16] = Math.abs(group[i + hopRow] - group[i + hopRow - distance]);
      lag1 += square(y[i + 1] - y[i]);
      lag2 += square(y[i + 2] - y[i]);
      lag4 += square(y[i + 4] - y[i]);
      lag8 += square(y[i + 8] - y[i]);
      lag16 += square(y[i + 16] - y[i]);
    }
    sums[index(sumsRow)] += lag1;
    sums[index(sumsRow + 1)] += lag2;
    sums[index(sumsRow + 2)] += lag4;
    sums[index(sumsRow + 3)] += lag8;
    sums[index(sumsRow + 4)] += lag16;
  }

  @Override
  public void addClosingLagSquares(double[] y, int row, double[] sums, int sumsRow) {
    for (int power = 0; power < MSLD_LAGS - 1; power++) {
      int lag = 1 << power;
      double sum = 0;
      for (int i = index(row); i < index(row + MSLD_MAX_LAG - lag); i++) {
        sum += square(y[i + lag] - y[i]);
      }
      sums[index(sumsRow + power)] += sum;
    }
  }

  @Override
  public void varianceDimensions(
      int[] distances,
      double[] opening,
      double[] closing,
      int endRow,
      double[] squares,
      int windowSamples,
      double[] out) {
    for (int distance : distances) {
      double sum = 0;
      double ratio = 1;
      for (int i = 0, power = 0; power < MSLD_LAGS; power++) {
        int lag = 1 << power;
        // The increments at lag k telescope: the series' last k values less its first k.
        for (; i < lag; i++) {
          int last = index(endRow - 1 - i);
          sum += Math.abs(closing[last] - closing[last - distance]);
          sum -= Math.abs(opening[index(i + distance)] - opening[index(i)]);
        }
        int terms = windowSamples - distance - lag;
        double summed = squares[index((distance - 1) * MSLD_LAGS + power)];
        double variance = (summed - sum * sum / terms) / (terms - 1);
        // Lags double, so the fitted slope weighs the five logarithms -2, -1, 0, 1, 2.
        ratio *=
            switch (power) {
              case 0 -> 1 / square(variance);
              case 1 -> 1 / variance;
              case 2 -> 1;
              case 3 -> variance;
              default -> square(variance);
            };
      }
      boolean defined = ratio >= Double.MIN_NORMAL && ratio <= Double.MAX_VALUE;
      out[index(distance - 1)] = defined ? 2 - Math.log(ratio) / (20 * Math.log(2)) : Double.NaN;
    }
  }

  @Override
  public void fourier(double[] real, double[] imaginary, double[] turns) {
    int n = turns.length;
    for (int half = n / 2; half > 0; half /= 2) {
      for (int k = 0; k < half; k++) {
        double cos = turns[k * n / half];
        double sin = turns[k * n / half + 1];
        for (int i = index(k); i < index(n); i += 2 * half) {
          double realStep = real[i] - real[i + half];
          double imaginaryStep = imaginary[i] - imaginary[i + half];
          real[i] += real[i + half];
          imaginary[i] += imaginary[i + half];
          real[i + half] = realStep * cos - imaginaryStep * sin;
          imaginary[i + half] = realStep * sin + imaginaryStep * cos;
        }
      }
    }
  }

  @Override
  public void untangle(
      double[] real,
      double[] imaginary,
      double[] turns,
      int bins,
      double[] outReal,
      double[] outImaginary) {
    for (int k = 0; k < bins; k++) {
      int own = index(Simd.reversed(k, turns.length / 2));
      int mirror = index(Simd.reversed(-k, turns.length / 2));
      double oddReal = imaginary[own] + imaginary[mirror];
      double oddImaginary = real[mirror] - real[own];
      double cos = turns[2 * k];
      double sin = turns[2 * k + 1];
      outReal[index(k)] = (real[own] + real[mirror] + oddReal * cos - oddImaginary * sin) / 2;
      outImaginary[index(k)] =
          (imaginary[own] - imaginary[mirror] + oddReal * sin + oddImaginary * cos) / 2;
    }
  }

  @Override
  public void logarithms(double[] group, int count) {
    for (int i = index(0); i < index(count); i++) {
      group[i] = Math.log(group[i]);
    }
  }

  @Override
  public void dotProducts(double[] rows, int features, double[] vectors, int tiles, double[] out) {
    for (int tile = 0; tile < tiles; tile++) {
      int first = index(2 * tile * features);
      for (int r = 0; r < ROW_BLOCK; r++) {
        double left = 0;
        double right = 0;
        for (int k = 0; k < features; k++) {
          left += rows[k * ROW_BLOCK + r] * vectors[first + 2 * k];
          right += rows[k * ROW_BLOCK + r] * vectors[first + 2 * k + 1];
        }
        out[index(2 * (r * tiles + tile))] = left;
        out[index(2 * (r * tiles + tile) + 1)] = right;
      }
    }
  }

  @Override
  public double weightedExponentials(double[] exponents, int row, int count, double[] weights) {
    double sum = 0;
    for (int i = PADDING; i < PADDING + count; i++) {
      sum += weights[i] * Math.exp(exponents[i + row]);
    }
    return sum;
  }

  private static double square(double value) {
    return value * value;
  }
}
