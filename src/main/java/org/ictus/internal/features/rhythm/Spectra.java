package org.ictus.internal.features.rhythm;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ictus.internal.simd.Simd;

/**
 * The spectrum and autocorrelation of the last 4 s, for a group of channels at once. For one
 * thread.
 */
final class Spectra {
  static final int BINS_PER_HZ = 4;

  /** Up to 27 Hz. */
  static final int BINS = 108;

  /** The band that every amplifier passes is from 1 Hz up to 26. */
  static final int FIRST_BIN = BINS_PER_HZ;

  static final int END_BIN = 26 * BINS_PER_HZ;

  private static final double NOISE_FLOOR = 1e-6;
  private static final double TAPERED_SHARE = 0.5;

  /** A short window overlaps itself too little at a long lag to be made up for. */
  private static final double LEAST_OVERLAP = 0.2;

  private static final int SURROUND_BINS = 2 * BINS_PER_HZ;
  private static final int[] SURROUND_STARTS =
      IntStream.range(0, END_BIN)
          .map(bin -> Math.max(FIRST_BIN - 1, bin - SURROUND_BINS))
          .toArray();
  private static final int[] SURROUND_ENDS =
      IntStream.range(0, END_BIN).map(bin -> Math.min(BINS, bin + SURROUND_BINS + 1)).toArray();
  private static final double[] WHOLE_PAIRS =
      DoubleStream.generate(() -> 1).limit(BINS / 2).toArray();
  private static final double[] LOG_BINS =
      IntStream.range(0, BINS).mapToDouble(Math::log).toArray();

  final Simd simd;

  /** Each of these has a row for each bin. The power is in microvolts squared. */
  final double[] power;

  final double[] logPower;

  /** The mean power of a bin and its two neighbours. */
  final double[] smoothed;

  final double[] logSmoothed;

  /** How far {@link #logSmoothed} stands above the mean {@link #logPower} within 2 Hz. */
  final double[] prominence;

  /** The logarithm of each bin's number. */
  final double[] logBins;

  /** Prominence times amplitude, weighted against the 1/f fall of ordinary EEG; a logarithm. */
  final double[] strength;

  /** These have a row for each lag, from none up to a second. */
  final double[] signalCorrelation;

  final double[] slopeCorrelation;
  final int secondSamples;

  private final double[] evenTaper;
  private final double[] oddTaper;
  private final double[] turns;
  private final double[] halfTurns;
  private final double[] lagGains;
  private final double[] real;
  private final double[] imaginary;
  private final double[] binsReal;
  private final double[] binsImaginary;

  /** Fewer samples than {@link #samplesAt} are padded with silence. */
  Spectra(int rateHz, int windowSamples, Simd simd) {
    this.simd = simd;
    secondSamples = rateHz;
    int n = samplesAt(rateHz);
    double[] weights = taper(n, Math.min(n, windowSamples));
    double energy = overlap(weights, 0);
    double scale = 1 / Math.sqrt(energy * n / 2);
    evenTaper = IntStream.range(0, n / 2).mapToDouble(i -> scale * weights[2 * i]).toArray();
    oddTaper = IntStream.range(0, n / 2).mapToDouble(i -> scale * weights[2 * i + 1]).toArray();
    turns = turns(n);
    halfTurns = turns(n / 2);
    lagGains =
        IntStream.rangeClosed(0, rateHz)
            .mapToDouble(lag -> 1 / Math.max(LEAST_OVERLAP, overlap(weights, lag) / energy))
            .toArray();

    real = simd.newGroup(n / 2);
    imaginary = simd.newGroup(n / 2);
    binsReal = simd.newGroup(n / 2);
    binsImaginary = simd.newGroup(n / 2);
    power = simd.newGroup(BINS);
    logPower = simd.newGroup(BINS);
    smoothed = simd.newGroup(BINS);
    logSmoothed = simd.newGroup(BINS);
    prominence = simd.newGroup(BINS);
    strength = simd.newGroup(BINS);
    logBins = simd.newGroup(BINS);
    for (int bin = 1; bin < BINS; bin++) {
      Arrays.fill(logBins, simd.index(bin), simd.index(bin + 1), LOG_BINS[bin]);
    }
    signalCorrelation = simd.newGroup(lagGains.length);
    slopeCorrelation = simd.newGroup(lagGains.length);
  }

