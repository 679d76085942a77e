package org.ictus.internal.features.rhythm;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What one spectrum says of its window. Powers and shares are natural logarithms. */
final class Tones {
  /** At 1, 2.5, 4, 6, 8, 11, 14, 19 and 26 Hz. */
  private static final int[] BAND_EDGE_BINS = {4, 10, 16, 24, 32, 44, 56, 76, 104};

  private static final int BANDS = BAND_EDGE_BINS.length - 1;

  /** At 1.5, 4, 7.5, 13 and 24 Hz. */
  private static final int[] PEAK_EDGE_BINS = {6, 16, 30, 52, 96};

  private static final int PEAKS = PEAK_EDGE_BINS.length - 1;

  private static final double CHANCE_PROMINENCE = 0.5;
  private static final double[] LOG_BINS =
      IntStream.range(0, Spectrum.BINS).mapToDouble(Math::log).toArray();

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

  private Tones() {}

  /**
   * Writes the measures in the order of {@link #NAMES}, and returns the logarithm of all the power.
   */
  static double describe(Spectrum spectrum, double[] out) {
    double total = 0;
    for (int band = 0; band < BANDS; band++) {
      double power = spectrum.powerBetween(BAND_EDGE_BINS[band], BAND_EDGE_BINS[band + 1]);
      total += power;
      out[band] = Math.log(power);
    }
    double logTotal = Math.log(total);
    for (int band = 0; band < BANDS; band++) {
      out[BANDS + band] = out[band] - logTotal;
    }
    int at = 2 * BANDS;
    peaks(spectrum.prominence, out, at);
    at += PEAKS + 1;
    out[at++] = entropy(spectrum);
    repetition(spectrum.signalCorrelation, out, at);
    repetition(spectrum.slopeCorrelation, out, at + 2);
    return logTotal;
  }

  static double logOfBin(int bin) {
    return LOG_BINS[bin];
  }

  /** Each band's highest prominence, and the root mean square of all that passes chance. */
  private static void peaks(double[] prominence, double[] out, int at) {
    double squares = 0;
    for (int band = 0; band < PEAKS; band++) {
      double highest = Double.NEGATIVE_INFINITY;
      for (int bin = PEAK_EDGE_BINS[band]; bin < PEAK_EDGE_BINS[band + 1]; bin++) {
        highest = Math.max(highest, prominence[bin]);
        double excess = Math.max(0, prominence[bin] - CHANCE_PROMINENCE);
        squares += excess * excess;
      }
      out[at + band] = highest;
    }
    out[at + PEAKS] = Math.sqrt(squares / (PEAK_EDGE_BINS[PEAKS] - PEAK_EDGE_BINS[0]));
  }

  /** Of power times frequency, so that the 1/f fall of ordinary EEG counts as flat. */
  private static double entropy(Spectrum spectrum) {
    double total = 0;
    double weightedLogs = 0;
    for (int bin = PEAK_EDGE_BINS[0]; bin < PEAK_EDGE_BINS[PEAKS]; bin++) {
      double whitened = spectrum.power[bin] * bin;
      total += whitened;
      weightedLogs += whitened * (spectrum.logPower[bin] + LOG_BINS[bin]);
    }
    return Math.log(total) - weightedLogs / total;
  }

  /** The highest correlation at a period of up to 2/3 s, and its size from 1/4 s on. */
  private static void repetition(double[] correlation, double[] out, int at) {
    int second = correlation.length - 1;
    int lag = 1;
    while (lag < second && correlation[lag] >= 0) {
      lag++;
    }
    double peak = 0;
    for (; lag <= 2 * second / 3; lag++) {
      peak = Math.max(peak, correlation[lag]);
    }
    double squares = 0;
    for (int late = second / 4; late <= second; late++) {
      squares += correlation[late] * correlation[late];
    }
    out[at] = peak;
    out[at + 1] = Math.sqrt(squares / (second - second / 4 + 1));
  }
}
