package org.ictus.internal.detect;

import org.ictus.internal.signal.Fault;

/**
 * The verdict on one window. Reused, so valid only during the call that hands it over. Times are
 * seconds from the detector's first sample.
 */
public interface Decision extends Ruling {
  double threshold();

  /** The score that marks a possible seizure; never above {@link #threshold}. */
  double possibleThreshold();

  /** An analysed channel's own score; NaN if it is unusable. */
  double channelScore(int analysedChannel);

  /**
   * Why there is no score, as a sentence. Empty if there is one, or if it is only that no channel
   * is usable.
   */
  default String whyBlind() {
    return "";
  }

  /** Why a recorded channel is unusable in this window. */
  Fault fault(int recordedChannel);

  /** Whether an analysed channel took part; see {@link Detector#derivations}. */
  boolean usable(int analysedChannel);
}
