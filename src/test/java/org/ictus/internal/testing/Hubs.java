package org.ictus.internal.testing;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.ictus.internal.alarm.Alarm;
import org.ictus.internal.alarm.AlarmHub;
import org.ictus.internal.alarm.Cause;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.HubOptions;
import org.ictus.internal.alarm.News;
import org.ictus.internal.common.WallClock;
import org.ictus.internal.delivery.Messages;
import org.ictus.internal.delivery.Outlet;
import org.ictus.internal.delivery.Receivers;
import org.ictus.internal.delivery.Transport;
import org.ictus.internal.delivery.Webhook;
import org.ictus.internal.delivery.WebhookClient;
import org.ictus.internal.eeg.Mode;

/** Hubs and events for tests. */
public final class Hubs {
  public static final String BED = "bed-1";

  private Hubs() {}

  public static AlarmHub open(Path state, Webhook... webhooks) {
    return open(state, WallClock.SYSTEM, receivers(WallClock.SYSTEM, webhooks));
  }

  public static AlarmHub open(Path state, WallClock clock, Receivers receivers) {
    return AlarmHub.open(
        new HubOptions(state, Map.of(BED, Mode.LIVE), HubOptions.DEFAULT_REPEAT_INTERVAL, clock),
        receivers);
  }

  public static Receivers receivers(WallClock clock, Webhook... webhooks) {
    return receivers(Map.of(BED, List.of(webhooks)), clock);
  }

  /** Takes each bed's plain webhooks, by its name. */
  public static Receivers receivers(Map<String, List<Webhook>> beds, WallClock clock) {
    return receivers(beds, clock, new WebhookClient());
  }

  public static Receivers receivers(
      Map<String, List<Webhook>> beds, WallClock clock, Transport transport) {
    return new Receivers(Outlet.ofWebhooks(beds), Messages.WITHOUT_LINKS, clock, transport);
  }

  public static Webhook unsigned(WebhookServer server) {
    return Webhook.of(server.url(), null);
  }

  public static Event event(News news) {
    return event(BED, Mode.LIVE, news);
  }

  public static Event event(String bed, Mode mode, News news) {
    return new Event(Event.newId(), WallClock.SYSTEM.now(), bed, mode, news);
  }

  public static News.SeizureStarted started(
      String alarmId, double onsetSeconds, double raisedSeconds, String... channels) {
    return new News.SeizureStarted(
        alarmId,
        onsetSeconds,
        raisedSeconds,
        1,
        List.of(channels),
        1,
        null,
        null,
        null,
        Double.NaN,
        null,
        null);
  }

  public static News.SeizureEnded ended(String alarmId, double durationSeconds) {
    return new News.SeizureEnded(alarmId, durationSeconds, 0, false, null, null, Double.NaN);
  }

  public static Event seizure(String alarmId) {
    return event(started(alarmId, 10, 15, "C3"));
  }

  public static Event fault(String alarmId) {
    return fault(alarmId, "Silence.");
  }

  public static Event fault(String alarmId, String message) {
    return event(new News.TechnicalStarted(alarmId, Cause.NO_SIGNAL, false, message, null));
  }

  public static Event mended(String alarmId) {
    return event(new News.TechnicalEnded(alarmId, Cause.NO_SIGNAL, "Silence.", null, null));
  }

  public static List<Alarm> caused(AlarmHub hub, Cause cause) {
    return hub.alarms().stream().filter(alarm -> cause.id().equals(alarm.cause())).toList();
  }
}
