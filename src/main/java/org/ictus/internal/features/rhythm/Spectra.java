package org.ictus.internal.features.rhythm;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.ictus.internal.features.WindowShape;
import org.ictus.internal.signal.Hop;
import org.ictus.internal.simd.Simd;

/**
 * The spectrum and autocorrelation of the last 4 s, for a group of channels at once. For one
 * thread.
 */
final class Spectra {
  private static final double NOISE_FLOOR = 1e-6;
  private static final double TAPERED_SHARE = 0.5;

  /** A short window overlaps itself too little at a long lag to be made up for. */
  private static final double LEAST_OVERLAP = 0.2;

  /** What depends only on the shape. Beds share it, so that it stays in the processor's cache. */
  private static final class Tables {
    final double[] evenTaper;
    final double[] oddTaper;
    final double[] turns;
    final double[] halfTurns;
    final double[] lagGains;

    Tables(Shape shape) {
      int n = shape.rateHz * Spectrum.BINS_PER_HZ;
      double ramp = TAPERED_SHARE * (shape.samples - 1) / 2;
      double[] weights = new double[n];
      Arrays.setAll(
          weights,
          i ->
              0.5
                  - 0.5
                      * Math.cos(
                          Math.PI
                              * Math.max(
                                  0,
                                  Math.min(
                                      1, Math.min(i - (n - shape.samples), n - 1 - i) / ramp))));
      double energy = overlap(weights, 0);
      double scale = 1 / Math.sqrt(energy * n / 2);
      evenTaper = new double[Simd.PADDING + n / 2 * shape.lanes];
      oddTaper = new double[evenTaper.length];
      for (int i = Simd.PADDING; i < evenTaper.length; i++) {
        evenTaper[i] = scale * weights[(i - Simd.PADDING) / shape.lanes * 2];
        oddTaper[i] = scale * weights[(i - Simd.PADDING) / shape.lanes * 2 + 1];
      }
      turns = turns(n);
      halfTurns = turns(n / 2);
      lagGains =
          IntStream.rangeClosed(0, shape.rateHz)
              .mapToDouble(lag -> 1 / Math.max(LEAST_OVERLAP, overlap(weights, lag) / energy))
              .toArray();
    }

    private static double[] turns(int n) {
      return IntStream.range(0, n)
          .mapToDouble(
              i -> i % 2 == 0 ? Math.cos(Math.PI * i / n) : -Math.sin(Math.PI * (i - 1) / n))
          .toArray();
    }

    private static double overlap(double[] weights, int lag) {
      return IntStream.range(0, weights.length)
          .mapToDouble(i -> weights[i] * weights[(i + lag) % weights.length])
          .sum();
    }
  }

  private record Shape(int rateHz, int samples, int lanes) {}

  private static final Map<Shape, Tables> TABLES = new ConcurrentHashMap<>();

  private final Hop hop;
  private final Simd simd;
  private final int lanes;
  private final int size;
  private final Tables tables;
  private final double[][] windows;
  private final double[] real;
  private final double[] imaginary;
  private final double[] binsReal;
  private final double[] binsImaginary;
  private final double[] power;
  private final double[] logPower;
  private final double[] smoothed;
  private final double[] logSmoothed;
  private final Spectrum spectrum;

  Spectra(Hop hop, WindowShape shape) {
    this.hop = hop;
    simd = hop.simd();
    lanes = simd.lanes();
    int rateHz = (int) shape.rateHz();
    size = rateHz * Spectrum.BINS_PER_HZ;
    tables =
        TABLES.computeIfAbsent(
            new Shape(rateHz, Math.min(size, shape.windowSamples()), lanes), Tables::new);
    windows = simd.newGroups(hop.channels(), size);
    real = simd.newGroup(size / 2);
    imaginary = simd.newGroup(size / 2);
    binsReal = simd.newGroup(size / 2);
    binsImaginary = simd.newGroup(size / 2);
    power = simd.newGroup(Spectrum.BINS);
    logPower = simd.newGroup(Spectrum.BINS);
    smoothed = simd.newGroup(Spectrum.BINS);
    logSmoothed = simd.newGroup(Spectrum.BINS);
    spectrum = new Spectrum(rateHz);
  }

