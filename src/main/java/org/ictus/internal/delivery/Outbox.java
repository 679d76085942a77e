package org.ictus.internal.delivery;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.EventType;

/** What waits for one receiver, and which of it goes next. The caller locks. */
final class Outbox {
  private static final int CAPACITY = 10_000;

  /** How often an alarm that keeps failing lets another event try, in case the fault is its own. */
  private static final long PROBE_NANOS = Duration.ofSeconds(10).toNanos();

  /** A busy receiver gets a heartbeat this often, or it would take the monitor for dead. */
  private static final long PULSE_NANOS = Duration.ofSeconds(5).toNanos();

  private static final Comparator<Parcel> LEAST_TRIED =
      Comparator.comparingInt(parcel -> parcel.attempts);

  private final Set<Parcel> durable = new LinkedHashSet<>();
  private final Set<Parcel> alarms =
      new TreeSet<>(
          Comparator.<Parcel, Urgency>comparing(parcel -> parcel.urgency)
              .thenComparingLong(parcel -> parcel.number));
  private final Lanes lanes = new Lanes();

  /** Heartbeats and reminders, where the newest of each replaces the one before. */
  private final Map<String, Parcel> fleeting = new LinkedHashMap<>();

  private final Set<Parcel> failedSinceDelivery = new HashSet<>();
  private long added;
  private long nextProbeNanos;
  private long nextPulseNanos;
  private boolean probing;

  /** When full, sheds its oldest routine event, which stays pending in the journal. */
  void add(Notice notice, long queuedNanos) {
    Event event = notice.event();
    var parcel = new Parcel(notice, added++, queuedNanos);
    if (!event.type().isDurable()) {
      if (parcel.urgency == Urgency.HEARTBEAT && firstFleeting(Urgency.HEARTBEAT).isEmpty()) {
        nextPulseNanos = queuedNanos + PULSE_NANOS;
      }
      fleeting.put(fleetingKey(parcel.urgency, event), parcel);
      return;
    }
    if (durable.size() >= CAPACITY) {
      remove(routine().findFirst().orElse(durable.iterator().next()));
    }
    durable.add(parcel);
    lanes.add(parcel);
    if (parcel.isAlarm()) {
      if (alarms.isEmpty()) {
        nextProbeNanos = queuedNanos + PROBE_NANOS;
      }
      alarms.add(parcel);
    } else if (notice.settles()) {
      settle(parcel);
    }
  }

  private void settle(Parcel news) {
    fleeting.remove(fleetingKey(Urgency.REMINDER, news.event));
    // For how long nothing was watched is news even afterwards.
    if (news.event.type() == EventType.TECHNICAL_ENDED && !news.notice.isOfStop()) {
      for (Parcel start : lanes.ofSameAlarm(news)) {
        if (start.isAlarm()) {
          start.past = true;
          start.notice = start.notice.asOf(news.notice);
        }
      }
    }
  }

  private static String fleetingKey(Urgency urgency, Event event) {
    return urgency + "/" + event.alarmId() + "/" + event.bed();
  }

  Optional<Parcel> oldest() {
    return durable.stream().findFirst();
  }

  /**
   * What must not wait for the answer to an earlier request: a new alarm and whatever is before it
   * in its lane, and, for a receiver that is well, the status and a heartbeat that has waited too
   * long.
   */
  Optional<Parcel> pressing(long nowNanos, boolean well) {
    return newAlarm(calling().takeWhile(alarm -> alarm.urgency == Urgency.SEIZURE))
        .or(
            () ->
                well
                    ? takeFleeting(Urgency.STATUS).or(() -> takePulse(nowNanos))
                    : Optional.empty())
        .or(() -> newAlarm(calling()));
  }

  private Optional<Parcel> newAlarm(Stream<Parcel> among) {
    return leads(among).filter(lead -> lead.attempts == 0).findFirst();
  }

  private Optional<Parcel> takePulse(long nowNanos) {
    if (nowNanos - nextPulseNanos < 0) {
      return Optional.empty();
    }
    nextPulseNanos = nowNanos + PULSE_NANOS;
    return takeFleeting(Urgency.HEARTBEAT);
  }

