package org.ictus.internal.delivery;

import java.time.Duration;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ictus.internal.alarm.Cause;
import org.ictus.internal.alarm.Delivery;
import org.ictus.internal.alarm.News;
import org.ictus.internal.common.WallClock;

/**
 * One outlet's queue. While the outlet keeps up, events go one at a time and in order. Once it is
 * behind or failing, alarms go first. Any thread; it calls nothing that locks the hub.
 */
final class Receiver {
  /** The upper end of what the Standard Webhooks specification advises. */
  private static final long TIMEOUT_NANOS = Duration.ofSeconds(30).toNanos();

  /** The promise is 15 s. The last second is for the journal, and for raising the alarm. */
  private static final long LATE_NANOS = Duration.ofSeconds(14).toNanos();

  /** The longest that an alarm waits for its turn behind earlier events. */
  private static final long TURN_NANOS = Duration.ofSeconds(1).toNanos();

  /** So few that a receiver that serves them in turn, 7 s each, lets none time out. */
  private static final int MORE_FOR_ALARMS = 3;

  private static final long GIVE_UP_NANOS = Duration.ofDays(1).toNanos();
  private static final int MOST_REJECTIONS = 3;

  /**
   * Why nobody can count on this outlet.
   *
   * @param lateAlarms how many alarms it has been late with so far
   */
  record Trouble(String detail, long lateAlarms) {}

  private final Webhook webhook;
  private final Wording wording;
  private final Transport transport;
  private final WallClock clock;
  private final Consumer<Delivery> journal;
  private final Outbox outbox = new Outbox();
  private final Health health;
  private final Pace pace = new Pace();
  private final Map<Parcel, CompletableFuture<Attempt>> inFlight = new LinkedHashMap<>();

  /** The kinds of alarm whose last was given up, each with the reason. */
  private final Map<Urgency, String> lost = new EnumMap<>(Urgency.class);

  private boolean pumping;
  private boolean stopped;
  private long lateAlarms;
  private long delivered;
  private long failedAttempts;
  private long abandoned;

  Receiver(
      Webhook webhook,
      Wording wording,
      Transport transport,
      WallClock clock,
      Consumer<Delivery> journal) {
    this.webhook = webhook;
    this.wording = wording;
    this.transport = transport;
    this.clock = clock;
    this.journal = journal;
    health = new Health(clock.nanos());
  }

  Webhook webhook() {
    return webhook;
  }

  boolean covers(Notice notice) {
    return wording.covers(notice);
  }

  synchronized void offer(Notice notice) {
    outbox.add(notice, clock.nanos());
    health.hope(Urgency.of(notice.event()).isAlarm(), clock.nanos());
    pump();
  }

  /** Takes what an earlier run left, which is behind already. */
  synchronized void resume(List<Notice> pending) {
    pending.forEach(notice -> outbox.add(notice, clock.nanos() - TURN_NANOS));
    pump();
  }

  synchronized void tick() {
    long now = clock.nanos();
    for (Map.Entry<Parcel, CompletableFuture<Attempt>> sent : Map.copyOf(inFlight).entrySet()) {
      if (now - sent.getKey().sentNanos >= TIMEOUT_NANOS) {
        sent.getValue().cancel(true);
        answered(sent.getKey(), Attempt.TIMED_OUT);
      }
    }
    if (isSwamped()) {
      outbox.shedHistory().forEach(this::supersede);
    }
    long earliestNanos = now + health.askedToWaitNanos(now);
    outbox
        .alarms()
        .filter(
            alarm ->
                earliestNanos - alarm.queuedNanos >= LATE_NANOS
                    || alarm.rejections >= MOST_REJECTIONS)
        .forEach(this::markLate);
    pump();
  }

  synchronized boolean isSwamped() {
    return pace.isSwampedBy(outbox.size());
  }

  private void supersede(Parcel parcel) {
    record(parcel, Delivery.Status.SUPERSEDED, "later news took its place");
  }

