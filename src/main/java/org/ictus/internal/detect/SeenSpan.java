package org.ictus.internal.detect;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ictus.internal.eeg.LabelledEvent;

/**
 * The parts of one seizure that were seen. Time in which nothing could be scored is unknown: it is
 * neither seizure nor its end. Times are signal seconds. Not thread-safe.
 */
public final class SeenSpan {
  /**
   * Blind for longer than this, a seizure is given up as interrupted. If it is still there
   * afterwards, that is a new alarm.
   */
  public static final double LOST_SECONDS = 60;

  private final List<LabelledEvent> earlier = new ArrayList<>();
  private final double onsetSeconds;
  private double fromSeconds;
  private double seenUntilSeconds;
  private double resumedSeconds = Double.NEGATIVE_INFINITY;

  public SeenSpan(double onsetSeconds, double raisedSeconds) {
    this.onsetSeconds = onsetSeconds;
    fromSeconds = onsetSeconds;
    seenUntilSeconds = Math.max(onsetSeconds, raisedSeconds);
  }

  /** A window that ends here was scored. */
  public void saw(double endSeconds, double windowSeconds) {
    if (endSeconds - windowSeconds > seenUntilSeconds) {
      earlier.add(LabelledEvent.seizure(fromSeconds, seenUntilSeconds - fromSeconds));
      fromSeconds = endSeconds - windowSeconds;
      resumedSeconds = endSeconds;
    }
    seenUntilSeconds = endSeconds;
  }

  /**
   * Cuts it at its estimated end, and returns whether that end was seen: not so if it was over when
   * sight came back.
   */
  public boolean endAt(double offsetSeconds) {
    if (offsetSeconds > resumedSeconds) {
      seenUntilSeconds = Math.max(fromSeconds, Math.min(seenUntilSeconds, offsetSeconds));
      return true;
    }
    LabelledEvent last = earlier.remove(earlier.size() - 1);
    fromSeconds = last.onsetSeconds();
    seenUntilSeconds = last.endSeconds();
    return false;
  }

  public boolean isLost(double nowSeconds) {
    return nowSeconds - seenUntilSeconds > LOST_SECONDS;
  }

  public double onsetSeconds() {
    return onsetSeconds;
  }

  /** The last moment at which it was seen. */
  public double endSeconds() {
    return seenUntilSeconds;
  }

  public double seenSeconds() {
    double seen = seenUntilSeconds - fromSeconds;
    for (int i = 0; i < earlier.size(); i++) {
      seen += earlier.get(i).durationSeconds();
    }
    return seen;
  }

  public double blindSeconds() {
    return Math.max(0, seenUntilSeconds - onsetSeconds - seenSeconds());
  }

  public List<LabelledEvent> parts() {
    return Stream.concat(
            earlier.stream(),
            Stream.of(LabelledEvent.seizure(fromSeconds, seenUntilSeconds - fromSeconds)))
        .toList();
  }
}