  /** Takes in the samples now in the hop. */
  void advance() {
    int fresh = Math.min(size, hop.samples());
    for (int g = 0; g < windows.length; g++) {
      System.arraycopy(
          windows[g], simd.index(fresh), windows[g], simd.index(0), (size - fresh) * lanes);
      System.arraycopy(
          hop.groups()[g],
          simd.index(hop.contextSamples() + hop.samples() - fresh),
          windows[g],
          simd.index(size - fresh),
          fresh * lanes);
    }
  }

  /** Makes a group's lanes ready for {@link #ofLane}. */
  void transform(int group) {
    for (int pair = 0; pair < size / 2; pair++) {
      System.arraycopy(windows[group], simd.index(2 * pair), real, simd.index(pair), lanes);
      System.arraycopy(
          windows[group], simd.index(2 * pair + 1), imaginary, simd.index(pair), lanes);
    }
    multiply(real, tables.evenTaper);
    multiply(imaginary, tables.oddTaper);
    realFourier(Spectrum.BINS);
    for (int i = 0; i < power.length; i++) {
      power[i] = binsReal[i] * binsReal[i] + binsImaginary[i] * binsImaginary[i] + NOISE_FLOOR;
    }
    smooth();
    System.arraycopy(power, 0, logPower, 0, power.length);
    System.arraycopy(smoothed, 0, logSmoothed, 0, power.length);
    simd.logarithms(logPower, Spectrum.BINS);
    simd.logarithms(logSmoothed, Spectrum.BINS);
    correlate();
  }

  Spectrum ofLane(int lane) {
    for (int bin = 0, at = Simd.PADDING + lane; bin < Spectrum.BINS; bin++, at += lanes) {
      spectrum.power[bin] = power[at];
      spectrum.logPower[bin] = logPower[at];
      spectrum.smoothed[bin] = smoothed[at];
      spectrum.logSmoothed[bin] = logSmoothed[at];
    }
    spectrum.findProminence();
    int first = Simd.PADDING + lane;
    double signalScale = 1 / binsReal[first];
    double slopeScale = 0.5 / (binsReal[first] - binsReal[first + lanes]);
    double before = binsReal[first + lanes];
    for (int lag = 0, at = first; lag < tables.lagGains.length; lag++, at += lanes) {
      spectrum.signalCorrelation[lag] = binsReal[at] * signalScale * tables.lagGains[lag];
      // The slope's autocorrelation is the second difference of the signal's.
      spectrum.slopeCorrelation[lag] =
          (2 * binsReal[at] - before - binsReal[at + lanes]) * slopeScale * tables.lagGains[lag];
      before = binsReal[at];
    }
    return spectrum;
  }

  private static void multiply(double[] values, double[] by) {
    for (int i = 0; i < values.length; i++) {
      values[i] *= by[i];
    }
  }

  /** A real series needs only a transform of half its length, of its even and odd values. */
  private void realFourier(int bins) {
    simd.fourier(real, imaginary, tables.halfTurns);
    simd.untangle(real, imaginary, tables.turns, bins, binsReal, binsImaginary);
  }

  private void smooth() {
    System.arraycopy(power, 0, smoothed, 0, power.length);
    for (int i = Simd.PADDING + lanes; i < power.length - lanes; i++) {
      smoothed[i] = (power[i - lanes] + power[i] + power[i + lanes]) * (1 / 3.0);
    }
  }

  /** The autocorrelation is the real part of the power's transform. */
  private void correlate() {
    Arrays.fill(real, 0);
    Arrays.fill(imaginary, 0);
    for (int bin = 1; bin < Spectrum.BINS; bin++) {
      System.arraycopy(
          power, simd.index(bin), bin % 2 == 0 ? real : imaginary, simd.index(bin / 2), lanes);
    }
    realFourier(tables.lagGains.length + 1);
  }
}
