package org.ictus.internal.monitor;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.ictus.internal.alarm.Announcer;
import org.ictus.internal.alarm.Cause;
import org.ictus.internal.alarm.TechnicalAlarm;
import org.ictus.internal.common.WallClock;
import org.jspecify.annotations.Nullable;

/**
 * The reasons why a bed cannot see just now, each with its alarm. The caller locks.
 *
 * <p>Blindness is an alarm of its own, so acknowledging a lesser fault of the same cause never
 * covers it.
 */
final class Blindness {
  /** The one that best explains the others comes first. */
  private static final List<Cause> CAUSES =
      List.of(
          Cause.IDENTITY,
          Cause.NO_SIGNAL,
          Cause.OVERRUN,
          Cause.INTERNAL,
          Cause.WRONG_RATE,
          Cause.BAD_SIGNAL,
          Cause.LOW_COVERAGE);

  /** While low coverage rings, a shorter fault is only one more of its gaps. */
  private static final long OWN_ALARM_NANOS = TimeUnit.SECONDS.toNanos(10);

  private record Reason(Sight sight, String message, long sinceNanos) {}

  private final WallClock clock;
  private final Map<Cause, TechnicalAlarm> alarms = new EnumMap<>(Cause.class);
  private final Map<Cause, Reason> reasons = new EnumMap<>(Cause.class);

  Blindness(Announcer events) {
    clock = events.clock();
    CAUSES.forEach(cause -> alarms.put(cause, events.blindness(cause)));
  }

  /** Notes a reason, or its newest wording. Its alarm waits for {@link #ring}. */
  void because(Cause cause, Sight sight, String message) {
    Reason known = reasons.get(cause);
    reasons.put(
        cause, new Reason(sight, message, known == null ? clock.nanos() : known.sinceNanos()));
  }

  void because(Cause cause, String message) {
    because(cause, Sight.blind(message), message);
  }

  void over(Cause cause) {
    if (reasons.remove(cause) != null) {
      alarm(cause).clear();
    }
  }

  void allOver() {
    CAUSES.forEach(this::over);
  }

  /** Ends the alarms. Those whose reason is still there are raised afresh by {@link #ring}. */
  void silence() {
    alarms.values().forEach(TechnicalAlarm::clear);
  }

  boolean has(Cause cause) {
    return reasons.containsKey(cause);
  }

  boolean rings(Cause cause) {
    return alarm(cause).isOn();
  }

  /** Null if there is no reason. */
  @Nullable Sight sight() {
    return reasons.isEmpty()
        ? null
        : CAUSES.stream()
            .map(reasons::get)
            .filter(Objects::nonNull)
            .findFirst()
            .orElseThrow()
            .sight();
  }

  /** Raises the alarms that are due. */
  void ring() {
    if (reasons.isEmpty()) {
      return;
    }
    boolean gapsRing = rings(Cause.LOW_COVERAGE);
    reasons.forEach(
        (cause, reason) -> {
          if (!gapsRing || clock.nanos() - reason.sinceNanos() >= OWN_ALARM_NANOS) {
            alarm(cause).raise(reason.message());
          }
        });
  }

  private TechnicalAlarm alarm(Cause cause) {
    return Objects.requireNonNull(alarms.get(cause));
  }
}
