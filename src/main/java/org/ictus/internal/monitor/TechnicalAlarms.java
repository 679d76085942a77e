package org.ictus.internal.monitor;

import java.util.EnumMap;
import java.util.Map;
import org.ictus.internal.alarm.Cause;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.EventType;

/** A bed's technical alarms: at most one open for each cause. Not thread-safe. */
final class TechnicalAlarms {
  private record Open(String id, String message) {}

  private final BedEvents events;
  private final Map<Cause, Open> open = new EnumMap<>(Cause.class);

  TechnicalAlarms(BedEvents events) {
    this.events = events;
  }

  boolean isOpen(Cause cause) {
    return open.containsKey(cause);
  }

  void raise(Cause cause, String message) {
    if (!isOpen(cause)) {
      var alarm = new Open(Event.newId(), message);
      open.put(cause, alarm);
      publish(EventType.TECHNICAL_STARTED, cause, alarm);
    }
  }

  void clear(Cause cause) {
    Open alarm = open.remove(cause);
    if (alarm != null) {
      publish(EventType.TECHNICAL_ENDED, cause, alarm);
    }
  }

  private void publish(EventType type, Cause cause, Open alarm) {
    events.publish(
        events
            .of(type)
            .with("alarm_id", alarm.id())
            .with("cause", cause.id())
            .with("message", alarm.message()));
  }
}
