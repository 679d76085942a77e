package org.ictus.internal.stay;

import java.util.Optional;
import org.ictus.internal.common.Period;
import org.ictus.internal.common.WallClock;

/** Notices when the wall clock is set, or the machine has slept. For one thread. */
public final class ClockWatch {
  private static final double LEAST_JUMP_SECONDS = 2;
  private static final long STEADY_READING_NANOS = 100_000_000;

  /**
   * How far the clock was set forward, or back if that is negative, and how long the machine slept.
   */
  public record Jump(double stepSeconds, double sleptSeconds) {}

  private final WallClock clock;
  private double offsetSeconds = Double.NaN;
  private double sleptSeconds;

  public ClockWatch(WallClock clock) {
    this.clock = clock;
    look();
  }

  /** What has happened since the last look. */
  public Optional<Jump> look() {
    long nanos = clock.nanos();
    double offset = Period.seconds(clock.now()) - nanos / 1e9;
    double slept = clock.sleptSeconds();
    if (clock.nanos() - nanos > STEADY_READING_NANOS) {
      return Optional.empty();
    }
    double jump = offset - offsetSeconds;
    // Where the system cannot tell, a jump forward is taken for sleep, which shows as not watched.
    double asleep = Double.isNaN(slept) ? Math.max(0, jump) : slept - sleptSeconds;
    offsetSeconds = offset;
    sleptSeconds = slept;
    return Math.abs(jump) >= LEAST_JUMP_SECONDS
        ? Optional.of(new Jump(beyondNoise(jump - asleep), beyondNoise(asleep)))
        : Optional.empty();
  }

  private static double beyondNoise(double seconds) {
    return Math.abs(seconds) < LEAST_JUMP_SECONDS / 2 ? 0 : seconds;
  }
}
