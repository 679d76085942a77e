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

  /** The analysed channels that drive the score, strongest first. Allocates. */
  List<String> drivingChannels();

  /** Why a recorded channel is unusable in this window. */
  Fault fault(int recordedChannel);

  /** Whether an analysed channel took part; see {@link Detector#derivations}. */
  boolean usable(int analysedChannel);
}
