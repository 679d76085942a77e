package org.ictus.internal.monitor;

import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.EventSink;
import org.ictus.internal.alarm.EventType;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.eeg.Mode;

/** Makes and publishes one bed's events. */
record BedEvents(String bed, Mode mode, EventSink sink) {
  Event of(EventType type) {
    return Event.now(type, bed, mode);
  }

  void publish(Event event) {
    sink.publish(event);
  }

  /** Signal time for an event: to the millisecond. */
  static double seconds(double exact) {
    return Numbers.rounded(exact, 3);
  }
}