  private void markLate(Parcel alarm) {
    // Two dead outlets are each late with the other's delivery alarm, which is no further news.
    boolean ofDelivery =
        alarm.event.news() instanceof News.TechnicalStarted fault
            && fault.cause() == Cause.DELIVERY;
    lateAlarms += alarm.late || ofDelivery ? 0 : 1;
    alarm.late = true;
  }

  synchronized Optional<Trouble> trouble() {
    return outbox
        .alarms()
        .filter(alarm -> alarm.late)
        .findFirst()
        .map(alarm -> "an alarm has not been taken, because " + whyNot(alarm))
        .or(() -> Optional.of(health.lastFailure()).filter(detail -> health.isFailing()))
        .or(() -> lost.values().stream().findFirst())
        .map(detail -> new Trouble(detail, lateAlarms));
  }

  synchronized boolean owesAlarms() {
    return outbox.alarms().findAny().isPresent();
  }

  private String whyNot(Parcel alarm) {
    long waitSeconds = Math.round(health.askedToWaitNanos(clock.nanos()) / 1e9);
    if (waitSeconds > 0) {
      return health.lastFailure() + " and asked for a pause of " + waitSeconds + " s";
    }
    if (alarm.attempts > 0) {
      return alarm.lastFailure;
    }
    return health.isWell() ? "it answers too slowly or not at all" : health.lastFailure();
  }

  /** The alarms that it keeps rejecting. */
  synchronized List<String> refusedAlarmIds() {
    return refused().map(alarm -> alarm.event.alarmId()).toList();
  }

  /** Stops trying a refused alarm, which no longer needs anybody. */
  synchronized void giveUp(String alarmId) {
    for (Parcel alarm : refused().filter(each -> each.event.alarmId().equals(alarmId)).toList()) {
      abandon(alarm);
      record(alarm, Delivery.Status.ABANDONED, alarm.lastFailure);
    }
  }

  private Stream<Parcel> refused() {
    return outbox.alarms().filter(alarm -> alarm.rejections >= MOST_REJECTIONS && !alarm.inFlight);
  }

  synchronized void hurry() {
    health.hurry(clock.nanos());
    outbox.makeAllDue(clock.nanos());
    pump();
  }

  synchronized boolean isAwaitingAnswer() {
    return !inFlight.isEmpty();
  }

  synchronized void stop() {
    stopped = true;
    inFlight.values().forEach(answer -> answer.cancel(true));
    inFlight.clear();
  }

  synchronized ReceiverStatus status() {
    return new ReceiverStatus(
        webhook.key().substring(0, 6),
        delivered,
        failedAttempts,
        abandoned,
        outbox.size(),
        trouble().isPresent());
  }

  /** Starts each attempt that is due. An answer that comes at once must not start a second loop. */
  private void pump() {
    if (pumping || stopped) {
      return;
    }
    pumping = true;
    try {
      for (Optional<Parcel> next = next(); next.isPresent(); next = next()) {
        send(next.get());
      }
    } finally {
      pumping = false;
    }
  }

  private Optional<Parcel> next() {
    long now = clock.nanos();
    if (!health.maySend(now) || inFlight.size() >= pace.atOnce() + MORE_FOR_ALARMS) {
      return Optional.empty();
    }
    Optional<Parcel> oldest = outbox.oldest();
    boolean keepsUp =
        health.isWell()
            && oldest
                .filter(head -> head.attempts > 0 || now - head.queuedNanos >= TURN_NANOS)
                .isEmpty();
    if (keepsUp && oldest.isPresent() && inFlight.isEmpty()) {
      return oldest;
    }
    if (inFlight.size() < (keepsUp && oldest.isPresent() ? 1 : pace.atOnce())) {
      Set<String> busyLanes =
          inFlight.keySet().stream().map(sent -> sent.lane).collect(Collectors.toSet());
      return outbox
          .pressing(now, health.isWell())
          .or(() -> outbox.next(now, health.mayRetry(now), busyLanes));
    }
    boolean slow = inFlight.keySet().stream().anyMatch(sent -> now - sent.sentNanos >= TURN_NANOS);
    return slow ? outbox.pressing(now, health.isWell()) : Optional.empty();
  }

