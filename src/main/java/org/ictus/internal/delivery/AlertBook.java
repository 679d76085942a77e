package org.ictus.internal.delivery;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import org.ictus.internal.alarm.Alarm;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.EventType;
import org.ictus.internal.alarm.News;
import org.ictus.internal.common.Json;
import org.ictus.internal.common.WallClock;
import org.jspecify.annotations.Nullable;

/**
 * The alerts that one Alertmanager has taken from this monitor. Alertmanager wants a state, not
 * events, and drops a resolved alert that it never managed to send. So an alert is renewed while
 * its alarm goes on or rings, and resolved only once it is known to be over. A monitor that dies or
 * loses sight of a seizure leaves it firing. Any thread.
 */
final class AlertBook implements Wording {
  /** Alertmanager resolves an alert by itself this long after its last renewal. */
  private static final Duration LEASE = Duration.ofDays(1);

  private static final Duration RENEWAL = Duration.ofSeconds(10);
  private static final Duration RETRY = Duration.ofSeconds(2);

  /** Time for a short alert to be routed, and for a second monitor to see the end as well. */
  private static final Duration HOLD = Duration.ofSeconds(5);

  /** Alertmanager's API asks for a resolution to be repeated for this long. */
  private static final Duration REPEAT_END = Duration.ofMinutes(5);

  /**
   * An alarm whose end was not seen is over once its bed has been watched, quiet, for this long.
   */
  private static final Duration QUIET = Duration.ofMinutes(1);

  private static final Duration ANSWER_LEASE = Duration.ofSeconds(20);

  /** Alertmanager holds back an alert that is younger than its group_wait, by default 30 s. */
  private static final Duration HEAD_START = Duration.ofSeconds(31);

  private enum Standing {
    FIRING,
    UNKNOWN,
    OVER,
    RESOLVED
  }

  private static final class Entry {
    final Notice notice;
    final Map<String, String> kind;
    Standing standing;
    long sinceNanos;
    boolean active;
    boolean answeredElsewhere;

    Entry(Notice notice, Standing standing, long sinceNanos) {
      this.notice = notice;
      this.kind = Alert.kind(notice.event());
      this.standing = standing;
      this.sinceNanos = sinceNanos;
      active = standing == Standing.FIRING;
    }
  }

  private final Supplier<CompletableFuture<Transport.Reply>> listing;
  private final Occasions occasions;
  private final Messages messages;
  private final WallClock clock;
  private final Map<String, Entry> byEventId = new LinkedHashMap<>();
  private final Map<String, Long> watchedSinceNanos = new HashMap<>();
  private long lastReportNanos;
  private boolean changed;

  /** Alertmanager's time of day when it last gave it, by which it judges each end. */
  private @Nullable Instant itsTime;

  private long itsTimeNanos;

  /** The listing asks Alertmanager what is firing. */
  AlertBook(
      Supplier<CompletableFuture<Transport.Reply>> listing,
      Occasions occasions,
      Messages messages,
      WallClock clock) {
    this.listing = listing;
    this.occasions = occasions;
    this.messages = messages;
    this.clock = clock;
    lastReportNanos = clock.nanos() - RENEWAL.toNanos();
  }

  @Override
  public boolean covers(Notice notice) {
    return Urgency.of(notice.event()).isAlarm()
        || notice.event().type() == EventType.ALARM_ACKNOWLEDGED;
  }

  @Override
  public CompletableFuture<?> prepare(Notice notice) {
    return covers(notice) || !entries().isEmpty()
        ? listing.get().thenAccept(this::read)
        : Wording.super.prepare(notice);
  }

  private synchronized void read(Transport.Reply reply) {
    if (reply.date() != null) {
      itsTime = reply.date();
      itsTimeNanos = clock.nanos();
    }
    ListedAlert.inReply(reply.body(), itsNow(), clock.nanos()).ifPresent(occasions::read);
  }

  /** A heartbeat stands for the report of all alerts. */
  @Override
  public synchronized Letter write(Notice notice) {
    if (notice.event().type() == EventType.MONITOR_HEARTBEAT) {
      return report();
    }
    if (notice.event().type() == EventType.ALARM_ACKNOWLEDGED) {
      changed = true;
      Map<String, String> labels =
          Topic.of(notice) == Topic.SEIZURE ? labels(notice) : Alert.kind(notice.event());
      return new Letter(
          Json.line(
              List.of(
                  Alert.of(
                      notice,
                      labels,
                      /* goesOn= */ false,
                      messages,
                      itsNow(),
                      itsNow().plus(ANSWER_LEASE)))));
    }
    var entry = new Entry(notice, Standing.FIRING, clock.nanos());
    return new Letter(Json.line(List.of(firing(entry))), () -> enter(entry));
  }

  /** Takes up an alert of an earlier run, which another monitor may have resolved since. */
  void resume(Notice notice) {
    Alarm alarm = notice.alarm();
    if (alarm != null
        && (alarm.active()
            || alarm.ringing()
            || notice.event().timestamp().plus(LEASE).isAfter(clock.now()))) {
      enter(new Entry(notice, Standing.UNKNOWN, clock.nanos()));
    }
  }

  private synchronized void enter(Entry entry) {
    byEventId.put(entry.notice.event().id(), entry);
  }

  synchronized void observe(Event event) {
    if (event.news() instanceof News.StateChanged state && state.state().isWatched()) {
      watchedSinceNanos.putIfAbsent(event.bed(), clock.nanos());
    } else if (event.type() == EventType.STATE_CHANGED) {
      watchedSinceNanos.remove(event.bed());
    }
  }

