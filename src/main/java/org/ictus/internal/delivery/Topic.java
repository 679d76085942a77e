package org.ictus.internal.delivery;

import java.util.Locale;
import org.ictus.internal.alarm.Alarm;

/** The kinds of event that an outlet can ask for. */
public enum Topic {
  SEIZURE,
  /** The technical alarms during which a seizure would go unseen. */
  BLIND,
  /** Every technical alarm, blindness included. */
  TECHNICAL,
  POSSIBLE,
  PATTERN,
  HEARTBEAT,
  ALL;

  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** An event's most exact topic. It is {@link #ALL} for one that has no other. */
  static Topic of(Notice notice) {
    Alarm alarm = notice.alarm();
    boolean blind = alarm != null && alarm.blind();
    return switch (notice.event().type()) {
      case SEIZURE_STARTED, SEIZURE_PROLONGED, SEIZURE_ENDED -> SEIZURE;
      case TECHNICAL_STARTED, TECHNICAL_ENDED -> blind ? BLIND : TECHNICAL;
      case ALARM_UNACKNOWLEDGED, ALARM_ACKNOWLEDGED -> alarm == null ? ALL : of(alarm);
      case SEIZURE_POSSIBLE, POSSIBLE_ENDED -> POSSIBLE;
      case PATTERN_STARTED, PATTERN_ENDED -> PATTERN;
      case MONITOR_HEARTBEAT -> HEARTBEAT;
      default -> ALL;
    };
  }

  static Topic of(Alarm alarm) {
    return switch (alarm.kind()) {
      case Alarm.SEIZURE -> SEIZURE;
      case Alarm.TECHNICAL -> alarm.blind() ? BLIND : TECHNICAL;
      case Alarm.POSSIBLE -> POSSIBLE;
      default -> ALL;
    };
  }

  boolean includes(Topic exact) {
    return this == exact || this == ALL || (this == TECHNICAL && exact == BLIND);
  }

  /** Whether its events are about something that rings. */
  public boolean isAlarm() {
    return this == SEIZURE || this == BLIND || this == TECHNICAL;
  }
}
