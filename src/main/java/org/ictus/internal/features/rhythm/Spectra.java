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
    final double[] taper;
    final double[] turns;
    final int[] reversed;
    final double[] slopeGains;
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
      taper = new double[Simd.PADDING + n * shape.lanes];
      Arrays.setAll(
          taper,
          i -> weights[Math.max(0, i - Simd.PADDING) / shape.lanes] / Math.sqrt(energy * n / 2));
      turns =
          IntStream.range(0, n)
              .mapToDouble(
                  i -> i % 2 == 0 ? Math.cos(Math.PI * i / n) : -Math.sin(Math.PI * (i - 1) / n))
              .toArray();
      reversed =
          IntStream.range(0, n)
              .map(
                  i ->
                      Simd.PADDING
                          + shape.lanes
                              * (Integer.reverse(i) >>> (Integer.numberOfLeadingZeros(n) + 1)))
              .toArray();
      slopeGains =
          IntStream.range(0, Spectrum.BINS)
              .mapToDouble(bin -> Math.pow(Math.sin(Math.PI * bin / n), 2))
              .toArray();
      lagGains =
          IntStream.rangeClosed(0, shape.rateHz)
              .mapToDouble(lag -> 1 / Math.max(LEAST_OVERLAP, overlap(weights, lag) / energy))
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
    real = simd.newGroup(size);
    imaginary = simd.newGroup(size);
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
    multiply(windows[group], tables.taper, real);
    Arrays.fill(imaginary, 0);
    simd.fourier(real, imaginary, tables.turns);
    findPower();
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
    double signalScale = 1 / real[Simd.PADDING + lane];
    double slopeScale = 1 / imaginary[Simd.PADDING + lane];
    for (int lag = 0; lag < tables.lagGains.length; lag++) {
      int at = tables.reversed[lag] + lane;
      spectrum.signalCorrelation[lag] = real[at] * signalScale * tables.lagGains[lag];
      spectrum.slopeCorrelation[lag] = imaginary[at] * slopeScale * tables.lagGains[lag];
    }
    return spectrum;
  }

  private static void multiply(double[] first, double[] second, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = first[i] * second[i];
    }
  }

  private void findPower() {
    for (int i = 0; i < real.length; i++) {
      real[i] = real[i] * real[i] + imaginary[i] * imaginary[i] + NOISE_FLOOR;
    }
    for (int bin = 0; bin < Spectrum.BINS; bin++) {
      System.arraycopy(real, tables.reversed[bin], power, Simd.PADDING + bin * lanes, lanes);
    }
  }

  private void smooth() {
    System.arraycopy(power, 0, smoothed, 0, power.length);
    for (int i = Simd.PADDING + lanes; i < power.length - lanes; i++) {
      smoothed[i] = (power[i - lanes] + power[i] + power[i + lanes]) * (1 / 3.0);
    }
  }

  /**
   * A real, even series has a real transform, so one transform gives the signal's and the slope's.
   */
  private void correlate() {
    Arrays.fill(real, 0);
    Arrays.fill(imaginary, 0);
    for (int bin = 1; bin < Spectrum.BINS; bin++) {
      int at = Simd.PADDING + bin * lanes;
      int mirror = Simd.PADDING + (size - bin) * lanes;
      double gain = tables.slopeGains[bin];
      for (int lane = 0; lane < lanes; lane++) {
        double value = power[at + lane];
        real[at + lane] = value;
        real[mirror + lane] = value;
        imaginary[at + lane] = value * gain;
        imaginary[mirror + lane] = value * gain;
      }
    }
    simd.fourier(real, imaginary, tables.turns);
  }
}
