package org.ictus.internal.features.rhythm;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.ictus.internal.features.GroupWindows;
import org.ictus.internal.features.WindowShape;
import org.ictus.internal.signal.Hop;
import org.ictus.internal.simd.Simd;

/**
 * Each channel's spectral measures, and those of its strongest rhythm's evolution. For one thread.
 */
public final class Rhythms {
  /** The measures of one window's spectrum. */
  public static final List<String> TONES = Tones.NAMES;

  /** The measures of the strongest rhythm, and of its last 20 s. */
  public static final List<String> EVOLUTION = Ridge.NAMES;

  private static final List<Double> RATES_HZ = List.of(64.0, 128.0, 256.0);

  private record Shape(int rateHz, int windowSamples, Simd simd) {}

  /**
   * Nothing in them outlasts a window, so a thread's beds share them, and they stay in its cache.
   */
  private static final Map<Shape, ThreadLocal<Tones>> WORKSPACES = new ConcurrentHashMap<>();

  private final ThreadLocal<Tones> workspace;
  private final GroupWindows windows;
  private final int lanes;
  private final Ridge[] ridges;
  private final double[][] measures;

  public Rhythms(Hop hop, WindowShape shape) {
    int rateHz = (int) shape.rateHz();
    workspace =
        WORKSPACES.computeIfAbsent(
            new Shape(rateHz, shape.windowSamples(), hop.simd()),
            of ->
                ThreadLocal.withInitial(
                    () -> new Tones(new Spectra(of.rateHz, of.windowSamples, of.simd))));
    windows = new GroupWindows(hop, Spectra.samplesAt(rateHz));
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
    windows.advance();
  }

  /** No rhythm is followed across a gap. */
  public void interrupt() {
    for (Ridge ridge : ridges) {
      ridge.forget();
    }
  }

  /** Measures the newest window. Call it once for each. */
  public void measure(boolean[] usable) {
    Tones tones = workspace.get();
    for (int channel = 0; channel < ridges.length; channel++) {
      if (channel % lanes == 0) {
        tones.take(windows.groups()[channel / lanes]);
      }
      if (usable[channel]) {
        double logTotalPower = tones.describe(channel % lanes, measures[channel]);
        ridges[channel].describe(
            tones.spectra, channel % lanes, logTotalPower, measures[channel], TONES.size());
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
