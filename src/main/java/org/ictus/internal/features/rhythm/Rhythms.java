package org.ictus.internal.features.rhythm;

import java.util.Arrays;
import java.util.List;
import org.ictus.internal.features.WindowShape;
import org.ictus.internal.signal.Hop;

/**
 * Each channel's spectral measures, and those of its strongest rhythm's evolution. For one thread.
 */
public final class Rhythms {
  /** The measures of one window's spectrum. */
  public static final List<String> TONES = Tones.NAMES;

  /** The measures of the strongest rhythm, and of its last 20 s. */
  public static final List<String> EVOLUTION = Ridge.NAMES;

  private static final List<Double> RATES_HZ = List.of(64.0, 128.0, 256.0);

  private final Spectra spectra;
  private final int lanes;
  private final Ridge[] ridges;
  private final double[][] measures;

  public Rhythms(Hop hop, WindowShape shape) {
    spectra = new Spectra(hop, shape);
    lanes = hop.simd().lanes();
    ridges = new Ridge[hop.channels()];
    Arrays.setAll(ridges, channel -> new Ridge(shape.hopSeconds()));
    measures = new double[hop.channels()][TONES.size() + EVOLUTION.size()];
  }

  public static boolean worksAt(double rateHz) {
    return RATES_HZ.contains(rateHz);
  }

  /** Takes in the samples now in the hop. */
  public void advance() {
    spectra.advance();
  }

  /** No rhythm is followed across a gap. */
  public void interrupt() {
    for (Ridge ridge : ridges) {
      ridge.forget();
    }
  }

  /** Measures the newest window. Call it once for each. */
  public void measure(boolean[] usable) {
    for (int channel = 0; channel < ridges.length; channel++) {
      if (channel % lanes == 0) {
        spectra.transform(channel / lanes);
      }
      if (usable[channel]) {
        Spectrum spectrum = spectra.ofLane(channel % lanes);
        double logTotalPower = Tones.describe(spectrum, measures[channel]);
        ridges[channel].describe(spectrum, logTotalPower, measures[channel], TONES.size());
      } else {
        ridges[channel].forget();
      }
    }
  }

  /** By channel, {@link #TONES} and then {@link #EVOLUTION}; the arrays are reused. */
  public double[][] measures() {
    return measures;
  }
}
