package org.ictus.internal.delivery;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ictus.internal.alarm.Alarm;
import org.ictus.internal.alarm.AlarmHub;
import org.ictus.internal.alarm.Announcer;
import org.ictus.internal.alarm.BedState;
import org.ictus.internal.alarm.Courier;
import org.ictus.internal.alarm.Delivery;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.EventType;
import org.ictus.internal.alarm.Journal;
import org.ictus.internal.alarm.News;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Json;
import org.ictus.internal.common.WallClock;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Every outlet of a run: which event goes where and when, and the {@code delivery} alarms. */
public final class Receivers implements Courier {
  private static final Logger LOG = LoggerFactory.getLogger(Receivers.class);

  /** Of use to a console or to the audit trail, and to nobody who is to be told. */
  private static final Set<EventType> LOCAL_ONLY =
      Set.of(
          EventType.STREAM_STARTED,
          EventType.LABEL_CAUGHT,
          EventType.LABEL_MISSED,
          EventType.SESSION_STARTED,
          EventType.SESSION_ENDED,
          EventType.SESSION_REFUSED,
          EventType.DATA_EXPORTED,
          EventType.ACTION_TAKEN);

  private final List<Outlet> outlets;
  private final WallClock clock;
  private final Escalations escalations;
  private final Map<String, Receiver> byKey = new LinkedHashMap<>();
  private final Map<String, AlertBook> alertBooks = new HashMap<>();
  private final List<DeliveryAlarm> alarms = new ArrayList<>();
  private @Nullable AlarmHub hub;

  /** Outlets that differ only in their beds and topics share a queue, and get an event once. */
  public Receivers(List<Outlet> outlets, Messages messages, WallClock clock, Transport transport) {
    this.outlets = List.copyOf(outlets);
    this.clock = clock;
    escalations = new Escalations(outlets);
    for (Outlet outlet : outlets) {
      Webhook webhook = outlet.webhook();
      Receiver receiver =
          byKey.computeIfAbsent(
              webhook.key(),
              key ->
                  new Receiver(webhook, wording(outlet, messages), transport, clock, this::record));
      if (!receiver.webhook().equals(webhook)) {
        throw new BadInputException(
            "A webhook URL is given a second secret. Give each URL one secret.");
      }
    }
  }

  private Wording wording(Outlet outlet, Messages messages) {
    if (outlet.format() instanceof Template template) {
      return template.wording(messages);
    }
    if (outlet.format() == Format.Fixed.ALERTMANAGER) {
      var book = new AlertBook(messages, clock, outlet.isDelayed());
      alertBooks.put(outlet.webhook().key(), book);
      return book;
    }
    return notice -> new Wording.Letter(Json.line(messages.body(notice)));
  }

  @Override
  public void start(AlarmHub hub, @Nullable Journal stored) {
    this.hub = hub;
    outlets.stream()
        .collect(
            Collectors.groupingBy(
                outlet -> outlet.webhook().key(), LinkedHashMap::new, Collectors.toList()))
        .values()
        .forEach(sharing -> alarms.add(deliveryAlarm(sharing)));
    if (stored != null) {
      resumeAlarms(stored);
      byKey.forEach(
          (key, receiver) ->
              receiver.resume(stored.pending(key).stream().map(this::notice).toList()));
    }
  }

  private DeliveryAlarm deliveryAlarm(List<Outlet> sharing) {
    Outlet first = sharing.get(0);
    List<Announcer> served =
        sharing.stream()
            .flatMap(outlet -> outlet.beds().stream())
            .distinct()
            .map(hub()::announcer)
            .toList();
    String which =
        first.name().isEmpty()
            ? "URL %s of %s".formatted(alarms.size() + 1, byKey.size())
            : first.name();
    return new DeliveryAlarm(
        receiver(first.webhook().key()),
        first.webhook().label() + " (" + which + ")",
        hub(),
        Announcer.shared(served));
  }

