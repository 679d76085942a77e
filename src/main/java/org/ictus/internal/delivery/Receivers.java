package org.ictus.internal.delivery;

import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.ictus.internal.alarm.AlarmHub;
import org.ictus.internal.alarm.Announcer;
import org.ictus.internal.alarm.Cause;
import org.ictus.internal.alarm.Courier;
import org.ictus.internal.alarm.Delivery;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.EventType;
import org.ictus.internal.alarm.Journal;
import org.ictus.internal.alarm.News;
import org.ictus.internal.alarm.TechnicalAlarm;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.WallClock;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Every webhook of a run: which bed's events go where, and the {@code delivery} alarm. */
public final class Receivers implements Courier, Receiver.Listener {
  private static final Logger LOG = LoggerFactory.getLogger(Receivers.class);
  private static final Set<EventType> LOCAL_ONLY =
      Set.of(EventType.STREAM_STARTED, EventType.LABEL_CAUGHT, EventType.LABEL_MISSED);
  private static final Duration PATIENCE = Duration.ofSeconds(4);
  private static final Duration LONGEST_FLUSH = Duration.ofSeconds(10);

  private final Map<String, Receiver> byKey = new LinkedHashMap<>();
  private final Map<String, Set<Receiver>> byBed = new HashMap<>();
  private final Map<Receiver, TechnicalAlarm> alarms = new HashMap<>();
  private Consumer<Delivery> journal = unstarted -> {};

  /** Takes each bed's webhooks, by its name. Beds that name the same URL share its queue. */
  public Receivers(Map<String, List<Webhook>> beds, WallClock clock) {
    WebhookClient client = null;
    for (Map.Entry<String, List<Webhook>> bed : beds.entrySet()) {
      var own = new LinkedHashSet<Receiver>();
      for (Webhook webhook : bed.getValue()) {
        client = client == null ? new WebhookClient() : client;
        byKey.putIfAbsent(webhook.key(), new Receiver(webhook, client, clock, this));
        Receiver receiver = Objects.requireNonNull(byKey.get(webhook.key()));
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
    journal = hub::record;
    for (Receiver receiver : byKey.values()) {
      List<Announcer> served =
          byBed.entrySet().stream()
              .filter(bed -> bed.getValue().contains(receiver))
              .map(bed -> hub.announcer(bed.getKey()))
              .toList();
      alarms.put(
          receiver,
          new TechnicalAlarm(Announcer.shared(served), Cause.DELIVERY, receiver.webhook().label()));
    }
    if (stored != null) {
      byKey.forEach((key, receiver) -> stored.pending(key).forEach(receiver::offer));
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
        .stream().filter(r -> !r.webhook().label().equals(failing)).map(Receiver::key).toList();
  }

  @Override
  public void send(Event event, List<String> recipients) {
    recipients.forEach(key -> Objects.requireNonNull(byKey.get(key)).offer(event));
  }

  @Override
  public void tick() {
    byKey.values().forEach(Receiver::sendNext);
  }

  public List<ReceiverStatus> statuses() {
    return byKey.values().stream().map(Receiver::status).toList();
  }

  @Override
  public void attempted(Delivery delivery) {
    journal.accept(delivery);
    if (delivery.status() == Delivery.Status.ABANDONED) {
      LOG.warn("A webhook will not get event {}: {}.", delivery.eventId(), delivery.detail());
    }
  }

  @Override
  public void failing(Receiver receiver, String detail) {
    String label = receiver.webhook().label();
    int position = List.copyOf(byKey.keySet()).indexOf(receiver.key()) + 1;
    Objects.requireNonNull(alarms.get(receiver))
        .raise(
            "Alarms are not reaching %s (URL %s of %s): %s. Ictus keeps trying."
                .formatted(label, position, byKey.size(), detail));
  }

  @Override
  public void recovered(Receiver receiver) {
    Objects.requireNonNull(alarms.get(receiver)).clear();
  }

  @Override
  public void finish() throws InterruptedException {
    flush();
    stop();
  }

  /** Waits while deliveries succeed, within a bound. */
  private void flush() throws InterruptedException {
    byKey.values().forEach(Receiver::hurry);
    long start = System.nanoTime();
    long progressNanos = start;
    long delivered = -1;
    while (statuses().stream().anyMatch(status -> status.queued() > 0)) {
      long now = System.nanoTime();
      long total = statuses().stream().mapToLong(ReceiverStatus::delivered).sum();
      if (total != delivered) {
        delivered = total;
        progressNanos = now;
      }
      if (now - progressNanos > PATIENCE.toNanos() || now - start > LONGEST_FLUSH.toNanos()) {
        return;
      }
      Thread.sleep(10);
    }
  }

  private void stop() {
    for (Receiver receiver : byKey.values()) {
      receiver.stop();
      int left = receiver.status().queued();
      if (left > 0) {
        LOG.warn(
            "{} events have not reached {}. They go out at the next start with the same --state folder.",
            left,
            receiver.webhook().label());
      }
    }
  }
}
