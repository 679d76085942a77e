package org.ictus.internal.testing;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.ictus.internal.alarm.Alarm;
import org.ictus.internal.alarm.AlarmHub;
import org.ictus.internal.alarm.Cause;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.EventType;
import org.ictus.internal.alarm.HubOptions;
import org.ictus.internal.delivery.Webhook;
import org.ictus.internal.eeg.Mode;

/** Hubs and events for tests. */
public final class Hubs {
  public static final String BED = "bed-1";

  private Hubs() {}

  public static AlarmHub open(Path state, Webhook... webhooks) {
    return open(state, Duration.ofHours(1), webhooks);
  }

  public static AlarmHub open(Path state, Duration repeat, Webhook... webhooks) {
    return AlarmHub.open(
        new HubOptions(
            state, List.of(new HubOptions.BedOptions(BED, Mode.LIVE, List.of(webhooks))), repeat));
  }

  public static Webhook unsigned(WebhookServer server) {
    return Webhook.of(server.url(), null);
  }

  public static Event event(EventType type, String alarmId) {
    return Event.now(type, BED, Mode.LIVE).with("alarm_id", alarmId);
  }

  public static Event seizure(String alarmId) {
    return event(EventType.SEIZURE_STARTED, alarmId)
        .with("onset_s", 10.0)
        .with("channels", List.of("C3"));
  }

  public static Event fault(String alarmId) {
    return event(EventType.TECHNICAL_STARTED, alarmId)
        .with("cause", "no_signal")
        .with("message", "Silence.");
  }

  public static List<Alarm> caused(AlarmHub hub, Cause cause) {
    return hub.alarms().stream().filter(alarm -> cause.id().equals(alarm.cause())).toList();
  }
}
