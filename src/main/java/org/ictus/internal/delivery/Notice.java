package org.ictus.internal.delivery;

import java.time.Duration;
import org.ictus.internal.alarm.Alarm;
import org.ictus.internal.alarm.AlarmHub;
import org.ictus.internal.alarm.Event;
import org.jspecify.annotations.Nullable;

/**
 * An event, with what a message about it needs to know.
 *
 * @param alarm the one that it is about, if that is still known
 * @param ignoredFor how long the alarm had rung when it was escalated; zero if it was not
 */
record Notice(Event event, @Nullable Alarm alarm, Duration ignoredFor) {
  Notice(Event event, @Nullable Alarm alarm) {
    this(event, alarm, Duration.ZERO);
  }

  static Notice of(Event event, AlarmHub hub) {
    return new Notice(event, hub.alarm(event.alarmId()).orElse(null));
  }
}
