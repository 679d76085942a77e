package org.ictus.internal.recording.contents;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Turns the times of a label file into signal time. Other programs know nothing of a recording's
 * pauses, and count its stored samples.
 */
public final class LabelClock {
  /** The seconds paused so far, by the stored time of each pause. */
  private final NavigableMap<Double, Double> pausedBy = new TreeMap<>();

  /**
   * @param statedSeconds the recording's length by the label file, or NaN. Ictus's own files give
   *     it, pauses included, which shows that they are in signal time already.
   */
  public LabelClock(Contents contents, double statedSeconds) {
    double paused = 0;
    for (Gap pause : contents.breaks().pauses()) {
      pausedBy.put(pause.onsetSeconds() - paused, paused + pause.durationSeconds());
      paused += pause.durationSeconds();
    }
    if (statedSeconds > contents.durationSeconds() - paused / 2) {
      pausedBy.clear();
    }
  }

  /** Whether any time differs from signal time. */
  public boolean skipsPauses() {
    return !pausedBy.isEmpty();
  }

  public double onsetSeconds(double written) {
    return written + paused(pausedBy.floorEntry(written));
  }

  /** What ends just where the recording paused does not take in the pause. */
  public double endSeconds(double written) {
    return written + paused(pausedBy.lowerEntry(written));
  }

  /** The other way round. A moment within a pause is written as the pause's place. */
  public double written(double signalSeconds) {
    double written = signalSeconds;
    for (Map.Entry<Double, Double> pause : pausedBy.entrySet()) {
      if (written > pause.getKey()) {
        written = Math.max(pause.getKey(), signalSeconds - pause.getValue());
      }
    }
    return written;
  }

  private static double paused(Map.@Nullable Entry<Double, Double> before) {
    return before == null ? 0 : before.getValue();
  }
}
