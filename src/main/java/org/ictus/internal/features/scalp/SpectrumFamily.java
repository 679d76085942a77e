package org.ictus.internal.features.scalp;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The spectrum from 1 to 26 Hz, which every amplifier passes and mains hum does not reach. Powers
 * and shares are natural logarithms.
 */
public final class SpectrumFamily extends ScalpFamily {
  private static final double[] BAND_EDGES_HZ = {1, 2.5, 4, 6, 8, 11, 14, 19, 26};
  private static final int BANDS = BAND_EDGES_HZ.length - 1;
  private static final List<String> RHYTHMS = List.of("delta", "theta", "alpha", "beta");
  private static final double[] PEAK_EDGES_HZ = {1.5, 4, 7.5, 13, 24};
  private static final double[] LATEST_EDGES_HZ = {1, 4, 8, 14, 26};
  private static final double PEAK_HALF_WIDTH_HZ = 0.25;
  private static final double SURROUND_HALF_WIDTH_HZ = 2;
  private static final List<String> NAMES =
      Stream.of(
              IntStream.rangeClosed(1, BANDS).mapToObj(band -> "power." + band),
              IntStream.rangeClosed(1, BANDS).mapToObj(band -> "share." + band),
              Stream.of("entropy"),
              RHYTHMS.stream().map(rhythm -> "peak." + rhythm),
              RHYTHMS.stream().map(rhythm -> "latest." + rhythm))
          .flatMap(names -> names.map(name -> "spectrum." + name))
          .toList();

  @Override
  public List<String> names() {
    return NAMES;
  }

  @Override
  Measure measure(int windowSamples, double rateHz) {
    return new Spectrum(windowSamples, rateHz);
  }

  private static final class Spectrum implements Measure {
    private final Periodogram whole;
    private final Periodogram latest;
    private final int peakBins;
    private final int surroundBins;
    private final double[] summedLogs;

    Spectrum(int samples, double rateHz) {
      whole = new Periodogram(samples, rateHz, /* taperedShare= */ 0.5);
      latest = new Periodogram(samples / 2, rateHz, /* taperedShare= */ 0.25);
      peakBins = whole.bin(PEAK_HALF_WIDTH_HZ);
      surroundBins = whole.bin(SURROUND_HALF_WIDTH_HZ);
      int reach = whole.bin(PEAK_EDGES_HZ[RHYTHMS.size()]) + surroundBins;
      summedLogs = new double[Math.min(whole.bins(), reach) + 1];
    }

    @Override
    public void compute(double[] centred, double[] out) {
      double[] power = whole.of(centred);
      double logTotal = Math.log(whole.between(BAND_EDGES_HZ[0], BAND_EDGES_HZ[BANDS]));
      for (int band = 0; band < BANDS; band++) {
        out[band] = Math.log(whole.between(BAND_EDGES_HZ[band], BAND_EDGES_HZ[band + 1]));
        out[BANDS + band] = out[band] - logTotal;
      }
      int at = 2 * BANDS;
      out[at++] = entropy(power);
      for (int bin = 1; bin < summedLogs.length; bin++) {
        summedLogs[bin] = summedLogs[bin - 1] + Math.log(power[bin - 1]);
      }
      for (int i = 0; i < RHYTHMS.size(); i++) {
        out[at++] = prominence(power, whole.bin(PEAK_EDGES_HZ[i]), whole.bin(PEAK_EDGES_HZ[i + 1]));
      }
      latest.of(centred);
      for (int i = 0; i < RHYTHMS.size(); i++) {
        out[at++] = Math.log(latest.between(LATEST_EDGES_HZ[i], LATEST_EDGES_HZ[i + 1]));
      }
    }

    /** Of power times frequency, so that the 1/f fall of ordinary EEG counts as flat. */
    private double entropy(double[] power) {
      double total = 0;
      double weightedLogs = 0;
      int end = whole.bin(PEAK_EDGES_HZ[RHYTHMS.size()]);
      for (int bin = whole.bin(PEAK_EDGES_HZ[0]); bin < end; bin++) {
        double whitened = power[bin] * bin;
        total += whitened;
        weightedLogs += whitened * Math.log(whitened);
      }
      return Math.log(total) - weightedLogs / total;
    }

    /** How far the band's sharpest peak stands above the geometric mean around it. */
    private double prominence(double[] power, int fromBin, int toBin) {
      double best = Double.NEGATIVE_INFINITY;
      for (int bin = fromBin; bin < Math.min(toBin, power.length - peakBins); bin++) {
        double peak = 0;
        for (int near = bin - peakBins; near <= bin + peakBins; near++) {
          peak += power[near];
        }
        int low = Math.max(0, bin - surroundBins);
        int high = Math.min(summedLogs.length - 1, bin + surroundBins + 1);
        double surround = (summedLogs[high] - summedLogs[low]) / (high - low);
        best = Math.max(best, Math.log(peak / (2 * peakBins + 1)) - surround);
      }
      return Double.isFinite(best) ? best : Double.NaN;
    }
  }
}
