package org.ictus.internal.delivery;

import java.time.Duration;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.ictus.internal.alarm.Event;
import org.jspecify.annotations.Nullable;

/** What waits for one receiver, and which of it goes next. The caller locks. */
final class Outbox {
  private static final int CAPACITY = 10_000;

  /** How often an alarm that keeps failing lets another event try, in case the fault is its own. */
  private static final long PROBE_NANOS = Duration.ofSeconds(10).toNanos();

  private static final Comparator<Parcel> LEAST_TRIED =
      Comparator.comparingInt(parcel -> parcel.attempts);

  private final Set<Parcel> durable = new LinkedHashSet<>();
  private final Set<Parcel> alarms =
      new TreeSet<>(
          Comparator.<Parcel, Urgency>comparing(parcel -> parcel.urgency)
              .thenComparingLong(parcel -> parcel.number));

  /** Heartbeats and reminders, where the newest of each replaces the one before. */
  private final Map<String, Parcel> fleeting = new LinkedHashMap<>();

  private final Set<Parcel> failedSinceDelivery = new HashSet<>();
  private long added;
  private long nextProbeNanos;
  private boolean probing;

  /** When full, sheds its oldest routine event, which stays pending in the journal. */
  void add(Notice notice, long queuedNanos) {
    Event event = notice.event();
    var parcel = new Parcel(notice, added++, queuedNanos);
    if (!event.type().isDurable()) {
      fleeting.put(event.bed() + "/" + event.alarmId(), parcel);
      return;
    }
    if (durable.size() >= CAPACITY) {
      remove(routine().findFirst().orElse(durable.iterator().next()));
    }
    durable.add(parcel);
    if (parcel.isAlarm()) {
      if (alarms.isEmpty()) {
        nextProbeNanos = queuedNanos + PROBE_NANOS;
      }
      alarms.add(parcel);
    }
  }

  Optional<Parcel> oldest() {
    return durable.stream().findFirst();
  }

  /** The most urgent alarm that has had no try yet. */
  Optional<Parcel> newAlarm() {
    return alarms.stream().filter(alarm -> alarm.attempts == 0 && !alarm.inFlight).findFirst();
  }

  /**
   * The most urgent event that may be tried, with none in flight. A durable one stays here until it
   * is removed.
   *
   * @param mayRetry false while the receiver is given time to recover
   */
  Optional<Parcel> next(long nowNanos, boolean mayRetry) {
    Optional<Parcel> first = newAlarm().or(this::probe);
    if (first.isPresent()) {
      return first;
    }
    Optional<Parcel> failedAlarm = alarms.stream().filter(alarm -> !alarm.setAside).findFirst();
    if (failedAlarm.isPresent()) {
      return failedAlarm.filter(alarm -> mayRetry);
    }
    return alarms.stream()
        .filter(alarm -> mayRetry && alarm.isDue(nowNanos))
        .findFirst()
        .or(() -> takeFleeting(Urgency.REMINDER))
        .or(
            () ->
                routine()
                    .filter(
                        parcel ->
                            !parcel.setAside
                                || (parcel.overtaken && mayRetry && parcel.isDue(nowNanos)))
                    .findFirst())
        .or(() -> takeFleeting(Urgency.HEARTBEAT))
        .or(() -> routine().filter(parcel -> mayRetry && parcel.isDue(nowNanos)).min(LEAST_TRIED));
  }

  private Optional<Parcel> probe() {
    if (!probing) {
      return Optional.empty();
    }
    probing = false;
    return takeFleeting(Urgency.REMINDER)
        .or(() -> takeFleeting(Urgency.HEARTBEAT))
        .or(() -> durable.stream().min(LEAST_TRIED).filter(other -> !other.equals(head())));
  }

  private @Nullable Parcel head() {
    return alarms.stream().findFirst().orElse(null);
  }

  /** Notes a failure that may be the event's own. A failed alarm still goes before the rest. */
  void failed(Parcel parcel, boolean rejected, long nowNanos, long backOffNanos) {
    parcel.setAside |= rejected || !parcel.isAlarm();
    parcel.dueNanos = nowNanos + backOffNanos;
    if (!parcel.overtaken && durable.contains(parcel)) {
      failedSinceDelivery.add(parcel);
    }
    if (!parcel.setAside && nowNanos - nextProbeNanos >= 0) {
      nextProbeNanos = nowNanos + PROBE_NANOS;
      probing = true;
    }
  }

  /** The receiver works, so whatever had failed gets another try at once. */
  void delivered(Parcel parcel, long nowNanos) {
    remove(parcel);
    for (Parcel failed : failedSinceDelivery) {
      failed.overtaken = true;
      failed.setAside = true;
      failed.dueNanos = nowNanos;
    }
    failedSinceDelivery.clear();
    probing = false;
  }

  void remove(Parcel parcel) {
    durable.remove(parcel);
    alarms.remove(parcel);
    failedSinceDelivery.remove(parcel);
  }

  void makeAllDue(long nowNanos) {
    durable.forEach(parcel -> parcel.dueNanos = nowNanos);
  }

  void dropFleeting() {
    fleeting.clear();
  }

  /** The alarms that wait or are in flight, most urgent first. */
  Stream<Parcel> alarms() {
    return alarms.stream();
  }

  int size() {
    return durable.size();
  }

  private Stream<Parcel> routine() {
    return durable.stream().filter(parcel -> !parcel.isAlarm());
  }

  private Optional<Parcel> takeFleeting(Urgency urgency) {
    Optional<Parcel> found =
        fleeting.values().stream().filter(parcel -> parcel.urgency == urgency).findFirst();
    found.ifPresent(fleeting.values()::remove);
    return found;
  }
}
