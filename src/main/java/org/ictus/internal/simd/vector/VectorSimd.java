package org.ictus.internal.simd.vector;

import org.ictus.internal.simd.Simd;

/** The inner loops on the Vector API, with a channel or a support vector in each lane. */
public final class VectorSimd implements Simd {
  @Override
  public int lanes() {
    return Lanes.WIDTH;
  }

  @Override
  public void deinterleave(
      double[] samples, int from, int stride, int count, double[] group, int row) {
    SignalLoops.deinterleave(samples, from, stride, count, group, row);
  }

  @Override
  public void survey(double[] group, int row, int count, int lag, double[] out) {
    SignalLoops.survey(group, row, count, lag, out);
  }

  @Override
  public void convolve(
      double[] group, int[] rows, double[][] taps, int from, int to, double[] out, int outRow) {
    for (int first = from; first < to; first += 4) {
      if (first + 3 < to && fourAlike(taps, first)) {
        SignalLoops.convolveFourAlike(group, rows, taps[first], first, out, outRow);
      } else {
        SignalLoops.convolveFour(group, rows, taps, first, to - 1, out, outRow);
      }
    }
  }

  /** As they are when one rate is a whole multiple of the other. */
  private static boolean fourAlike(double[][] taps, int first) {
    double[] own = taps[first];
    return own == taps[first + 1] && own == taps[first + 2] && own == taps[first + 3];
  }

  @Override
  public void scaleRows(double[] group, int row, int step, double[] gains, double[] out) {
    SpectrumLoops.scaleRows(group, row, step, gains, out);
  }

  @Override
  public void sum(double[] group, int row, int count, double[] out, int outRow) {
    Reductions.sum(group, row, count, out, outRow);
  }

  @Override
  public void sumOfProducts(
      double[] group, double[] other, int row, int count, double[] out, int outRow) {
    Reductions.sumOfProducts(group, other, row, count, out, outRow);
  }

  @Override
  public void highest(double[] group, int row, int count, double[] out, int outRow) {
    Reductions.highest(group, row, count, out, outRow);
  }

  @Override
  public void highestAfterDip(double[] group, int row, int count, double[] out, int outRow) {
    Reductions.highestAfterDip(group, row, count, out, outRow);
  }

  @Override
  public void addPowers(double[] window, int row, int count, double[] sums) {
    Reductions.addPowers(window, row, count, sums);
  }

  @Override
  public void lessMeans(
      double[] values, double[] surround, int[] lows, int[] highs, double[] totals, double[] out) {
    SpectrumLoops.lessMeans(values, surround, lows, highs, totals, out);
  }

  @Override
  public void correlations(double[] covariances, double[] gains, double[] signal, double[] slope) {
    SpectrumLoops.correlations(covariances, gains, signal, slope);
  }

  @Override
  public void biquadPair(
      double[] in,
      int row,
      double[] out,
      int outRow,
      int count,
      double[] coefficients,
      double[] state) {
    SignalLoops.biquadPair(in, row, out, outRow, count, coefficients, state);
  }

  @Override
  public void differenceMoments(double[] group, int row, int count, double[] out) {
    FeatureLoops.differenceMoments(group, row, count, out);
  }

  @Override
  public void levelDifferences(double[] group, int row, int count, int distance, double[] series) {
    FeatureLoops.levelDifferences(group, row, count, distance, series);
  }

  @Override
  public void addLagSquares(
      double[] group,
      int hopRow,
      int distance,
      double[] series,
      int row,
      int count,
      double[] sums,
      int sumsRow) {
    FeatureLoops.addLagSquares(group, hopRow, distance, series, row, count, sums, sumsRow);
  }

  @Override
  public void addClosingLagSquares(double[] series, int row, double[] sums, int sumsRow) {
    FeatureLoops.addClosingLagSquares(series, row, sums, sumsRow);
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
    int farthest = 0;
    for (int distance : distances) {
      farthest = Math.max(farthest, distance);
      FeatureLoops.varianceRatio(opening, closing, endRow, squares, windowSamples, distance, out);
    }
    // Lags double, so the fitted slope is ln(ratio) / (10 ln 2), and the dimension 2 - slope / 2.
    Transcendentals.scaledLogarithms(out, farthest, -1 / (20 * Math.log(2)), 2);
  }

  @Override
  public void fourier(double[] real, double[] imaginary, double[] turns) {
    for (int half = turns.length / 2; half > 0; half /= 2) {
      SpectrumLoops.butterflies(real, imaginary, turns, half);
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
    SpectrumLoops.untangle(real, imaginary, turns, bins, outReal, outImaginary);
  }

  @Override
  public void logarithms(double[] group, int count) {
    Transcendentals.scaledLogarithms(group, count, 1, 0);
  }

  @Override
  public void dotProducts(double[] rows, int features, double[] vectors, int tiles, double[] out) {
    for (int tile = 0; tile < tiles; tile++) {
      TileProduct.multiply(rows, features, vectors, tile, tiles, out);
    }
  }

  @Override
  public double weightedExponentials(double[] exponents, int row, int count, double[] weights) {
    return Transcendentals.weightedExponentials(exponents, row, count, weights);
  }
}
