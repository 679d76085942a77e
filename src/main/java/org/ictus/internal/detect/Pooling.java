package org.ictus.internal.detect;

/**
 * How the channels' decisions become a window's score: each is smoothed over time, and the highest
 * are averaged.
 *
 * @param newestWeight the newest window's weight in the exponential mean; 1 for no smoothing
 * @param channelShare the share of the usable channels to average, rounded up
 * @param minChannels but no fewer than this, if there are so many
 */
public record Pooling(double newestWeight, double channelShare, int minChannels) {
  /** The highest channel, unsmoothed. */
  public static final Pooling HIGHEST = new Pooling(1, 0, 1);

  public Pooling {
    Require.that(
        newestWeight > 0
            && newestWeight <= 1
            && channelShare >= 0
            && channelShare <= 1
            && minChannels > 0,
        "the pooling is out of range");
  }

  /** How many of so many usable channels are averaged. */
  public int channelsOf(int usable) {
    return Math.min(usable, Math.max(minChannels, (int) Math.ceil(usable * channelShare - 1e-9)));
  }
}
