package org.ictus.internal.signal;

import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.eeg.StreamLayout;

/** What a model does to a stream before it takes features. A window is whole hops. */
public record Conditioning(
    double rateHz, Montage montage, Band band, int windowSamples, int hopSamples) {
  private static final int MAX_WINDOW_SAMPLES = 1 << 16;

  public Conditioning {
    if (!(rateHz > 2 * band.highHz() && rateHz <= StreamLayout.MAX_RATE_HZ)) {
      throw new BadInputException(
          "A rate of %s Hz cannot carry a band up to %s Hz."
              .formatted(Numbers.plain(rateHz), Numbers.plain(band.highHz())));
    }
    if (hopSamples < 4
        || windowSamples < hopSamples
        || windowSamples > MAX_WINDOW_SAMPLES
        || windowSamples % hopSamples != 0) {
      throw new BadInputException(
          ("A window of %s samples with a hop of %s is unusable: it must be whole hops of 4 samples"
                  + " or more, and at most %s samples.")
              .formatted(windowSamples, hopSamples, MAX_WINDOW_SAMPLES));
    }
  }

  public int windowHops() {
    return windowSamples / hopSamples;
  }

  public double windowSeconds() {
    return windowSamples / rateHz;
  }

  public double hopSeconds() {
    return hopSamples / rateHz;
  }

  /** Refuses a stream that is too slow to hold the band. */
  public void requireSuits(StreamLayout layout) {
    if (layout.rateHz() < 2 * band.highHz()) {
      throw new BadInputException(
          ("The signal's rate of %s Hz is too low: this model needs %s Hz or more."
                  + " If the rate is wrong, give --rate.")
              .formatted(Numbers.plain(layout.rateHz()), Numbers.plain(2 * band.highHz())));
    }
  }
}
