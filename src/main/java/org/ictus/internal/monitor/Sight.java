package org.ictus.internal.monitor;

import java.util.List;
import org.ictus.internal.alarm.BedState;
import org.ictus.internal.alarm.Cause;

/**
 * What the detector could see in a window.
 *
 * @param unusable labels of the channels it could not use
 * @param detail those channels with their faults, for a person
 * @param complaint what the alarm says if it is blind
 * @param cause of that alarm
 */
record Sight(BedState state, List<String> unusable, String detail, String complaint, Cause cause) {

  static final Sight STARTING = new Sight(BedState.STARTING, List.of(), "");
  static final Sight STANDBY = new Sight(BedState.STANDBY, List.of(), "");
  static final Sight EMPTY = new Sight(BedState.EMPTY, List.of(), "");
  static final Sight RECOVERING =
      new Sight(
          BedState.STARTING,
          List.of(),
          "detection is running again, but under half of the last minute was scored");
  static final Sight CLEAR = new Sight(BedState.MONITORING, List.of(), "");

  Sight(BedState state, List<String> unusable, String detail) {
    this(state, unusable, detail, detail, Cause.BAD_SIGNAL);
  }

  static Sight blind(String why) {
    return new Sight(BedState.BLIND, List.of(), why);
  }
}
