package org.ictus.internal.features;

import org.ictus.internal.common.BadInputException;

/** A sliding window of whole hops. */
public record WindowShape(int windowSamples, int hopSamples, double rateHz) {
  public WindowShape {
    if (hopSamples < 1 || windowSamples < hopSamples || windowSamples % hopSamples != 0) {
      throw new BadInputException(
          "A window of %s samples is not a whole number of hops of %s samples."
              .formatted(windowSamples, hopSamples));
    }
  }

  public int hops() {
    return windowSamples / hopSamples;
  }

  public double windowSeconds() {
    return windowSamples / rateHz;
  }

  public double hopSeconds() {
    return hopSamples / rateHz;
  }
}
