package org.ictus.internal.delivery;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ScheduledExecutorService;
import java.util.function.Consumer;
import org.ictus.internal.alarm.Cause;
import org.ictus.internal.alarm.Delivery;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.EventSink;
import org.ictus.internal.alarm.EventType;
import org.ictus.internal.alarm.HubOptions;
import org.ictus.internal.alarm.Journal;
import org.ictus.internal.alarm.OwnAlarm;
import org.ictus.internal.common.BadInputException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Every webhook of a run: which bed's events go where, and the {@code delivery} alarm. */
public final class Receivers implements Receiver.Listener {
  private static final Logger LOG = LoggerFactory.getLogger(Receivers.class);
  private static final Set<EventType> LOCAL_ONLY =
      Set.of(EventType.STREAM_STARTED, EventType.LABEL_CAUGHT, EventType.LABEL_MISSED);
  private static final Duration PATIENCE = Duration.ofSeconds(4);
  private static final Duration LONGEST_FLUSH = Duration.ofSeconds(10);

  private final Map<String, Receiver> byKey = new LinkedHashMap<>();
  private final Map<String, Set<Receiver>> byBed = new HashMap<>();
  private final Map<Receiver, OwnAlarm> alarms = new HashMap<>();
  private final Consumer<Delivery> journal;

  public Receivers(
      List<HubOptions.BedOptions> beds,
      ScheduledExecutorService timer,
      EventSink hub,
      Consumer<Delivery> journal) {
    this.journal = journal;
    var served = new LinkedHashMap<Receiver, List<HubOptions.BedOptions>>();
    WebhookClient client = null;
    for (HubOptions.BedOptions bed : beds) {
      var own = new LinkedHashSet<Receiver>();
      for (Webhook webhook : bed.webhooks()) {
        client = client == null ? new WebhookClient() : client;
        byKey.putIfAbsent(webhook.key(), new Receiver(webhook, client, timer, this));
        Receiver receiver = Objects.requireNonNull(byKey.get(webhook.key()));
        if (!receiver.webhook().signsLike(webhook)) {
          throw new BadInputException(
              "Bed "
                  + bed.name()
                  + " gives a webhook URL a second secret. Give each URL one secret.");
        }
        if (own.add(receiver)) {
          served.computeIfAbsent(receiver, r -> new ArrayList<>()).add(bed);
        }
      }
      byBed.put(bed.name(), own);
    }
    served.forEach((receiver, its) -> alarms.put(receiver, new OwnAlarm(Cause.DELIVERY, its, hub)));
  }

  /** Who gets this event. A receiver is not told of its own failure. */
  public List<Receiver> of(Event event) {
    if (LOCAL_ONLY.contains(event.type())) {
      return List.of();
    }
    Collection<Receiver> all = event.bed().equals(OwnAlarm.WARD) ? byKey.values() : List.of();
    Set<Receiver> own = byBed.get(event.bed());
    return (own == null ? all : own)
        .stream().filter(r -> !r.webhook().label().equals(event.text("receiver"))).toList();
  }

  /** Queues what an earlier run left undelivered. */
  public void resume(Journal stored) {
    byKey.forEach((key, receiver) -> stored.pending(key).forEach(receiver::offer));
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
                .formatted(label, position, byKey.size(), detail),
            Map.of("receiver", label));
  }

  @Override
  public void recovered(Receiver receiver) {
    Objects.requireNonNull(alarms.get(receiver)).clear();
  }

  /** Delivers what it can: it waits while deliveries succeed, within a bound. */
  public void flush() throws InterruptedException {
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

  public void stop() {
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
