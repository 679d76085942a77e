package org.ictus.internal.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.ictus.internal.alarm.Alarm;
import org.ictus.internal.alarm.Cause;
import org.ictus.internal.common.WallClock;

/** The terminal's bell, which is all that is left for an alarm that nobody else is told of. */
final class Bell {
  private static final long INSISTENT_NANOS = Duration.ofSeconds(2).toNanos();

  /** For a seizure that is over, which may have no page to be answered on; and for a log. */
  private static final long PATIENT_NANOS = Duration.ofMinutes(1).toNanos();

  private final PrintWriter err;
  private final boolean terminal;
  private final WallClock clock;
  private Set<String> rungFor = Set.of();
  private long rungNanos;

  Bell(PrintWriter err, boolean terminal, WallClock clock) {
    this.err = err;
    this.terminal = terminal;
    this.clock = clock;
  }

  /** Called a few times a second. The alarm that says that nobody listens rings only once. */
  void ringFor(List<Alarm> unheard) {
    Set<String> alarmIds = unheard.stream().map(Alarm::alarmId).collect(Collectors.toSet());
    List<Alarm> calls =
        unheard.stream().filter(alarm -> !Cause.UNATTENDED.id().equals(alarm.cause())).toList();
    long pauseNanos =
        terminal && calls.stream().anyMatch(Alarm::active) ? INSISTENT_NANOS : PATIENT_NANOS;
    if (!rungFor.containsAll(alarmIds)
        || (!calls.isEmpty() && clock.nanos() - rungNanos >= pauseNanos)) {
      rungNanos = clock.nanos();
      err.print('\007');
      err.flush();
    }
    rungFor = alarmIds;
  }
}
