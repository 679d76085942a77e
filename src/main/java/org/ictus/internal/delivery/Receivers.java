package org.ictus.internal.delivery;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.ictus.internal.alarm.Alarm;
import org.ictus.internal.alarm.AlarmHub;
import org.ictus.internal.alarm.Announcer;
import org.ictus.internal.alarm.Courier;
import org.ictus.internal.alarm.Delivery;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.EventType;
import org.ictus.internal.alarm.Journal;
import org.ictus.internal.alarm.News;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.WallClock;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Every webhook of a run: which bed's events go where, and the {@code delivery} alarms. */
public final class Receivers implements Courier {
  private static final Logger LOG = LoggerFactory.getLogger(Receivers.class);
  private static final Set<EventType> LOCAL_ONLY =
      Set.of(
          EventType.STREAM_STARTED,
          EventType.SEIZURE_POSSIBLE,
          EventType.POSSIBLE_ENDED,
          EventType.LABEL_CAUGHT,
          EventType.LABEL_MISSED);

  private final Map<String, Receiver> byKey = new LinkedHashMap<>();
  private final Map<String, Set<Receiver>> byBed = new HashMap<>();
  private final List<DeliveryAlarm> alarms = new ArrayList<>();
  private final WallClock clock;
  private @Nullable AlarmHub hub;

  /** Takes each bed's webhooks, by its name. Beds that name the same URL share its queue. */
  public Receivers(Map<String, List<Webhook>> beds, WallClock clock) {
    this(beds, clock, new WebhookClient());
  }

  public Receivers(Map<String, List<Webhook>> beds, WallClock clock, Transport transport) {
    this.clock = clock;
    for (Map.Entry<String, List<Webhook>> bed : beds.entrySet()) {
      var own = new LinkedHashSet<Receiver>();
      for (Webhook webhook : bed.getValue()) {
        Receiver receiver =
            byKey.computeIfAbsent(
                webhook.key(), key -> new Receiver(webhook, transport, clock, this::record));
        if (!receiver.webhook().signsLike(webhook)) {
          throw new BadInputException(
              "Bed "
                  + bed.getKey()
                  + " gives a webhook URL a second secret. Give each URL one secret.");
        }
        own.add(receiver);
      }
      byBed.put(bed.getKey(), own);
    }
  }

  @Override
  public void start(AlarmHub hub, @Nullable Journal stored) {
    this.hub = hub;
    for (Receiver receiver : byKey.values()) {
      List<Announcer> served =
          byBed.entrySet().stream()
              .filter(bed -> bed.getValue().contains(receiver))
              .map(bed -> hub.announcer(bed.getKey()))
              .toList();
      String name =
          "%s (URL %s of %s)"
              .formatted(receiver.webhook().label(), alarms.size() + 1, byKey.size());
      alarms.add(new DeliveryAlarm(receiver, name, hub, Announcer.shared(served)));
    }
    if (stored != null) {
      byKey.forEach((key, receiver) -> receiver.resume(stored.pending(key)));
    }
  }

  /** A receiver is not told of its own failure. */
  @Override
  public List<String> recipients(Event event) {
    if (LOCAL_ONLY.contains(event.type())) {
      return List.of();
    }
    String failing =
        event.news() instanceof News.TechnicalStarted started
            ? started.receiver()
            : event.news() instanceof News.TechnicalEnded ended ? ended.receiver() : null;
    Collection<Receiver> all = event.bed().equals(Announcer.WARD) ? byKey.values() : List.of();
    Set<Receiver> own = byBed.get(event.bed());
    return (own == null ? all : own)
        .stream()
            .filter(r -> !r.webhook().label().equals(failing))
            .map(r -> r.webhook().key())
            .toList();
  }

  @Override
  public void send(Event event, List<String> recipients) {
    recipients.forEach(key -> Objects.requireNonNull(byKey.get(key)).offer(event));
  }

  @Override
  public void tick() {
    for (Receiver receiver : byKey.values()) {
      receiver.tick();
      receiver.refusedAlarmIds().stream()
          .filter(alarmId -> hub().alarm(alarmId).filter(Alarm::ringing).isEmpty())
          .forEach(receiver::giveUp);
    }
    alarms.forEach(DeliveryAlarm::update);
  }

  public List<ReceiverStatus> statuses() {
    return byKey.values().stream().map(Receiver::status).toList();
  }

  private void record(Delivery delivery) {
    hub().record(delivery);
    if (delivery.status() == Delivery.Status.ABANDONED) {
      LOG.warn("A webhook will not get event {}: {}.", delivery.eventId(), delivery.detail());
    }
  }

  private AlarmHub hub() {
    return Objects.requireNonNull(hub, "The hub starts its courier first");
  }

  @Override
  public void finish() throws InterruptedException {
    LastCall.make(byKey.values(), clock);
  }
}