  /** Restarts each escalation's timer where it was, and recalls what Alertmanager was told. */
  private void resumeAlarms(Journal stored) {
    if (alertBooks.isEmpty() && outlets.stream().noneMatch(Outlet::isDelayed)) {
      return;
    }
    Instant now = clock.now();
    long nowNanos = clock.nanos();
    stored.eventsOfAlarms(
        hub().alarms().stream().map(Alarm::alarmId).toList(),
        (event, recipients) -> {
          Notice notice = notice(event);
          Duration age = Duration.between(Collections.min(List.of(event.timestamp(), now)), now);
          escalations.resume(notice, recipients, nowNanos - age.toNanos());
          if (Urgency.of(event).isAlarm() && age.compareTo(AlertBook.LEASE) < 0) {
            recipients.stream()
                .flatMap(key -> Stream.ofNullable(alertBooks.get(key)))
                .forEach(book -> book.resume(notice));
          }
        });
  }

  @Override
  public List<String> recipients(Event event) {
    if (outlets.isEmpty() || LOCAL_ONLY.contains(event.type())) {
      return List.of();
    }
    Notice notice = notice(event);
    Stream<String> atOnce =
        outlets.stream()
            .filter(outlet -> !outlet.isDelayed() && outlet.hears(notice))
            .map(outlet -> outlet.webhook().key());
    return Stream.concat(atOnce, escalations.follow(notice, clock.nanos()).stream())
        .distinct()
        .filter(key -> receiver(key).covers(notice))
        .toList();
  }

  @Override
  public void send(Event event, List<String> recipients) {
    alertBooks.values().forEach(book -> book.observe(event));
    recipients.forEach(key -> receiver(key).offer(notice(event)));
  }

  @Override
  public void tick() {
    escalations.takeDue(clock.nanos()).forEach(this::escalate);
    alertBooks.forEach(this::report);
    for (Receiver receiver : byKey.values()) {
      receiver.tick();
      receiver.refusedAlarmIds().stream()
          .filter(alarmId -> hub().alarm(alarmId).filter(Alarm::ringing).isEmpty())
          .forEach(receiver::giveUp);
    }
    alarms.forEach(DeliveryAlarm::update);
  }

  private void escalate(Escalations.Due due) {
    Event first = due.story().get(0);
    Optional<Alarm> alarm = hub().alarm(first.alarmId());
    if (alarm.isEmpty()) {
      escalations.forget(first.alarmId());
      return;
    }
    String key = due.outlet().webhook().key();
    for (Event event : due.story()) {
      var notice =
          new Notice(event, alarm.get(), event.equals(first) ? due.ignoredFor() : Duration.ZERO);
      if (receiver(key).covers(notice)) {
        record(new Delivery(event.id(), key, Delivery.Status.PENDING, 0, "escalated"));
        receiver(key).offer(notice);
      }
    }
  }

  private void report(String key, AlertBook book) {
    book.update(hub()::alarm);
    if (book.takeTurnToReport()) {
      receiver(key)
          .offer(new Notice(hub().ward().event(new News.Heartbeat(BedState.MONITORING)), null));
    }
  }

  public List<ReceiverStatus> statuses() {
    return byKey.values().stream().map(Receiver::status).toList();
  }

  @Override
  public void finish() throws InterruptedException {
    LastCall.make(byKey.values(), this::owesResolution, clock);
  }

  private boolean owesResolution() {
    alertBooks.values().forEach(book -> book.update(hub()::alarm));
    return alertBooks.values().stream().anyMatch(AlertBook::owesResolution);
  }

  private void record(Delivery delivery) {
    hub().record(delivery);
    if (delivery.status() == Delivery.Status.ABANDONED) {
      LOG.warn("A webhook will not get event {}: {}.", delivery.eventId(), delivery.detail());
    }
  }

  private Notice notice(Event event) {
    return Notice.of(event, hub());
  }

  private Receiver receiver(String key) {
    return Objects.requireNonNull(byKey.get(key));
  }

  private AlarmHub hub() {
    return Objects.requireNonNull(hub, "The hub starts its courier first");
  }
}
