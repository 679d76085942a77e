package org.ictus.internal.simd;

/**
 * The inner loops. Stateless, and none allocates.
 *
 * <p>Signals are held in <em>groups</em>: arrays of rows, each row one value for each of {@link
 * #lanes} channels. Positions passed here are row numbers. The scalar twin has one lane.
 */
public interface Simd {
  /** Doubles left unused after an array's 16-byte header, so that rows start on a cache line. */
  int PADDING = 6;

  int MSLD_DISTANCES = 20;

  /** The lags are 1, 2, 4, 8 and 16. */
  int MSLD_LAGS = 5;

  int MSLD_MAX_LAG = 16;

  /** How far apart the oldest and newest samples of an MSLD term can be. */
  int MSLD_REACH = MSLD_DISTANCES + MSLD_MAX_LAG;

  /** The rows that {@link #survey} writes. */
  int LOWEST = 0;

  int HIGHEST = 1;
  int SUM = 2;
  int LARGEST_JUMP = 3;
  int SUMMED_JUMPS = 4;
  int SURVEY_ROWS = 5;

  /** How many feature rows {@link #dotProducts} takes at once. */
  int ROW_BLOCK = 4;

  /** The Vector API if this JVM and processor offer it, otherwise the scalar twin. */
  static Simd preferred() {
    return SimdLoader.PREFERRED;
  }

  static Simd scalar() {
    return ScalarSimd.INSTANCE;
  }

  int lanes();

  default boolean vectorised() {
    return lanes() > 1;
  }

  default double[] newGroup(int rows) {
    return new double[PADDING + rows * lanes()];
  }

  /** Enough groups for the channels. */
  default double[][] newGroups(int channels, int rows) {
    return new double[(channels + lanes() - 1) / lanes()][PADDING + rows * lanes()];
  }

  /** Where a row begins in its group's array. */
  default int index(int row) {
    return PADDING + row * lanes();
  }

  /**
   * Copies a lane's worth of neighbouring channels out of interleaved samples. Lanes past the last
   * channel get whatever follows, and must be ignored.
   */
  void deinterleave(double[] samples, int from, int stride, int count, double[] group, int row);

  /**
   * Extremes and sums of the values, and of their absolute differences over {@code lag} rows. Look
   * for a NaN in the sums, since the extremes may pass over it.
   */
  void survey(double[] group, int row, int count, int lag, double[] out);

  /**
   * Writes outputs {@code from} up to {@code to} of FIR filters, output i to row {@code outRow +
   * i}.
   *
   * @param rows for each output, the row of its oldest input
   * @param taps for each output, the same even number of them, oldest input first
   */
  void convolve(
      double[] group, int[] rows, double[][] taps, int from, int to, double[] out, int outRow);

  /** Writes every {@code step}th row from {@code row} on, times a gain each, to {@code out}. */
  void scaleRows(double[] group, int row, int step, double[] gains, double[] out);

  /** Writes the sum of {@code count} rows, added in order. */
  void sum(double[] group, int row, int count, double[] out, int outRow);

  /** As {@link #sum}, of the products of two groups' rows. */
  void sumOfProducts(double[] group, double[] other, int row, int count, double[] out, int outRow);

  /** Writes the highest of {@code count} rows. */
  void highest(double[] group, int row, int count, double[] out, int outRow);

  /** As {@link #highest}, of 0 and the rows that follow a negative one. */
  void highestAfterDip(double[] group, int row, int count, double[] out, int outRow);

  /**
   * For {@code count} rows of a window less the level in row 0 of {@code sums}: sets row 1 to the
   * sum of their squares, and adds their cubes and fourth powers to rows 2 and 3. Rows 4 to 6 get
   * the same of their first differences, of which the window's first is 0.
   */
  void addPowers(double[] window, int row, int count, double[] sums);

  /**
   * Writes each row k of {@code values}, less the mean of the rows of {@code surround} from {@code
   * lows[k]} up to {@code highs[k]}.
   *
   * @param totals scratch space, of one row more than the surround
   */
  void lessMeans(
      double[] values, double[] surround, int[] lows, int[] highs, double[] totals, double[] out);

