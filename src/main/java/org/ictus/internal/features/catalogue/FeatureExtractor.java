package org.ictus.internal.features.catalogue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ictus.internal.features.SlidingFeatures;
import org.ictus.internal.features.WindowFunction;
import org.ictus.internal.features.WindowShape;
import org.ictus.internal.signal.Hop;

/**
 * A feature set over a sliding window of every channel: incremental where a family can be, and
 * recomputed from the window where it cannot. For one thread.
 */
public final class FeatureExtractor {
  private record Sliding(SlidingFeatures features, int firstColumn) {}

  private record Recomputed(WindowFunction function, int firstColumn) {}

  private final Hop hop;
  private final List<Sliding> sliding = new ArrayList<>();
  private final List<Recomputed> recomputed = new ArrayList<>();
  private final double[][] windows;
  private final double[][] rows;

  public FeatureExtractor(FeatureSet set, WindowShape shape, Hop hop) {
    set.requireFits(shape.windowSamples(), shape.rateHz());
    this.hop = hop;
    for (FeatureSet.Part part : set.parts()) {
      Optional<SlidingFeatures> form = part.family().sliding(part.names(), shape, hop);
      if (form.isPresent()) {
        sliding.add(new Sliding(form.get(), part.firstColumn()));
      } else {
        WindowFunction plain =
            part.family().wholeWindow(part.names(), shape.windowSamples(), shape.rateHz());
        recomputed.add(new Recomputed(plain, part.firstColumn()));
      }
    }
    windows = new double[recomputed.isEmpty() ? 0 : hop.channels()][shape.windowSamples()];
    rows = new double[hop.channels()][set.size()];
  }

  /** Takes in the samples now in the hop. */
  public void advance() {
    for (int i = 0; i < sliding.size(); i++) {
      sliding.get(i).features().advance();
    }
    for (int channel = 0; channel < windows.length; channel++) {
      double[] window = windows[channel];
      int kept = window.length - hop.samples();
      System.arraycopy(window, hop.samples(), window, 0, kept);
      for (int i = 0; i < hop.samples(); i++) {
        window[kept + i] = hop.value(channel, i);
      }
    }
  }

  /**
   * The features of the newest window, a row to a channel. The caller may change the rows, which
   * the next call overwrites. Rows of channels that are not wanted hold nothing of meaning.
   */
  public double[][] rows(boolean[] wanted) {
    for (int i = 0; i < sliding.size(); i++) {
      sliding.get(i).features().read(rows, sliding.get(i).firstColumn());
    }
    for (int channel = 0; channel < windows.length; channel++) {
      for (int i = 0; wanted[channel] && i < recomputed.size(); i++) {
        Recomputed part = recomputed.get(i);
        part.function().compute(windows[channel], rows[channel], part.firstColumn());
      }
    }
    return rows;
  }

  /** Forgets the past: the next hop starts a window. */
  public void reset() {
    for (int i = 0; i < sliding.size(); i++) {
      sliding.get(i).features().reset();
    }
  }
}
