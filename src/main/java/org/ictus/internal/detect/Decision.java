package org.ictus.internal.detect;

import java.util.List;
import org.ictus.internal.signal.Fault;

/**
 * The verdict on one window. Reused, so valid only during the call that hands it over. Times are
 * seconds from the detector's first sample.
 */
public interface Decision {
  double endSeconds();

  /** NaN if no channel was usable. */
  double score();

  double threshold();

  SeizureTracker.Change change();

  boolean inSeizure();

  /** The estimated start of the latest seizure. */
  double onsetSeconds();

  /** The estimated end of the latest seizure that has ended. */
  double offsetSeconds();

  /** The score that marks a possible seizure; never above {@link #threshold}. */
  double possibleThreshold();

  /** What this window did to the possible seizure. One may hold several alarms, or none. */
  SeizureTracker.Change possibleChange();

  /** Whether a possible seizure is on, as it always is during an alarm. */
  boolean inPossibleSeizure();

  /** The estimated start of the latest possible seizure. */
  double possibleOnsetSeconds();

  /** The estimated end of the latest possible seizure that has ended. */
  double possibleOffsetSeconds();

  /** Where the last seconds' discharge is. Allocates and takes a millisecond, so ask at a start. */
  Focus focus();

  /** An analysed channel's own score; NaN if it is unusable. */
  double channelScore(int analysedChannel);

  /** The analysed channels that drive the score, strongest first. Allocates. */
  List<String> drivingChannels();

  /** Why a recorded channel is unusable in this window. */
  Fault fault(int recordedChannel);

  /** Whether an analysed channel took part; see {@link Detector#derivations}. */
  boolean usable(int analysedChannel);
}
