package org.ictus.internal.stay;

import java.time.Instant;
import org.ictus.internal.common.Period;
import org.ictus.internal.common.WallClock;
import org.ictus.internal.eeg.Mode;
import org.ictus.internal.eeg.SampleBlock;
import org.jspecify.annotations.Nullable;

/**
 * Places a bed's streams on the clock. Within a stream, time comes from counting samples. For the
 * bed's worker.
 */
public final class StayClock {
  /** A live stream is put no further than this ahead of the true time, to follow what is kept. */
  private static final double MOST_AHEAD_SECONDS = 600;

  /** A live stream that claims to be from further away than this is placed by its arrival. */
  private static final double MOST_DELAY_SECONDS = 60;

  /** A live stream whose count has lost this much against the wall clock is anchored afresh. */
  private static final double MOST_LAG_SECONDS = 5;

  /** Samples come in bursts and wait for a worker, so the lag is the least over this long. */
  private static final double LAG_ROUND_SECONDS = 60;

  private final WallClock clock;
  private final boolean live;
  private double usualLag;
  private double leastLag;
  private double roundEnd;
  private double lastLook;

  public StayClock(WallClock clock, Mode mode) {
    this.clock = clock;
    live = mode == Mode.LIVE;
  }

  /** How long ago a block's first sample was taken, going by when the block arrived. */
  public double ageSeconds(SampleBlock block, double rateHz) {
    double queued = live ? (clock.nanos() - block.arrivalNanos()) / 1e9 : 0;
    return block.count() / rateHz + (queued > 0 && queued < MOST_DELAY_SECONDS ? queued : 0);
  }

  /**
   * When a stream begins. It follows the EEG that is kept, even if a replayed file says otherwise.
   *
   * @param stated by the file or the sender; null if neither says
   * @param ageSeconds of its first sample
   * @param keptTo the end of the stay so far; NaN if it has nothing
   */
  public double start(@Nullable Instant stated, double ageSeconds, double keptTo) {
    double arrived = now() - ageSeconds;
    double wanted = stated == null ? arrived : Period.seconds(stated);
    wanted = live && Math.abs(wanted - arrived) > MOST_DELAY_SECONDS ? arrived : wanted;
    boolean follows = keptTo > wanted && (!live || keptTo - wanted < MOST_AHEAD_SECONDS);
    double start = Timeline.startFrom(follows ? keptTo : wanted);
    usualLag = Double.NaN;
    leastLag = Double.POSITIVE_INFINITY;
    lastLook = start;
    roundEnd = start + LAG_ROUND_SECONDS;
    return start;
  }

  /**
   * How far a live stream that has been counted up to this time must be moved on, after a slow
   * amplifier, a gap of unknown length or a sleeping computer. Mostly 0. It is never moved back,
   * since that would hide EEG.
   */
  public double lost(double counted) {
    if (!live || counted - lastLook < 1) {
      return 0;
    }
    lastLook = counted;
    leastLag = Math.min(leastLag, now() - counted);
    if (counted < roundEnd) {
      return 0;
    }
    // A sender's steady delay is no lag: its own time stamps placed the stream.
    usualLag = Double.isNaN(usualLag) ? Math.max(0, leastLag) : usualLag;
    double lost = leastLag - usualLag >= MOST_LAG_SECONDS ? leastLag - usualLag : 0;
    leastLag = Double.POSITIVE_INFINITY;
    roundEnd = counted + lost + LAG_ROUND_SECONDS;
    return lost;
  }

  private double now() {
    return Period.seconds(clock.now());
  }
}
