package org.ictus.internal.alarm;

import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.ictus.internal.common.WallClock;
import org.ictus.internal.eeg.Mode;

/**
 * Makes one alarm of a signal that comes and goes. If each loss had its own, each would page
 * someone, and none would ring for long enough to be missed. So the end of an alarm that nobody has
 * answered is held back until the signal has proved itself, and a loss meanwhile is no news. An
 * answered alarm ends at once, so that the next loss rings. The caller locks.
 */
final class Relapses {
  /** The other causes of blindness wait for proof by themselves, or for a person. */
  private static final Set<Cause> FICKLE =
      Set.of(Cause.NO_SIGNAL, Cause.BAD_SIGNAL, Cause.OVERRUN, Cause.INTERNAL);

  private static final long LONGEST_PROOF_NANOS = Duration.ofMinutes(2).toNanos();
  private static final long LONG_LOSS_NANOS = Duration.ofSeconds(45).toNanos();

  /** The time that it takes for half of the last minute to be scored again. */
  private static final long RECOVERY_NANOS = Duration.ofSeconds(30).toNanos();

  private record Key(String bed, Cause cause) {}

  private static final class Trouble {
    /** The alarm that people know of, and the one that the bed has raised last. */
    String toldId = "";

    String latestId = "";

    /** How much longer the bed had lately been blind than not, at the last change. */
    long arrearsNanos;

    long changedNanos;
    boolean relapsed;
  }

  private record Held(Event end, long untilNanos) {}

  private final WallClock clock;
  private final Predicate<String> rings;
  private final Map<Key, Trouble> troubles = new HashMap<>();
  private final Map<Key, Held> held = new LinkedHashMap<>();

  /** The predicate says whether the alarm of an id rings. */
  Relapses(WallClock clock, Predicate<String> rings) {
    this.clock = clock;
    this.rings = rings;
  }

  /** What is to be told in place of an event. */
  List<Event> filter(Event event) {
    if (event.mode() != Mode.LIVE) {
      return List.of(event); // A replay's losses are not measured by this clock.
    }
    News news = event.news();
    if (news instanceof News.TechnicalStarted loss
        && loss.blind()
        && FICKLE.contains(loss.cause())) {
      return lost(new Key(event.bed(), loss.cause()), event);
    }
    if (news instanceof News.TechnicalEnded end) {
      return back(new Key(event.bed(), end.cause()), event, end);
    }
    boolean leaves =
        news instanceof News.PatientChanged
            || news instanceof News.MonitorStopped
            || (news instanceof News.StateChanged changed
                && (changed.state() == BedState.STANDBY || changed.state() == BedState.EMPTY));
    return leaves
        ? Stream.concat(
                release(hold -> hold.end().bed().equals(event.bed())).stream(), Stream.of(event))
            .toList()
        : List.of(event);
  }

  private List<Event> lost(Key key, Event event) {
    Trouble trouble = troubles.computeIfAbsent(key, any -> new Trouble());
    long now = clock.nanos();
    trouble.arrearsNanos =
        trouble.latestId.isEmpty()
            ? 0
            : Math.max(0, trouble.arrearsNanos - (now - trouble.changedNanos));
    trouble.changedNanos = now;
    trouble.relapsed = trouble.arrearsNanos > 0;
    trouble.latestId = event.alarmId();
    Held hold = held.remove(key);
    if (hold != null && rings.test(trouble.toldId)) {
      return List.of();
    }
    trouble.toldId = event.alarmId();
    return hold == null ? List.of(event) : List.of(asOfNow(hold.end()), event);
  }

  private List<Event> back(Key key, Event event, News.TechnicalEnded news) {
    Trouble trouble = troubles.get(key);
    if (trouble == null || !trouble.latestId.equals(news.alarmId())) {
      return List.of(event);
    }
    long now = clock.nanos();
    trouble.arrearsNanos =
        Math.min(LONGEST_PROOF_NANOS, trouble.arrearsNanos + now - trouble.changedNanos);
    trouble.changedNanos = now;
    var end =
        new Event(
            event.id(),
            event.timestamp(),
            event.bed(),
            event.mode(),
            new News.TechnicalEnded(
                trouble.toldId, news.cause(), news.message(), null, news.interrupted()));
    if (!rings.test(trouble.toldId)
        || (!trouble.relapsed && trouble.arrearsNanos < LONG_LOSS_NANOS)) {
      return List.of(end);
    }
    held.put(key, new Held(end, now + (trouble.relapsed ? trouble.arrearsNanos : RECOVERY_NANOS)));
    return List.of();
  }

  /** The ends that need be held no longer. */
  List<Event> due() {
    return release(
        hold -> clock.nanos() - hold.untilNanos() >= 0 || !rings.test(hold.end().alarmId()));
  }

  private List<Event> release(Predicate<Held> which) {
    List<Held> released = held.values().stream().filter(which).toList();
    held.values().removeAll(released);
    return released.stream().map(hold -> asOfNow(hold.end())).toList();
  }

  private Event asOfNow(Event end) {
    return new Event(end.id(), clock.now(), end.bed(), end.mode(), end.news());
  }
}
