package org.ictus.internal.alarm;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.ictus.internal.eeg.Mode;
import org.jspecify.annotations.Nullable;

/** A technical alarm about what the beds share: one for all the beds it affects. Any thread. */
public final class OwnAlarm {
  /** Stands for the bed in an alarm that concerns several. */
  public static final String WARD = "ward";

  private final Cause cause;
  private final String bed;
  private final Mode mode;
  private final EventSink sink;
  private @Nullable Event started;

  public OwnAlarm(Cause cause, List<HubOptions.BedOptions> beds, EventSink sink) {
    this.cause = cause;
    this.bed = beds.size() == 1 ? beds.get(0).name() : WARD;
    this.mode =
        beds.stream()
            .map(HubOptions.BedOptions::mode)
            .min(Comparator.naturalOrder())
            .orElse(Mode.LIVE);
    this.sink = sink;
  }

  /** Does nothing if it is raised already. */
  public synchronized void raise(String message, Map<String, Object> more) {
    if (started != null) {
      return;
    }
    Event event =
        Event.now(EventType.TECHNICAL_STARTED, bed, mode)
            .with("alarm_id", Event.newId())
            .with("cause", cause.id())
            .with("message", message);
    for (Map.Entry<String, Object> field : more.entrySet()) {
      event = event.with(field.getKey(), field.getValue());
    }
    started = event;
    sink.publish(event);
  }

  public synchronized void clear() {
    if (started != null) {
      Event ended = Event.now(EventType.TECHNICAL_ENDED, bed, mode);
      sink.publish(
          new Event(ended.id(), ended.type(), ended.timestamp(), bed, mode, started.fields()));
      started = null;
    }
  }
}
