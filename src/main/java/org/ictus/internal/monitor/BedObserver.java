package org.ictus.internal.monitor;

import org.ictus.internal.alarm.News;
import org.ictus.internal.device.StreamStart;
import org.ictus.internal.eeg.SampleBlock;

/**
 * Gets a copy of what passes through a bed. Calls come one at a time from the bed's worker, so each
 * must copy what it needs and return: no I/O, no waiting and, for samples and windows, no
 * allocation.
 */
public interface BedObserver {
  /**
   * A stream begins at this signal time. Its sample n then lies at {@code originSeconds + n /
   * rate}.
   */
  default void streamStarted(StreamStart start, double originSeconds) {}

  /**
   * Whether this many more samples, a second's worth at least, could be taken. A replay waits until
   * they can, so an observer that has given up on its disk must say yes. Called from the source's
   * thread.
   */
  default boolean hasRoomFor(int samples) {
    return true;
  }

  /** Raw samples as received, before the detector sees them. */
  default void samples(SampleBlock block) {}

  /** A window was decided. The score is NaN if the bed was blind. */
  default void window(double endSeconds, double score, double threshold) {}

  /** May add fields to a {@code seizure.started} event that is about to be published. */
  default News.SeizureStarted seizureStarting(News.SeizureStarted news) {
    return news;
  }

  /** All that came before belongs to another person. A new stream begins before any samples. */
  default void patientChanged() {}
}
