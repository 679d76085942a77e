package org.ictus.internal.delivery;

import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.ictus.internal.alarm.Alarm;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.EventType;
import org.ictus.internal.alarm.News;
import org.ictus.internal.common.Json;
import org.ictus.internal.common.WallClock;

/**
 * The alerts that one Alertmanager has taken from this monitor. Alertmanager wants a state, not
 * events: an alert is renewed while its alarm goes on, and resolved only once it is known to be
 * over. A monitor that dies or loses sight of a seizure leaves it firing. Any thread.
 */
final class AlertBook implements Wording {
  /** Alertmanager resolves an alert by itself this long after its last renewal. */
  static final Duration LEASE = Duration.ofDays(1);

  private static final Duration RENEWAL = Duration.ofSeconds(15);
  private static final Duration RETRY = Duration.ofSeconds(2);

  /** Time for a short alert to be routed, and for a second monitor to see the end as well. */
  private static final Duration HOLD = Duration.ofSeconds(5);

  /**
   * An alarm whose end was not seen is over once its bed has been watched, quiet, for this long.
   */
  private static final Duration QUIET = Duration.ofMinutes(1);

  private static final Duration ANSWER_LEASE = Duration.ofSeconds(20);

  private enum Standing {
    FIRING,
    UNKNOWN,
    OVER
  }

  private static final class Entry {
    final Notice notice;
    final Map<String, String> labels;
    Standing standing;
    long sinceNanos;

    Entry(Notice notice, Standing standing, long sinceNanos) {
      this.notice = notice;
      this.labels = Alert.labels(notice);
      this.standing = standing;
      this.sinceNanos = sinceNanos;
    }
  }

  private final Messages messages;
  private final WallClock clock;
  private final boolean untilAnswered;
  private final Map<String, Entry> byEventId = new LinkedHashMap<>();
  private final Map<String, Long> watchedSinceNanos = new HashMap<>();
  private long lastReportNanos;

  /** For escalation, a seizure that has ended stays firing until it is answered. */
  AlertBook(Messages messages, WallClock clock, boolean untilAnswered) {
    this.messages = messages;
    this.clock = clock;
    this.untilAnswered = untilAnswered;
    lastReportNanos = clock.nanos() - RENEWAL.toNanos();
  }

  @Override
  public boolean covers(Notice notice) {
    return Urgency.of(notice.event()).isAlarm()
        || notice.event().type() == EventType.ALARM_ACKNOWLEDGED;
  }

  /** A heartbeat stands for the report of all alerts. */
  @Override
  public Letter write(Notice notice) {
    return switch (notice.event().type()) {
      case MONITOR_HEARTBEAT -> report();
      case ALARM_ACKNOWLEDGED -> new Letter(Json.line(List.of(alert(notice, ANSWER_LEASE))));
      default ->
          new Letter(
              Json.line(List.of(alert(notice, LEASE))), () -> enter(notice, Standing.FIRING));
    };
  }

  /** Takes up an alert of an earlier run, which another monitor may have resolved since. */
  void resume(Notice notice) {
    enter(notice, Standing.UNKNOWN);
  }

  private synchronized void enter(Notice notice, Standing standing) {
    var entry = new Entry(notice, standing, clock.nanos());
    // To Alertmanager they are one alert, whose fate the newer now decides.
    byEventId
        .values()
        .removeIf(old -> old.standing != Standing.FIRING && old.labels.equals(entry.labels));
    byEventId.put(notice.event().id(), entry);
  }

  synchronized void observe(Event event) {
    if (event.news() instanceof News.StateChanged changed && changed.state().isWatched()) {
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
    boolean goesOn =
        alarm.filter(known -> known.active() || (untilAnswered && known.ringing())).isPresent();
    Standing now = entry.standing;
    if (now == Standing.FIRING && !goesOn) {
      now = alarm.filter(Alarm::interrupted).isPresent() ? Standing.UNKNOWN : Standing.OVER;
    } else if (now == Standing.UNKNOWN && (alarm.isEmpty() || (!goesOn && isQuiet(entry)))) {
      now = Standing.OVER;
    }
    if (now != entry.standing) {
      entry.standing = now;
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
    boolean due =
        hasPassed(
            byEventId.values().stream().anyMatch(this::isToResolve) ? RETRY : RENEWAL,
            lastReportNanos);
    if (due) {
      lastReportNanos = clock.nanos();
    }
    return due;
  }

  /** Whether an end has yet to be reported. */
  synchronized boolean owesResolution() {
    return byEventId.values().stream().anyMatch(entry -> entry.standing == Standing.OVER);
  }

  private synchronized Letter report() {
    List<Entry> resolved = byEventId.values().stream().filter(this::isToResolve).toList();
    var alerts = new LinkedHashMap<Map<String, String>, Alert>();
    // An end in the past resolves the alert even where Alertmanager's clock is a little behind.
    resolved.forEach(entry -> alerts.put(entry.labels, alert(entry.notice, HOLD.negated())));
    for (Entry entry : byEventId.values()) {
      if (entry.standing == Standing.FIRING) {
        alerts.put(entry.labels, alert(entry.notice, LEASE));
      }
    }
    return new Letter(Json.line(alerts.values()), () -> forget(resolved));
  }

  private synchronized void forget(List<Entry> resolved) {
    byEventId.values().removeAll(Set.copyOf(resolved));
  }

  private boolean isToResolve(Entry entry) {
    return entry.standing == Standing.OVER && hasPassed(HOLD, entry.sinceNanos);
  }

  private boolean hasPassed(Duration length, long sinceNanos) {
    return clock.nanos() - sinceNanos >= length.toNanos();
  }

  private Alert alert(Notice notice, Duration fromNow) {
    return Alert.of(notice, messages, clock.now().plus(fromNow));
  }
}
