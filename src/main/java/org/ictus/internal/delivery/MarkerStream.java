package org.ictus.internal.delivery;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.EventSink;
import org.ictus.internal.alarm.EventType;
import org.ictus.internal.common.Json;
import org.ictus.internal.device.lsl.Outlet;
import org.ictus.internal.device.lsl.StreamInfo;

/** Publishes a bed's alarms as an LSL marker stream: each marker is the event's JSON. */
public final class MarkerStream implements EventSink, AutoCloseable {
  private static final Set<EventType> ALARMS =
      Set.of(
          EventType.SEIZURE_POSSIBLE,
          EventType.POSSIBLE_ENDED,
          EventType.SEIZURE_STARTED,
          EventType.SEIZURE_PROLONGED,
          EventType.SEIZURE_ENDED,
          EventType.TECHNICAL_STARTED,
          EventType.TECHNICAL_ENDED);

  private final Outlet outlet;

  /** Announces the stream, which is named {@code ictus-BED}. */
  public MarkerStream(String bed) {
    String name = "ictus-" + bed;
    outlet =
        new Outlet(
            name,
            "Markers",
            0,
            StreamInfo.Format.STRING,
            name + "-markers",
            List.of(Map.of("label", "event")));
  }

  @Override
  public void publish(Event event) {
    if (ALARMS.contains(event.type())) {
      outlet.push(Json.line(event.shape()));
    }
  }

  @Override
  public void close() {
    try (outlet) {
      outlet.linger();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
