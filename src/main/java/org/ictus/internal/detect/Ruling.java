package org.ictus.internal.detect;

import java.util.List;

/** What the alarm rule made of one window. Times are seconds from the detector's first sample. */
public interface Ruling {
  double endSeconds();

  double windowSeconds();

  /** NaN if no channel was usable. */
  double score();

  SeizureTracker.Change change();

  boolean inSeizure();

  /** The estimated start of the latest seizure. */
  double onsetSeconds();

  /** The estimated end of the latest seizure that has ended. */
  double offsetSeconds();

  /** What this window did to the possible seizure. One may hold several alarms, or none. */
  default SeizureTracker.Change possibleChange() {
    return change();
  }

  /** Whether a possible seizure is on, as it always is during an alarm. */
  default boolean inPossibleSeizure() {
    return inSeizure();
  }

  /** The estimated start of the latest possible seizure. */
  default double possibleOnsetSeconds() {
    return onsetSeconds();
  }

  /** The estimated end of the latest possible seizure that has ended. */
  default double possibleOffsetSeconds() {
    return offsetSeconds();
  }

  /**
   * Where the seizure is and how fast, as judged from all of it so far. Outside a possible seizure
   * it is of the last seconds, and takes a millisecond.
   */
  default Focus focus() {
    return Focus.UNCLEAR;
  }

  /** The analysed channels that drive the score, strongest first. Allocates. */
  default List<String> drivingChannels() {
    return List.of();
  }

  /** Drops the seizure that is on, so that it must be found anew. */
  void forgetSeizure();
}
