package org.ictus.internal.signal;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.jtransforms.fft.DoubleFFT_1D;

/** How the power in a few seconds of one channel is spread. Reused; for one thread. */
final class Spectrum {
  static final int MAX_SAMPLES = 256;

  /** The bands of EEG, which stop well short of mains hum. */
  private static final double[] EEG_EDGES_HZ = {1.5, 7.5, 13.5, 22.5, 31.5, 40.5};

  /** Above this lies neither EEG nor the first line of mains hum. */
  private static final double ABOVE_HUM_HZ = 66;

  /** A slow stream has no room above 60 Hz, and makes do with what lies above this. */
  private static final double ABOVE_50_HZ = 53;

  /** Under a Hann window neighbouring bins overlap, so a hertz holds this many that are free. */
  private static final double FREE_BINS_PER_HZ = 0.55;

  /** White noise passes these 99 times in 100: χ² with 4 and 6 degrees of freedom, halved. */
  private static final double MAX_UNEVENNESS_IN_BAND = 6.6;

  private static final double MAX_UNEVENNESS = 8.4;

  /** And these as often: its seconds differ only by chance, in standard deviations. */
  private static final double MAX_CHANGE_OF_SIZE = 5;

  private static final double MAX_CHANGE_OF_LEVEL = 6;

  private static final DoubleFFT_1D FFT = new DoubleFFT_1D(MAX_SAMPLES);

  private final double binHz;
  private final double[] taper;
  private final double[] work = new double[MAX_SAMPLES];
  private final int eegBands;

  /** The first bin of each band, then the end of the last. EEG's bands come first, then hum's. */
  private final int[] edges;

  private final double[] squares;
  private int seconds;
  private double lowestLevel;
  private double highestLevel;
  private double leastSquare;
  private double mostSquare;

  Spectrum(double rateHz, int samples) {
    binHz = rateHz / MAX_SAMPLES;
    double topHz = rateHz / 2;
    double[] eeg = Arrays.stream(EEG_EDGES_HZ).filter(hz -> hz < topHz).toArray();
    eegBands = Math.max(0, eeg.length - 1);
    DoubleStream above =
        topHz > ABOVE_HUM_HZ + 10
            ? DoubleStream.of(ABOVE_HUM_HZ, (ABOVE_HUM_HZ + topHz) / 2, topHz)
            : DoubleStream.of(ABOVE_50_HZ, topHz).filter(hz -> hz == topHz || hz < topHz - 5);
    edges =
        DoubleStream.concat(Arrays.stream(eeg), above)
            .mapToInt(hz -> Math.min(MAX_SAMPLES / 2, (int) Math.ceil(hz / binHz)))
            .toArray();
    squares = new double[edges.length - 1];
    taper = new double[samples];
    // A Hann window, scaled so that the bins' squared magnitudes add up to the mean square.
    double scale = Math.sqrt(2 / (0.375 * samples * MAX_SAMPLES));
    Arrays.setAll(taper, i -> scale * Math.pow(Math.sin(Math.PI * (i + 0.5) / samples), 2));
  }

  /** Measures the first second of {@code values}. */
  void measure(double[] values) {
    Arrays.fill(squares, 0);
    seconds = 0;
    lowestLevel = Double.POSITIVE_INFINITY;
    highestLevel = Double.NEGATIVE_INFINITY;
    leastSquare = Double.POSITIVE_INFINITY;
    mostSquare = 0;
    add(values, 0);
  }

  /** Pools one more second with those already measured, less its offset and drift. */
  void add(double[] values, int from) {
    seconds++;
    int half = taper.length / 2;
    double first = 0;
    double second = 0;
    for (int i = 0; i < half; i++) {
      first += values[from + i];
      second += values[from + half + i];
    }
    double slope = (second - first) / half / half;
    double start = first / half - slope * (half - 1) / 2;
    for (int i = 0; i < taper.length; i++) {
      work[i] = (values[from + i] - start - slope * i) * taper[i];
    }
    Arrays.fill(work, taper.length, MAX_SAMPLES, 0);
    FFT.realForward(work);
    double eegSquare = 0;
    for (int band = 0; band < squares.length; band++) {
      double sum = 0;
      for (int i = 2 * edges[band]; i < 2 * edges[band + 1]; i++) {
        sum += work[i] * work[i];
      }
      squares[band] += sum;
      eegSquare += band < eegBands ? sum : 0;
    }
    double level = (first + second) / (2 * half);
    lowestLevel = Math.min(lowestLevel, level);
    highestLevel = Math.max(highestLevel, level);
    leastSquare = Math.min(leastSquare, eegSquare);
    mostSquare = Math.max(mostSquare, eegSquare);
  }

  /** The RMS within the bands of EEG. */
  double eegMicrovolts() {
    return rms(0, eegBands);
  }

  /** The RMS above the bands of EEG, where mains hum lies. */
  double aboveMicrovolts() {
    return rms(eegBands, squares.length);
  }

  /**
   * How unevenly the power lies up to half the rate, mains hum aside. As for the three measures
   * below, white noise stays under 1.
   */
  double unevenness() {
    return squares.length > eegBands + 1
        ? bartlett(squares.length) / MAX_UNEVENNESS
        : Double.POSITIVE_INFINITY;
  }

  /** How unevenly the power lies within the bands of EEG. */
  double unevennessInBand() {
    return eegBands > 2 ? bartlett(eegBands) / MAX_UNEVENNESS_IN_BAND : Double.POSITIVE_INFINITY;
  }

  /** How much the seconds differ in size, as they do when muscle comes and goes. */
  double changeOfSize() {
    double deviations =
        Math.log(mostSquare / leastSquare) * Math.sqrt(FREE_BINS_PER_HZ * eegWidthHz());
    return Math.pow(deviations / MAX_CHANGE_OF_SIZE, 2);
  }

  /** How much the seconds differ in their means. */
  double changeOfLevel() {
    double deviations =
        (highestLevel - lowestLevel) * Math.sqrt(2 * eegWidthHz()) / eegMicrovolts();
    return Math.pow(deviations / MAX_CHANGE_OF_LEVEL, 2);
  }

  private double eegWidthHz() {
    return binHz * (edges[eegBands] - edges[0]);
  }

  private double rms(int fromBand, int toBand) {
    double sum = 0;
    for (int band = fromBand; band < toBand; band++) {
      sum += squares[band];
    }
    return Math.sqrt(sum / seconds);
  }

  /** Half of Bartlett's statistic, which tests that the first so many bands have one density. */
  private double bartlett(int bands) {
    double sum = 0;
    double weightedLogs = 0;
    int bins = 0;
    for (int band = 0; band < bands; band++) {
      if (band != eegBands) {
        int width = edges[band + 1] - edges[band];
        sum += squares[band];
        weightedLogs += width * Math.log(squares[band] / width);
        bins += width;
      }
    }
    return seconds * FREE_BINS_PER_HZ * binHz * (bins * Math.log(sum / bins) - weightedLogs);
  }
}