  /** Brings each alert up to date with its alarm. */
  void update(Function<String, Optional<Alarm>> alarms) {
    for (Entry entry : entries()) {
      update(entry, alarms.apply(entry.notice.event().alarmId()));
    }
  }

  private synchronized List<Entry> entries() {
    return List.copyOf(byEventId.values());
  }

  private synchronized void update(Entry entry, Optional<Alarm> alarm) {
    boolean active = alarm.filter(Alarm::active).isPresent();
    changed |= active != entry.active;
    entry.active = active;
    if (active || (alarm.filter(Alarm::ringing).isPresent() && !entry.answeredElsewhere)) {
      move(entry, Standing.FIRING);
    } else if (entry.standing == Standing.FIRING || entry.standing == Standing.UNKNOWN) {
      boolean unseen = alarm.filter(Alarm::interrupted).isPresent();
      boolean known = !unseen || (entry.standing == Standing.UNKNOWN && isQuiet(entry));
      move(entry, known ? Standing.OVER : Standing.UNKNOWN);
    }
  }

  private void move(Entry entry, Standing standing) {
    if (standing != entry.standing) {
      entry.standing = standing;
      entry.sinceNanos = clock.nanos();
    }
  }

  private boolean isQuiet(Entry entry) {
    Long watched = watchedSinceNanos.get(entry.notice.event().bed());
    boolean seen =
        Topic.of(entry.notice) != Topic.SEIZURE || (watched != null && hasPassed(QUIET, watched));
    return seen && hasPassed(QUIET, entry.sinceNanos);
  }

  /** Whether to send a report now. An empty one still proves that Alertmanager is there. */
  synchronized boolean takeTurnToReport() {
    boolean news = changed || byEventId.values().stream().anyMatch(this::isToResolve);
    boolean due = hasPassed(news ? RETRY : RENEWAL, lastReportNanos);
    if (due) {
      lastReportNanos = clock.nanos();
      changed = false;
    }
    return due;
  }

  /** Whether an end has yet to be reported. */
  synchronized boolean owesResolution() {
    return byEventId.values().stream().anyMatch(entry -> entry.standing == Standing.OVER);
  }

  private Letter report() {
    byEventId.values().removeIf(this::isDone);
    var alerts = new LinkedHashMap<Map<String, String>, Alert>();
    var resolved = new ArrayList<Entry>();
    for (Entry entry : byEventId.values()) {
      if (entry.standing == Standing.FIRING) {
        entry.answeredElsewhere |= isAnsweredElsewhere(entry);
        // Where several alarms share an alert, one that goes on speaks for it.
        alerts.merge(
            labels(entry.notice), firing(entry), (other, own) -> entry.active ? own : other);
      }
    }
    for (Entry entry : byEventId.values()) {
      boolean witnessed =
          elsewhere(entry).filter(alert -> alert.isWitnessed(clock.nanos())).isPresent();
      if (entry.standing == Standing.RESOLVED || (isToResolve(entry) && !witnessed)) {
        resolved.add(entry);
        alerts.putIfAbsent(
            labels(entry.notice),
            alert(entry, itsNow().minusNanos(clock.nanos() - entry.sinceNanos)));
      }
    }
    return new Letter(Json.line(alerts.values()), () -> markResolved(resolved));
  }

  /** To go on resolving what another monitor has fired again would page people each time. */
  private boolean isDone(Entry entry) {
    return entry.standing == Standing.RESOLVED
        && (hasPassed(REPEAT_END, entry.sinceNanos) || elsewhere(entry).isPresent());
  }

  private boolean isAnsweredElsewhere(Entry entry) {
    Event event = entry.notice.event();
    return occasions
            .answeredElsewhere(event.bed(), occasions.name(event))
            .filter(
                at -> event.type() == EventType.SEIZURE_STARTED || at.isAfter(event.timestamp()))
            .isPresent()
        && Topic.of(entry.notice) == Topic.SEIZURE;
  }

  private Optional<ListedAlert> elsewhere(Entry entry) {
    return occasions.elsewhere(entry.kind, occasions.name(entry.notice.event()));
  }

  private synchronized void markResolved(List<Entry> resolved) {
    resolved.stream()
        .filter(entry -> entry.standing == Standing.OVER)
        .forEach(entry -> entry.standing = Standing.RESOLVED);
  }

  private boolean isToResolve(Entry entry) {
    return entry.standing == Standing.OVER && hasPassed(HOLD, entry.sinceNanos);
  }

  private boolean hasPassed(Duration length, long sinceNanos) {
    return clock.nanos() - sinceNanos >= length.toNanos();
  }

  private Instant itsNow() {
    return itsTime == null ? clock.now() : itsTime.plusNanos(clock.nanos() - itsTimeNanos);
  }

  private Map<String, String> labels(Notice notice) {
    Map<String, String> labels = Alert.kind(notice.event());
    labels.put(Alert.OCCASION, occasions.name(notice.event()));
    labels.values().removeIf(String::isEmpty);
    return labels;
  }

  private Alert firing(Entry entry) {
    return alert(entry, itsNow().plus(LEASE));
  }

  private Alert alert(Entry entry, Instant endsAt) {
    Duration age = Duration.between(entry.notice.event().timestamp(), clock.now());
    Instant startsAt = itsNow().minus(age.isNegative() ? Duration.ZERO : age).minus(HEAD_START);
    return Alert.of(entry.notice, labels(entry.notice), entry.active, messages, startsAt, endsAt);
  }
}
