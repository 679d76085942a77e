package org.ictus.internal.delivery;

import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.News;

/** The order in which waiting events go out, most urgent first. */
enum Urgency {
  SEIZURE,
  BLINDNESS,
  FAULT,
  STATUS,
  REMINDER,
  ROUTINE,
  HEARTBEAT;

  static Urgency of(Event event) {
    return switch (event.type()) {
      case SEIZURE_STARTED, SEIZURE_PROLONGED -> SEIZURE;
      case TECHNICAL_STARTED -> ((News.TechnicalStarted) event.news()).blind() ? BLINDNESS : FAULT;
      case WARD_STATUS -> STATUS;
      case ALARM_UNACKNOWLEDGED -> REMINDER;
      case MONITOR_HEARTBEAT -> HEARTBEAT;
      default -> ROUTINE;
    };
  }

  /** Whether such an event makes an alarm ring, so that an outlet must take it in time. */
  boolean isAlarm() {
    return compareTo(FAULT) <= 0;
  }
}