  static int samplesAt(int rateHz) {
    return rateHz * BINS_PER_HZ;
  }

  static double logOfBin(int bin) {
    return LOG_BINS[bin];
  }

  /** Measures a group of windows, each {@link #samplesAt} long. */
  void transform(double[] windows) {
    simd.scaleRows(windows, 0, 2, evenTaper, real);
    simd.scaleRows(windows, 1, 2, oddTaper, imaginary);
    realFourier(BINS);
    square();
    smooth();
    System.arraycopy(power, 0, logPower, 0, power.length);
    System.arraycopy(smoothed, 0, logSmoothed, 0, power.length);
    simd.logarithms(logPower, BINS);
    simd.logarithms(logSmoothed, BINS);
    simd.lessMeans(logSmoothed, logPower, SURROUND_STARTS, SURROUND_ENDS, real, prominence);
    Arrays.fill(prominence, 0, simd.index(FIRST_BIN), 0);
    weigh();
    correlate();
  }

  /** A real series needs only a transform of half its length, of its even and odd values. */
  private void realFourier(int bins) {
    simd.fourier(real, imaginary, halfTurns);
    simd.untangle(real, imaginary, turns, bins, binsReal, binsImaginary);
  }

  private void square() {
    for (int i = 0; i < power.length; i++) {
      power[i] = binsReal[i] * binsReal[i] + binsImaginary[i] * binsImaginary[i] + NOISE_FLOOR;
    }
  }

  /**
   * The JIT vectorises a loop only if all its arrays share one index, so the neighbours are copied.
   */
  private void smooth() {
    int lanes = simd.lanes();
    int shifted = power.length - lanes;
    System.arraycopy(power, 0, real, lanes, shifted);
    System.arraycopy(power, lanes, imaginary, 0, shifted);
    for (int i = 0; i < shifted; i++) {
      smoothed[i] = (real[i] + power[i] + imaginary[i]) * (1 / 3.0);
    }
    System.arraycopy(power, Simd.PADDING, smoothed, Simd.PADDING, lanes);
    System.arraycopy(power, shifted, smoothed, shifted, lanes);
  }

  private void weigh() {
    for (int i = 0; i < strength.length; i++) {
      strength[i] = prominence[i] + (logSmoothed[i] + logBins[i]) * 0.5;
    }
  }

  /** The autocovariance is the real part of the power's transform. */
  private void correlate() {
    simd.scaleRows(power, 0, 2, WHOLE_PAIRS, real);
    simd.scaleRows(power, 1, 2, WHOLE_PAIRS, imaginary);
    Arrays.fill(real, 0, simd.index(1), 0);
    Arrays.fill(real, simd.index(BINS / 2), real.length, 0);
    Arrays.fill(imaginary, simd.index(BINS / 2), imaginary.length, 0);
    realFourier(lagGains.length + 1);
    simd.correlations(binsReal, lagGains, signalCorrelation, slopeCorrelation);
  }

  private static double[] taper(int n, int samples) {
    double ramp = TAPERED_SHARE * (samples - 1) / 2;
    return IntStream.range(0, n)
        .mapToDouble(i -> Math.max(0, Math.min(1, Math.min(i - (n - samples), n - 1 - i) / ramp)))
        .map(rise -> 0.5 - 0.5 * Math.cos(Math.PI * rise))
        .toArray();
  }

  private static double[] turns(int n) {
    return IntStream.range(0, n)
        .mapToDouble(i -> i % 2 == 0 ? Math.cos(Math.PI * i / n) : -Math.sin(Math.PI * (i - 1) / n))
        .toArray();
  }

  private static double overlap(double[] weights, int lag) {
    return IntStream.range(0, weights.length)
        .mapToDouble(i -> weights[i] * weights[(i + lag) % weights.length])
        .sum();
  }
}
