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

  /** Raw samples as received, before the detector sees them. */
  default void samples(SampleBlock block) {}

  /** A window was decided. The score is NaN if nothing in it was usable. */
  default void window(double endSeconds, double score, double threshold) {}

  /** May add fields to a {@code seizure.started} event that is about to be published. */
  default News.SeizureStarted seizureStarting(News.SeizureStarted news) {
    return news;
  }

  /** All that came before belongs to another person. A new stream begins before any samples. */
  default void patientChanged() {}
}