  private void send(Parcel parcel) {
    var answer = new CompletableFuture<Attempt>();
    parcel.inFlight = true;
    parcel.sentNanos = clock.nanos();
    inFlight.put(parcel, answer);
    var unused = answer.thenAccept(attempt -> answered(parcel, attempt));
    var unusedPost =
        wording.prepare(parcel.notice).whenComplete((ready, failure) -> post(parcel, answer));
  }

  private synchronized void post(Parcel parcel, CompletableFuture<Attempt> answer) {
    if (!answer.isDone()) {
      CompletableFuture<Attempt> request = post(parcel);
      var unused = request.thenAccept(answer::complete);
      var unusedHangUp = answer.whenComplete((attempt, cancelled) -> request.cancel(true));
    }
  }

  private CompletableFuture<Attempt> post(Parcel parcel) {
    try {
      Wording.Letter letter = wording.write(parcel.notice);
      parcel.whenTaken = letter.taken();
      return transport.send(webhook, parcel.event, letter.body());
    } catch (RuntimeException e) {
      // Its text may quote a secret. As a rejection, it rings and holds up no other event.
      String detail = "its request could not be made (" + e.getClass().getSimpleName() + ")";
      return CompletableFuture.completedFuture(
          new Attempt(Attempt.Outcome.REJECTED, detail, Duration.ZERO));
    }
  }

  private synchronized void answered(Parcel parcel, Attempt attempt) {
    if (inFlight.remove(parcel) == null) {
      return;
    }
    parcel.inFlight = false;
    parcel.attempts++;
    record(
        parcel,
        attempt.delivered() ? succeeded(parcel) : failed(parcel, attempt),
        attempt.detail());
    pump();
  }

  private Delivery.Status succeeded(Parcel parcel) {
    delivered++;
    parcel.whenTaken.run();
    lost.remove(parcel.urgency);
    outbox.delivered(parcel, clock.nanos()).forEach(this::supersede);
    pace.taken(clock.nanos() - parcel.sentNanos, outbox.sizeInAll());
    health.succeeded(clock.nanos());
    return Delivery.Status.DELIVERED;
  }

  private Delivery.Status failed(Parcel parcel, Attempt attempt) {
    long now = clock.nanos();
    boolean rejected = attempt.outcome() == Attempt.Outcome.REJECTED;
    failedAttempts++;
    pace.failed();
    parcel.rejections += rejected ? 1 : 0;
    parcel.lastFailure = attempt.detail();
    health.failed(
        parcel, attempt, outbox.alarms().anyMatch(alarm -> alarm.calls() && !alarm.setAside), now);
    if (attempt.outcome() == Attempt.Outcome.UNAVAILABLE) {
      outbox.dropFleeting();
    } else {
      outbox.failed(
          parcel, rejected, now, health.backOffNanos(parcel.attempts, /* urgent= */ false));
    }
    boolean unwanted = parcel.rejections >= MOST_REJECTIONS && !parcel.isAlarm();
    if (!unwanted && now - parcel.queuedNanos < GIVE_UP_NANOS) {
      return Delivery.Status.PENDING;
    }
    abandon(parcel);
    return Delivery.Status.ABANDONED;
  }

  private void abandon(Parcel parcel) {
    outbox.remove(parcel);
    abandoned++;
    if (parcel.isAlarm()) {
      markLate(parcel);
      lost.put(parcel.urgency, "an alarm was never taken, because " + parcel.lastFailure);
    }
  }

  private void record(Parcel parcel, Delivery.Status status, String detail) {
    if (parcel.event.type().isDurable()) {
      journal.accept(
          new Delivery(parcel.event.id(), webhook.key(), status, parcel.attempts, detail));
    }
  }
}
