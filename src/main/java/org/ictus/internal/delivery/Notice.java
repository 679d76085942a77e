package org.ictus.internal.delivery;

import java.time.Duration;
import org.ictus.internal.alarm.Actor;
import org.ictus.internal.alarm.Alarm;
import org.ictus.internal.alarm.AlarmHub;
import org.ictus.internal.alarm.Cause;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.EventType;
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

  /** Whether it stops an alarm ringing. */
  boolean settles() {
    return event.type() == EventType.ALARM_ACKNOWLEDGED
        || event.type() == EventType.TECHNICAL_ENDED;
  }

  /** Whether it is about the monitor's own stop. */
  boolean isOfStop() {
    return alarm != null && Cause.STOPPED.id().equals(alarm.cause());
  }

  /** With its alarm as a later notice knows it. */
  Notice asOf(Notice later) {
    return new Notice(event, later.alarm == null ? alarm : later.alarm, ignoredFor);
  }

  /** Without what a person wrote. */
  Notice withoutNote() {
    var actor = new Actor(event.actor().by(), null);
    return new Notice(event.by(actor), alarm, ignoredFor);
  }
}
