package org.ictus.internal.detect;

import java.util.stream.IntStream;

/** Gives each window its score. For one thread. */
interface WindowScorer {
  /** The conditioner holds the next hop. */
  default void hop() {}

  /** NaN if it cannot be scored. It may find more channels unusable. */
  double score(double[][] rows, boolean[] usable, double[] historySeconds);

  /** A long gap: the next window does not follow on from the last. */
  void interrupt();

  /** NaN if the channel had no score of its own in the last window. */
  double channelScore(int channel);

  /** The usable channels above the threshold in the last window, strongest first. */
  IntStream above(double threshold);

  /** See {@link Decision#whyBlind}. */
  default String whyBlind() {
    return "";
  }
}
