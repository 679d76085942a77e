package org.ictus.internal.monitor;

import java.time.Instant;
import java.util.Locale;
import org.ictus.internal.alarm.BedState;
import org.ictus.internal.detect.Ruling;

/**
 * A window's score, as other programs get it.
 *
 * @param score NaN while the bed is blind
 * @param takenNanos when the window's last sample was taken, by {@link System#nanoTime}
 */
public record LiveScore(
    double timeS, Instant at, double score, double threshold, State state, long takenNanos) {
  /** The LSL stream gives each as its code. */
  public enum State {
    BLIND(0),
    STARTING(1),
    DEGRADED(2),
    MONITORING(3),
    POSSIBLE(4),
    SEIZURE(5);

    public final int code;

    State(int code) {
      this.code = code;
    }

    public String id() {
      return name().toLowerCase(Locale.ROOT);
    }

    static State of(BedState bed, double score, Ruling ruling) {
      if (Double.isNaN(score) || !(bed.isWatched() || bed == BedState.STARTING)) {
        return BLIND;
      }
      if (ruling.inSeizure() || ruling.inPossibleSeizure()) {
        return ruling.inSeizure() ? SEIZURE : POSSIBLE;
      }
      return bed == BedState.STARTING ? STARTING : bed == BedState.DEGRADED ? DEGRADED : MONITORING;
    }
  }
}
