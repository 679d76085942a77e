package org.ictus.internal.stay;

import java.time.Instant;
import org.ictus.internal.common.Period;
import org.ictus.internal.common.WallClock;
import org.ictus.internal.eeg.Mode;
import org.ictus.internal.eeg.SampleBlock;
import org.jspecify.annotations.Nullable;

/**
 * Places a bed's streams on the clock. Within a stream, time comes from counting samples, and the
 * count is held against the machine's steady clock. The wall clock only says what to call it. Any
 * thread.
 */
public final class StayClock {
  /**
   * A clock that is behind the kept EEG by less than this is taken to be the one that is wrong. By
   * more, it is the earlier clock that was.
   */
  private static final double MOST_AHEAD_SECONDS = 45 * 60;

  /** 1980. A machine with no battery starts before it. */
  private static final double EARLIEST_SECONDS = 315_532_800;

  /** A live stream that claims to be from further away than this is placed by its arrival. */
  private static final double MOST_DELAY_SECONDS = 60;

  /** A live stream whose count has lost this much at once has had a gap, and is anchored afresh. */
  private static final double MOST_LAG_SECONDS = 5;

  private static final double MOST_DRIFT_SECONDS = 0.25;

  /** Beyond this the rate is wrong, and has an alarm of its own. */
  private static final double MOST_PACE_ERROR = 0.05;

  /** Samples come in bursts and wait for a worker, so the lag is the least over this long. */
  private static final double LAG_ROUND_SECONDS = 60;

  /** How a stream must be placed from now on: after time that was lost, or else at another pace. */
  public record Correction(double lostSeconds, double pace) {}

  private final WallClock clock;
  private final boolean live;
  private double sleptSeconds;

  /** When the present stream began, by the steady clock. */
  private double anchor;

  private double usualLag;
  private double leastLag;
  private double roundEnd;

  public StayClock(WallClock clock, Mode mode) {
    this.clock = clock;
    live = mode == Mode.LIVE;
  }

  /** Whether a time comes from a clock that has ever been set. */
  public static boolean isSet(double time) {
    return time > EARLIEST_SECONDS;
  }

  /** How long ago a block's first sample was taken, going by when the block arrived. */
  public double ageSeconds(SampleBlock block, double rateHz) {
    double queued = live ? (clock.nanos() - block.arrivalNanos()) / 1e9 : 0;
    return block.count() / rateHz + (queued > 0 && queued < MOST_DELAY_SECONDS ? queued : 0);
  }

  /**
   * When a stream begins. If that is before the end of what is kept, the caller must move that
   * back.
   *
   * @param stated by the file or the sender; null if neither says
   * @param ageSeconds of its first sample
   * @param keptTo the end of the stay so far; NaN if it has nothing
   */
  public synchronized double start(@Nullable Instant stated, double ageSeconds, double keptTo) {
    double now = Period.seconds(clock.now());
    double arrived = now - ageSeconds;
    double wanted = stated == null ? arrived : Period.seconds(stated);
    wanted = live && Math.abs(wanted - arrived) > MOST_DELAY_SECONDS ? arrived : wanted;
    boolean follows =
        keptTo > wanted && (!live || keptTo - wanted < MOST_AHEAD_SECONDS || !isSet(wanted));
    usualLag = Double.NaN;
    anchorAt(steady() - (now - wanted));
    return Timeline.startFrom(follows ? keptTo : wanted);
  }

  private void anchorAt(double steadySeconds) {
    anchor = steadySeconds;
    leastLag = Double.POSITIVE_INFINITY;
    roundEnd = LAG_ROUND_SECONDS;
  }

  /** Follows a live stream whose samples so far make this many seconds. Mostly null. */
  public synchronized @Nullable Correction check(double countedSeconds, double pace) {
    if (!live) {
      return null;
    }
    leastLag = Math.min(leastLag, steady() - anchor - countedSeconds * pace);
    if (countedSeconds < roundEnd) {
      return null;
    }
    // A sender's steady delay is no lag: its own time stamps placed the stream.
    usualLag = Double.isNaN(usualLag) ? Math.max(0, leastLag) : usualLag;
    double lag = leastLag - usualLag;
    leastLag = Double.POSITIVE_INFINITY;
    roundEnd = countedSeconds + LAG_ROUND_SECONDS;
    if (lag >= MOST_LAG_SECONDS) {
      anchorAt(anchor + countedSeconds * pace + lag);
      return new Correction(lag, pace);
    }
    double truePace = pace + lag / countedSeconds;
    return Math.abs(lag) >= MOST_DRIFT_SECONDS && Math.abs(truePace - 1) < MOST_PACE_ERROR
        ? new Correction(0, truePace)
        : null;
  }

  /** The machine slept, which its steady clock did not count. */
  public synchronized void slept(double seconds) {
    sleptSeconds += seconds;
    leastLag += seconds;
    if (seconds > 0) {
      usualLag = Double.isNaN(usualLag) ? 0 : usualLag;
      roundEnd = 0;
    }
  }

  /** When the present stream began, by the wall clock as it now stands. */
  public synchronized double startByTheWall() {
    return Period.seconds(clock.now()) - (steady() - anchor);
  }

  private double steady() {
    return clock.nanos() / 1e9 + sleptSeconds;
  }
}
