package org.ictus.internal.features.scalp;

import java.util.List;
import java.util.Optional;
import org.ictus.internal.features.FeatureFamily;
import org.ictus.internal.features.GroupWindows;
import org.ictus.internal.features.SlidingFeatures;
import org.ictus.internal.features.WindowFunction;
import org.ictus.internal.features.WindowShape;
import org.ictus.internal.signal.Hop;
import org.ictus.internal.simd.Simd;

/** Whether activity fills the window, as a seizure's does, or comes in bursts, as artefacts do. */
public final class EnvelopeFamily implements FeatureFamily {
  private static final List<String> NAMES =
      ScalpFamily.ofSignalAndSlope("envelope", "kurtosis", "skew", "spread", "floor", "latest");

  @Override
  public List<String> names() {
    return NAMES;
  }

  @Override
  public int minSamples(String name) {
    return ScalpFamily.MIN_SAMPLES;
  }

  @Override
  public WindowFunction wholeWindow(List<String> wanted, int windowSamples, double rateHz) {
    var picker = new Picker(wanted, windowSamples, Simd.scalar());
    double[] group = Simd.scalar().newGroup(windowSamples);
    return (window, out, offset) -> {
      System.arraycopy(window, 0, group, Simd.PADDING, windowSamples);
      picker.envelopes.take(group);
      picker.write(0, out, offset);
    };
  }

  /** Not incremental, since the mean moves, but it measures the channels side by side. */
  @Override
  public Optional<SlidingFeatures> sliding(List<String> wanted, WindowShape shape, Hop hop) {
    var picker = new Picker(wanted, shape.windowSamples(), hop.simd());
    var windows = new GroupWindows(hop, shape.windowSamples());
    int lanes = hop.simd().lanes();
    return Optional.of(
        new SlidingFeatures() {
          @Override
          public void advance() {
            windows.advance();
          }

          @Override
          public void read(double[][] rows, int firstColumn) {
            for (int channel = 0; channel < hop.channels(); channel++) {
              if (channel % lanes == 0) {
                picker.envelopes.take(windows.groups()[channel / lanes]);
              }
              picker.write(channel % lanes, rows[channel], firstColumn);
            }
          }

          /** A whole window comes before the next reading, and pushes the past out. */
          @Override
          public void reset() {}
        });
  }

  private static final class Picker {
    final Envelopes envelopes;
    private final int[] picked;
    private final double[] all = new double[NAMES.size()];

    Picker(List<String> wanted, int windowSamples, Simd simd) {
      envelopes = new Envelopes(windowSamples, simd);
      picked = wanted.stream().mapToInt(NAMES::indexOf).toArray();
    }

    void write(int lane, double[] out, int offset) {
      envelopes.describe(lane, all);
      for (int i = 0; i < picked.length; i++) {
        out[offset + i] = all[picked[i]];
      }
    }
  }
}
