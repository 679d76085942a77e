package org.ictus.internal.monitor;

import org.ictus.internal.alarm.Announcer;
import org.ictus.internal.alarm.Cause;
import org.ictus.internal.alarm.TechnicalAlarm;

/** The alarm for some unusable channels, while the rest are watched. The caller locks. */
final class ElectrodeAlarm {
  /** A pop masks a channel for about a window, which alone is not worth an alarm. */
  private static final double LASTING_SECONDS = 10;

  private final TechnicalAlarm alarm;
  private int toldChannels;
  private double worseSinceSeconds = Double.NaN;

  ElectrodeAlarm(Announcer events) {
    alarm = events.alarm(Cause.BAD_SIGNAL);
  }

  /** Twice as many faulty channels as were last told of is new news, and rings again. */
  void saw(Sight sight, int faultyChannels, double seconds) {
    if (faultyChannels == 0) {
      clear();
    } else if (faultyChannels < 2 * toldChannels) {
      worseSinceSeconds = Double.NaN;
    } else if (Double.isNaN(worseSinceSeconds)) {
      worseSinceSeconds = seconds;
    } else if (seconds - worseSinceSeconds >= LASTING_SECONDS) {
      clear();
      toldChannels = faultyChannels;
      alarm.raise("Some channels are unusable: " + sight.detail() + ". Check the electrodes.");
    }
  }

  /** Time in which nothing was seen is no evidence against any one channel. */
  void interrupt() {
    worseSinceSeconds = Double.NaN;
  }

  void clear() {
    toldChannels = 0;
    interrupt();
    alarm.clear();
  }
}
