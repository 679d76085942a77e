package org.ictus.internal.detect;

import java.util.Arrays;

/** A {@link Pooling} at work. For one thread. */
final class Pool {
  /** Where smoothing starts from: the margin on the background's side. */
  private static final double AT_REST = -1;

  private final Pooling pooling;
  private final double[] smoothed;
  private final Ranking ranking;

  Pool(Pooling pooling, int channels) {
    this.pooling = pooling;
    smoothed = new double[channels];
    ranking = new Ranking(channels);
    rest();
  }

  /** Takes in a window's decisions, and returns its score; NaN if no channel is usable. */
  double score(double[] decisions, boolean[] usable) {
    ranking.clear();
    double weight = pooling.newestWeight();
    for (int channel = 0; channel < smoothed.length; channel++) {
      double newest = usable[channel] ? decisions[channel] : AT_REST;
      smoothed[channel] = weight * newest + (1 - weight) * smoothed[channel];
      if (usable[channel]) {
        ranking.add(smoothed[channel]);
      }
    }
    return ranking.meanOfHighest(pooling.channelsOf(ranking.count()));
  }

  double smoothed(int channel) {
    return smoothed[channel];
  }

  void rest() {
    Arrays.fill(smoothed, AT_REST);
  }
}
