package org.ictus.internal.alarm;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.ictus.internal.eeg.Mode;
import org.ictus.internal.testing.WebhookServer;

/** Hubs and events for tests. */
final class Hubs {
  static final String BED = "bed-1";

  private Hubs() {}

  static AlarmHub open(Path state, Webhook... webhooks) {
    return open(state, Duration.ofHours(1), webhooks);
  }

  static AlarmHub open(Path state, Duration repeat, Webhook... webhooks) {
    return AlarmHub.open(
        new HubOptions(
            state, List.of(new HubOptions.BedOptions(BED, Mode.LIVE, List.of(webhooks))), repeat));
  }

  static Webhook unsigned(WebhookServer server) {
    return Webhook.of(server.url(), null);
  }

  static Event event(EventType type, String alarmId) {
    return Event.now(type, BED, Mode.LIVE).with("alarm_id", alarmId);
  }

  static Event seizure(String alarmId) {
    return event(EventType.SEIZURE_STARTED, alarmId)
        .with("onset_s", 10.0)
        .with("channels", List.of("C3"));
  }

  static Event fault(String alarmId) {
    return event(EventType.TECHNICAL_STARTED, alarmId)
        .with("cause", "no_signal")
        .with("message", "Silence.");
  }

  static List<Alarm> caused(AlarmHub hub, Cause cause) {
    return hub.alarms().stream().filter(alarm -> cause.id().equals(alarm.cause())).toList();
  }
}
