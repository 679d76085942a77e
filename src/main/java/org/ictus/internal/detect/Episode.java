package org.ictus.internal.detect;

import java.util.List;
import org.ictus.internal.common.Period;

/**
 * An alarm, or a possible seizure that has raised none, as it is known at one moment. Times are
 * signal seconds.
 *
 * @param suspectedSeconds when it first passed the lower threshold
 * @param raisedSeconds when it began to ring; NaN if it has not
 * @param endSeconds its estimated end, or while it goes on the last moment at which it was seen
 * @param clearedSeconds when it was found to be over, or given up; NaN while it goes on
 * @param blind the times between its edges that were not watched
 * @param underWay it was there as soon as watching began, so its real onset may be earlier
 * @param interrupted its end went unseen, so it ends where it was last seen
 * @param score its highest
 * @param channels those that drove it, strongest first
 */
public record Episode(
    double onsetSeconds,
    double suspectedSeconds,
    double raisedSeconds,
    double endSeconds,
    double clearedSeconds,
    List<Period> blind,
    boolean underWay,
    boolean interrupted,
    double score,
    List<String> channels,
    Focus focus) {
  public boolean rang() {
    return !Double.isNaN(raisedSeconds);
  }

  public boolean isOver() {
    return !Double.isNaN(clearedSeconds);
  }

  /** From edge to edge. */
  public double durationSeconds() {
    return endSeconds - onsetSeconds;
  }

  public double blindSeconds() {
    return Period.total(blind);
  }

  public double seenSeconds() {
    return durationSeconds() - blindSeconds();
  }
}
