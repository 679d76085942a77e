package org.ictus.internal.features.rhythm;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.internal.simd.Simd;

/** What a group's spectra say of their windows. Powers and shares are natural logarithms. */
final class Tones {
  /** At 1, 2.5, 4, 6, 8, 11, 14, 19 and 26 Hz. */
  private static final int[] BAND_EDGE_BINS = {4, 10, 16, 24, 32, 44, 56, 76, 104};

  private static final int BANDS = BAND_EDGE_BINS.length - 1;

  /** At 1.5, 4, 7.5, 13 and 24 Hz. */
  private static final int[] PEAK_EDGE_BINS = {6, 16, 30, 52, 96};

  private static final int PEAKS = PEAK_EDGE_BINS.length - 1;

  private static final int PEAK_BINS = PEAK_EDGE_BINS[PEAKS] - PEAK_EDGE_BINS[0];
  private static final double CHANCE_PROMINENCE = 0.5;
  private static final double[] BIN_NUMBERS =
      IntStream.range(0, Spectra.BINS).asDoubleStream().toArray();

  static final List<String> NAMES =
      Stream.of(
              IntStream.rangeClosed(1, BANDS).mapToObj(band -> "power." + band),
              IntStream.rangeClosed(1, BANDS).mapToObj(band -> "share." + band),
              Stream.of(
                  "peak.delta",
                  "peak.theta",
                  "peak.alpha",
                  "peak.beta",
                  "peakiness",
                  "entropy",
                  "repeat.signal",
                  "tail.signal",
                  "repeat.slope",
                  "tail.slope"))
          .flatMap(names -> names)
          .toList();

  /** The rows of {@link #sums} that follow those of the bands and of their peaks. */
  private static final int EXCESS = BANDS + PEAKS;

  private static final int WHITENED = EXCESS + 1;
  private static final int WEIGHTED_LOGS = WHITENED + 1;

  /** Two rows for the signal, and two for its slope. */
  private static final int REPETITION = WEIGHTED_LOGS + 1;

  final Spectra spectra;
  private final Simd simd;
  private final double[] sums;
  private final double[] terms;
  private final double[] logTerms;

  Tones(Spectra spectra) {
    this.spectra = spectra;
    simd = spectra.simd;
    sums = simd.newGroup(REPETITION + 4);
    terms = simd.newGroup(Spectra.BINS);
    logTerms = simd.newGroup(Spectra.BINS);
  }

  /** Makes the {@link #spectra} of a group of windows, and its lanes ready to describe. */
  void take(double[] windows) {
    spectra.transform(windows);
    for (int band = 0; band < BANDS; band++) {
      simd.sum(
          spectra.power,
          BAND_EDGE_BINS[band],
          BAND_EDGE_BINS[band + 1] - BAND_EDGE_BINS[band],
          sums,
          band);
    }
    sumPeaks();
    sumEntropy();
    sumRepetition(spectra.signalCorrelation, REPETITION);
    sumRepetition(spectra.slopeCorrelation, REPETITION + 2);
  }

  /**
   * Writes the measures in the order of {@link #NAMES}, and returns the logarithm of all the power.
   */
  double describe(int lane, double[] out) {
    double total = 0;
    for (int band = 0; band < BANDS; band++) {
      total += sum(band, lane);
      out[band] = Math.log(sum(band, lane));
    }
    double logTotal = Math.log(total);
    for (int band = 0; band < BANDS; band++) {
      out[BANDS + band] = out[band] - logTotal;
    }
    int at = 2 * BANDS;
    for (int band = 0; band < PEAKS; band++) {
      out[at++] = sum(BANDS + band, lane);
    }
    out[at++] = Math.sqrt(sum(EXCESS, lane) / PEAK_BINS);
    out[at++] = Math.log(sum(WHITENED, lane)) - sum(WEIGHTED_LOGS, lane) / sum(WHITENED, lane);
    for (int row = REPETITION; row < REPETITION + 4; row += 2) {
      out[at++] = sum(row, lane);
      out[at++] = Math.sqrt(sum(row + 1, lane) / lateLags());
    }
    return logTotal;
  }

  private double sum(int row, int lane) {
    return sums[simd.index(row) + lane];
  }

  /** Each band's highest prominence, and the squares of all that passes chance. */
  private void sumPeaks() {
    double[] prominence = spectra.prominence;
    for (int band = 0; band < PEAKS; band++) {
      simd.highest(
          prominence,
          PEAK_EDGE_BINS[band],
          PEAK_EDGE_BINS[band + 1] - PEAK_EDGE_BINS[band],
          sums,
          BANDS + band);
    }
    for (int i = 0; i < terms.length; i++) {
      terms[i] = Math.max(0, prominence[i] - CHANCE_PROMINENCE);
    }
    simd.sumOfProducts(terms, terms, PEAK_EDGE_BINS[0], PEAK_BINS, sums, EXCESS);
  }

  /** Of power times frequency, so that the 1/f fall of ordinary EEG counts as flat. */
  private void sumEntropy() {
    simd.scaleRows(spectra.power, 0, 1, BIN_NUMBERS, terms);
    for (int i = 0; i < logTerms.length; i++) {
      logTerms[i] = spectra.logPower[i] + spectra.logBins[i];
    }
    simd.sum(terms, PEAK_EDGE_BINS[0], PEAK_BINS, sums, WHITENED);
    simd.sumOfProducts(terms, logTerms, PEAK_EDGE_BINS[0], PEAK_BINS, sums, WEIGHTED_LOGS);
  }

  /** The highest correlation at a period of up to 2/3 s, and its squares from 1/4 s on. */
  private void sumRepetition(double[] correlation, int row) {
    simd.highestAfterDip(correlation, 1, 2 * spectra.secondSamples / 3, sums, row);
    simd.sumOfProducts(
        correlation, correlation, spectra.secondSamples / 4, lateLags(), sums, row + 1);
  }

  private int lateLags() {
    return spectra.secondSamples - spectra.secondSamples / 4 + 1;
  }
}
