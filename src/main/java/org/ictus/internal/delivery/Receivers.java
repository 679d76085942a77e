package org.ictus.internal.delivery;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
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
import org.ictus.internal.common.WallClock;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Every outlet of a run: which event goes where and when, and the {@code delivery} alarms. */
public final class Receivers implements Courier {
  private static final Logger LOG = LoggerFactory.getLogger(Receivers.class);
  private static final long TIDY_NANOS = Duration.ofMinutes(1).toNanos();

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
          EventType.DATA_DELETED,
          EventType.ACTION_TAKEN);

  /** What there is only once the hub is. */
  private record Started(AlarmHub hub, Downtime downtime, Audience audience) {}

  private final List<Outlet> outlets;
  private final WallClock clock;
  private final Escalations escalations;
  private final Occasions occasions;
  private final Map<String, Addressee> byKey = new LinkedHashMap<>();
  private final List<AlertBook> alertBooks;
  private final Patients patients = new Patients();
  private final List<DeliveryAlarm> alarms = new ArrayList<>();
  private final List<Briefing> briefings = new ArrayList<>();

  /** The alarms of which something is remembered here, until the hub has forgotten them. */
  private final Set<String> followed = ConcurrentHashMap.newKeySet();

  private @Nullable Started started;
  private long tidiedNanos;

  /** Outlets that differ only in their beds and topics share a queue, and get an event once. */
  public Receivers(List<Outlet> outlets, Messages messages, WallClock clock, Transport transport) {
    this.outlets = List.copyOf(outlets);
    this.clock = clock;
    tidiedNanos = clock.nanos();
    escalations =
        new Escalations(
            this::hearing,
            outlets.stream()
                .map(Outlet::after)
                .max(Comparator.naturalOrder())
                .orElse(Duration.ZERO));
    occasions = new Occasions(clock);
    outlets.stream()
        .collect(Collectors.groupingBy(Outlet::key, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (key, sharing) ->
                byKey.put(
                    key,
                    Addressee.of(sharing, messages, occasions, transport, clock, this::record)));
    alertBooks = byKey.values().stream().flatMap(to -> Stream.ofNullable(to.alerts())).toList();
  }

  @Override
  public void start(AlarmHub hub, @Nullable Journal stored) {
    started =
        new Started(
            hub,
            new Downtime(hub, bedsHeardFor(Topic.BLIND)),
            new Audience(hub, patients, bedsHeardFor(Topic.SEIZURE), byKey.values()));
    for (Addressee addressee : byKey.values()) {
      alarms.add(deliveryAlarm(addressee));
      briefings.add(new Briefing(addressee, hub));
    }
    if (stored != null) {
      var inheritance = new Inheritance(hub, stored, byKey, this::hearing);
      stored.eventsOfAlarms(
          outlets.isEmpty() ? List.of() : hub.alarms().stream().map(Alarm::alarmId).toList(),
          (event, recipients) -> {
            follow(event);
            inheritance.resume(event, recipients, escalations);
          });
      inheritance.handOver();
    }
  }

  private Predicate<String> bedsHeardFor(Topic topic) {
    return outlets.stream()
            .filter(outlet -> outlet.hears(topic, Announcer.WARD))
            .flatMap(outlet -> outlet.beds().stream())
            .collect(Collectors.toSet())
        ::contains;
  }

  /**
   * Says that the last monitor died while it had these live beds. The outlets are told when the
   * first bed starts.
   *
   * @param lastSignal null if that is not known
   */
  public void lastMonitorDied(List<String> beds, @Nullable Instant lastSignal) {
    started().downtime().died(beds, lastSignal);
  }

  /** Says that an open page would now sound an alarm of any bed. That holds for a few seconds. */
  public void screenCanSound() {
    started().audience().screenCanSound();
  }

  /** The live alarms that ring, and that nobody is being told of. */
  public List<Alarm> unheard() {
    return started().audience().unheard();
  }

  private DeliveryAlarm deliveryAlarm(Addressee addressee) {
    Outlet first = addressee.outlets().get(0);
    List<Announcer> served =
        addressee.outlets().stream()
            .flatMap(outlet -> outlet.beds().stream())
            .distinct()
            .map(hub()::announcer)
            .toList();
    String which =
        first.name().isEmpty()
            ? "URL %s of %s".formatted(alarms.size() + 1, byKey.size())
            : first.name();
    return new DeliveryAlarm(
        addressee, first.webhook().label() + " (" + which + ")", hub(), Announcer.shared(served));
  }

  private void follow(Event event) {
    followed.add(event.alarmId());
    if (!alertBooks.isEmpty()) {
      occasions.follow(event);
    }
  }

  private List<Outlet> hearing(Notice notice) {
    String bed = scope(notice.event().bed(), hub());
    return LOCAL_ONLY.contains(notice.event().type())
        ? List.of()
        : outlets.stream().filter(outlet -> outlet.hears(notice, bed)).toList();
  }

  /**
   * An earlier run's bed may have been renamed, and nobody can say to what: its alarms are the
   * ward's.
   */
  static String scope(String bed, AlarmHub hub) {
    return hub.hasBed(bed) ? bed : Announcer.WARD;
  }

  @Override
  public List<String> recipients(Event event) {
    if (outlets.isEmpty()) {
      return List.of();
    }
    Notice notice = notice(event);
    follow(event);
    Stream<String> atOnce =
        hearing(notice).stream().filter(outlet -> !outlet.isDelayed()).map(Outlet::key);
    return Stream.concat(atOnce, escalations.follow(notice, clock.nanos()).stream())
        .distinct()
        .filter(key -> addressee(key).takes(notice))
        .toList();
  }

  @Override
  public void send(Event event, List<String> recipients) {
    alertBooks.forEach(book -> book.observe(event));
    recipients.forEach(key -> addressee(key).offer(notice(event)));
    patients.observe(event);
    started().downtime().observe(event);
  }

  @Override
  public void tick() {
    escalations.takeDue(clock.nanos()).forEach(this::escalate);
    for (Addressee addressee : byKey.values()) {
      Receiver receiver = addressee.receiver();
      if (addressee.alerts() != null) {
        report(receiver, addressee.alerts());
      }
      receiver.tick();
      receiver.refusedAlarmIds().stream()
          .filter(alarmId -> hub().alarm(alarmId).filter(Alarm::ringing).isEmpty())
          .forEach(receiver::giveUp);
    }
    alarms.forEach(DeliveryAlarm::update);
    briefings.forEach(Briefing::update);
    started().audience().update();
    if (clock.nanos() - tidiedNanos >= TIDY_NANOS) {
      tidy();
    }
  }

  private void escalate(Escalations.Due due) {
    Event first = due.story().get(0);
    Optional<Alarm> alarm = hub().alarm(first.alarmId());
    if (alarm.isEmpty()) {
      return; // It has left with its patient.
    }
    Addressee addressee = addressee(due.outlet().key());
    for (Event event : due.story()) {
      var notice =
          new Notice(event, alarm.get(), event.equals(first) ? due.ignoredFor() : Duration.ZERO);
      if (addressee.takes(notice)) {
        record(new Delivery(event.id(), addressee.key(), Delivery.Status.PENDING, 0, "escalated"));
        addressee.offer(notice);
      }
    }
  }

  private void report(Receiver receiver, AlertBook book) {
    book.update(hub()::alarm);
    if (book.takeTurnToReport()) {
      receiver.offer(new Notice(hub().ward().event(new News.Heartbeat(BedState.MONITORING)), null));
    }
  }

  private void tidy() {
    tidiedNanos = clock.nanos();
    Set<String> gone =
        followed.stream()
            .filter(alarmId -> hub().alarm(alarmId).isEmpty())
            .collect(Collectors.toSet());
    followed.removeAll(gone);
    escalations.forget(gone);
    occasions.forget(gone);
    byKey.values().forEach(addressee -> addressee.ration().forget(gone));
  }

  public List<ReceiverStatus> statuses() {
    return byKey.values().stream().map(addressee -> addressee.receiver().status()).toList();
  }

  @Override
  public void finish() throws InterruptedException {
    started().downtime().stopping(patients);
    hub().awaitDispatch();
    LastCall.make(
        byKey.values().stream().map(Addressee::receiver).toList(), this::owesResolution, clock);
  }

  private boolean owesResolution() {
    alertBooks.forEach(book -> book.update(hub()::alarm));
    return alertBooks.stream().anyMatch(AlertBook::owesResolution);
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

  private Addressee addressee(String key) {
    return Objects.requireNonNull(byKey.get(key));
  }

  private AlarmHub hub() {
    return started().hub();
  }

  private Started started() {
    return Objects.requireNonNull(started, "The hub starts its courier first");
  }
}
