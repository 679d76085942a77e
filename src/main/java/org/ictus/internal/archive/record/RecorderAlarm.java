package org.ictus.internal.archive.record;

import org.ictus.internal.alarm.Cause;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.EventSink;
import org.ictus.internal.alarm.EventType;
import org.ictus.internal.eeg.Mode;
import org.jspecify.annotations.Nullable;

/** One {@code storage} alarm of the recorder, which stands for as long as its cause. Any thread. */
final class RecorderAlarm {
  private final String bed;
  private final Mode mode;
  private final EventSink events;
  private @Nullable String alarmId;
  private String message = "";

  RecorderAlarm(String bed, Mode mode, EventSink events) {
    this.bed = bed;
    this.mode = mode;
    this.events = events;
  }

  synchronized void raise(String why) {
    if (alarmId == null) {
      alarmId = Event.newId();
      message = why;
      publish(EventType.TECHNICAL_STARTED, alarmId);
    }
  }

  synchronized void clear() {
    if (alarmId != null) {
      publish(EventType.TECHNICAL_ENDED, alarmId);
      alarmId = null;
    }
  }

  private void publish(EventType type, String id) {
    events.publish(
        Event.now(type, bed, mode)
            .with("alarm_id", id)
            .with("cause", Cause.STORAGE.id())
            .with("message", message));
  }
}