  /**
   * From a signal's autocovariance by lag, writes its autocorrelation and its slope's, each times
   * the lag's gain. The slope's is the second difference of the signal's, so one more lag is read.
   */
  void correlations(double[] covariances, double[] gains, double[] signal, double[] slope);

  /**
   * Runs two biquads in series, in transposed direct form II; {@code out} may be {@code in}.
   *
   * @param coefficients b0, b1, b2, a1, a2 of each
   * @param state four rows, carried between calls
   */
  void biquadPair(
      double[] in,
      int row,
      double[] out,
      int outRow,
      int count,
      double[] coefficients,
      double[] state);

  /**
   * For x, Δx and ΔΔx starting at each of {@code count} rows, writes two rows: the mean, and the
   * sum of squares about it.
   */
  void differenceMoments(double[] group, int row, int count, double[] out);

  /** Writes |x[i] - x[i - distance]| for {@code count} rows i, to rows 0 on of {@code series}. */
  void levelDifferences(double[] group, int row, int count, int distance, double[] series);

  /**
   * For each lag k, adds (y[i + k] - y[i])² over {@code count} rows i of a series y to a row of
   * sums. Only the first 16 of those rows need be written: it writes each y[i + 16] on the way, as
   * the level difference at row {@code hopRow + i} of the group, while the multipliers are busy
   * anyway.
   */
  void addLagSquares(
      double[] group,
      int hopRow,
      int distance,
      double[] series,
      int row,
      int count,
      double[] sums,
      int sumsRow);

  /** As {@link #addLagSquares}, for the terms that lie wholly in the 16 rows from {@code row}. */
  void addClosingLagSquares(double[] series, int row, double[] sums, int sumsRow);

  /**
   * Writes a window's variance fractal dimension at each of these distances, from row 0 for a
   * distance of 1; NaN where a variance is zero.
   *
   * @param opening the window's first {@link #MSLD_REACH} samples
   * @param endRow the row of {@code closing} just after the window's last sample
   * @param squares the window's lag squares, {@link #MSLD_LAGS} rows to a distance
   * @param out {@link #MSLD_REACH} rows; those after the dimensions are scratch space
   */
  void varianceDimensions(
      int[] distances,
      double[] opening,
      double[] closing,
      int endRow,
      double[] squares,
      int windowSamples,
      double[] out);

  /**
   * The discrete Fourier transform of each lane, in place. Results come in bit-reversed order.
   *
   * @param turns the cosine and the sine of -2πk/n for each k below n/2, where n is a power of two
   */
  void fourier(double[] real, double[] imaginary, double[] turns);

  /**
   * Finishes the transform of a real series of n values, whose even values went through {@link
   * #fourier} as the real part, and its odd ones as the imaginary part.
   *
   * @param turns as for {@link #fourier}, of n
   * @param bins how many rows of each output to write, in their natural order; at most n/2
   */
  void untangle(
      double[] real,
      double[] imaginary,
      double[] turns,
      int bins,
      double[] outReal,
      double[] outImaginary);

  /** Where {@link #fourier} of n values leaves bin k, which is taken modulo n. */
  static int reversed(int k, int n) {
    return Integer.reverse(k) >>> (Integer.numberOfLeadingZeros(n) + 1);
  }

  /**
   * Replaces the values of the first {@code count} rows, which must be positive, by their
   * logarithms.
   */
  void logarithms(double[] group, int count);

  /**
   * Multiplies {@link #ROW_BLOCK} feature rows by every support vector.
   *
   * @param rows the feature rows, interleaved: feature k of row r is at {@code k * ROW_BLOCK + r}
   * @param vectors tiles of two rows to a feature, with a support vector in each lane
   * @param out for each feature row, {@code 2 * tiles} rows of products
   */
  void dotProducts(double[] rows, int features, double[] vectors, int tiles, double[] out);

  /** Σ weights × exp(exponents) over {@code count} rows and all lanes. Overwrites the exponents. */
  double weightedExponentials(double[] exponents, int row, int count, double[] weights);
}