  /**
   * The most urgent event that may be tried, after those that are {@link #pressing}. A durable one
   * stays here until it is removed.
   *
   * @param mayRetry false while the receiver is given time to recover
   * @param busyLanes those of the events in flight
   */
  Optional<Parcel> next(long nowNanos, boolean mayRetry, Set<String> busyLanes) {
    Optional<Parcel> probe = probe();
    if (probe.isPresent()) {
      return probe;
    }
    Optional<Parcel> failedAlarm = leads(calling().filter(alarm -> !alarm.setAside)).findFirst();
    if (failedAlarm.isPresent()) {
      return failedAlarm.filter(alarm -> mayRetry);
    }
    Predicate<Parcel> free = parcel -> !busyLanes.contains(parcel.lane) && lanes.isFree(parcel);
    Predicate<Parcel> due = parcel -> mayRetry && parcel.isDue(nowNanos);
    Predicate<Parcel> sound = parcel -> !parcel.setAside || (parcel.overtaken && due.test(parcel));
    Predicate<Parcel> ready = sound.and(free);
    return leads(calling())
        .filter(due)
        .findFirst()
        .or(() -> lanes.heads().filter(head -> head.notice.settles()).filter(ready).findFirst())
        .or(() -> takeFleeting(Urgency.REMINDER))
        .or(() -> lanes.heads().filter(head -> head.past).filter(ready).findFirst())
        .or(() -> routine().filter(ready).findFirst())
        .or(() -> takeFleeting(Urgency.HEARTBEAT))
        .or(() -> routine().filter(due.and(free)).min(LEAST_TRIED));
  }

  private Optional<Parcel> probe() {
    if (!probing) {
      return Optional.empty();
    }
    probing = false;
    Optional<Parcel> failing = leads(calling()).findFirst();
    return takeFleeting(Urgency.REMINDER)
        .or(() -> takeFleeting(Urgency.HEARTBEAT))
        .or(
            () ->
                durable.stream()
                    .filter(other -> !other.inFlight && lanes.isFree(other))
                    .min(LEAST_TRIED)
                    .filter(other -> !failing.equals(Optional.of(other))));
  }

  /** Notes a failure that may be the event's own. A failed alarm still goes before the rest. */
  void failed(Parcel parcel, boolean rejected, long nowNanos, long backOffNanos) {
    parcel.setAside |= rejected || !parcel.calls();
    parcel.dueNanos = nowNanos + backOffNanos;
    if (!parcel.overtaken && durable.contains(parcel)) {
      failedSinceDelivery.add(parcel);
    }
    boolean holdsUpOthers =
        leads(calling().filter(alarm -> !alarm.setAside)).anyMatch(parcel::equals);
    if (holdsUpOthers && nowNanos - nextProbeNanos >= 0) {
      nextProbeNanos = nowNanos + PROBE_NANOS;
      probing = true;
    }
  }

  /**
   * The receiver works, so whatever had failed gets another try at once. Returns the answers that
   * this alarm has passed, which must now never be sent.
   */
  List<Parcel> delivered(Parcel parcel, long nowNanos) {
    List<Parcel> undone =
        lanes.ofSameAlarm(parcel).stream()
            .filter(other -> parcel.isAlarm() && other.number < parcel.number)
            .filter(other -> other.notice.settles())
            .toList();
    undone.forEach(this::remove);
    remove(parcel);
    for (Parcel failed : failedSinceDelivery) {
      failed.overtaken = true;
      failed.setAside = true;
      failed.dueNanos = nowNanos;
    }
    failedSinceDelivery.clear();
    probing = false;
    return undone;
  }

  /**
   * Removes and returns what no longer says how things stand: faults that came and went untold, and
   * all but the latest state of each bed.
   */
  List<Parcel> shedHistory() {
    var history = new ArrayList<Parcel>();
    var latestState = new HashMap<String, Parcel>();
    for (Parcel parcel : durable) {
      if (parcel.past && parcel.attempts == 0 && !parcel.inFlight) {
        history.addAll(lanes.ofSameAlarm(parcel));
      } else if (parcel.event.type() == EventType.STATE_CHANGED && !parcel.inFlight) {
        Optional.ofNullable(latestState.put(parcel.event.bed(), parcel)).ifPresent(history::add);
      }
    }
    history.forEach(this::remove);
    return history;
  }

  void remove(Parcel parcel) {
    if (durable.remove(parcel)) {
      alarms.remove(parcel);
      lanes.remove(parcel);
      failedSinceDelivery.remove(parcel);
    }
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

  /** With the heartbeats and reminders. */
  int sizeInAll() {
    return durable.size() + fleeting.size();
  }

  private Stream<Parcel> calling() {
    return alarms.stream().filter(Parcel::calls);
  }

  private Stream<Parcel> leads(Stream<Parcel> calling) {
    return calling.flatMap(alarm -> lanes.leadOf(alarm).stream());
  }

  private Stream<Parcel> routine() {
    return durable.stream().filter(parcel -> !parcel.calls());
  }

  private Optional<Parcel> firstFleeting(Urgency urgency) {
    return fleeting.values().stream().filter(parcel -> parcel.urgency == urgency).findFirst();
  }

  private Optional<Parcel> takeFleeting(Urgency urgency) {
    Optional<Parcel> found = firstFleeting(urgency);
    found.ifPresent(parcel -> fleeting.remove(fleetingKey(urgency, parcel.event)));
    return found;
  }
}
