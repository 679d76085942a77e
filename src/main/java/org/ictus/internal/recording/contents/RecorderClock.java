package org.ictus.internal.recording.contents;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.time.zone.ZoneRules;
import java.util.Comparator;

/** A recorder writes local time with no zone, so it is taken to keep this machine's. */
public final class RecorderClock {
  private static final double JITTER_SECONDS = 1;

  private RecorderClock() {}

  /**
   * The time that passed between two readings of the clock, less what was recorded in it. Where an
   * hour comes twice, it is the shortest pause that fits.
   */
  public static double pauseSeconds(
      LocalDateTime earlier, LocalDateTime later, double recordedSeconds) {
    double byTheClock = ChronoUnit.MICROS.between(earlier, later) / 1e6 - recordedSeconds;
    ZoneRules zone = ZoneId.systemDefault().getRules();
    return zone.getValidOffsets(earlier).stream()
        .flatMap(
            from ->
                zone.getValidOffsets(later).stream()
                    .map(to -> byTheClock - (to.getTotalSeconds() - from.getTotalSeconds())))
        .filter(pause -> pause > -JITTER_SECONDS)
        .min(Comparator.naturalOrder())
        .orElse(byTheClock);
  }
}
