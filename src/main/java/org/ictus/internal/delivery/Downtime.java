package org.ictus.internal.delivery;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import org.ictus.internal.alarm.Alarm;
import org.ictus.internal.alarm.AlarmHub;
import org.ictus.internal.alarm.Announcer;
import org.ictus.internal.alarm.Cause;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.EventText;
import org.ictus.internal.alarm.EventType;
import org.ictus.internal.alarm.News;
import org.ictus.internal.eeg.Mode;
import org.jspecify.annotations.Nullable;

/**
 * Tells the outlets for blindness that the monitor has stopped, and at its next start for how long.
 * After a crash they hear both then. Any thread.
 */
final class Downtime {
  private record Death(List<String> beds, @Nullable Instant lastSignal) {}

  private final AlarmHub hub;
  private final Predicate<String> hasOutlet;
  private final AtomicBoolean resumed = new AtomicBoolean();
  private volatile Death death = new Death(List.of(), null);

  /** The predicate says whether an outlet hears of blindness at a bed. */
  Downtime(AlarmHub hub, Predicate<String> hasOutlet) {
    this.hub = hub;
    this.hasOutlet = hasOutlet;
  }

  void died(List<String> beds, @Nullable Instant lastSignal) {
    death = new Death(beds.stream().filter(hasOutlet).toList(), lastSignal);
  }

  void observe(Event event) {
    if (event.type() == EventType.MONITOR_STARTED
        && event.mode() == Mode.LIVE
        && !resumed.getAndSet(true)) {
      List<Alarm> stops =
          hub.alarms().stream()
              .filter(alarm -> alarm.active() && Cause.STOPPED.id().equals(alarm.cause()))
              .toList();
      stops.forEach(stop -> end(hub.announcer(stop), stop.alarmId(), stop.raised().timestamp()));
      Death last = death;
      if (stops.isEmpty() && !last.beds().isEmpty()) {
        String alarmId =
            begin(
                last.beds(),
                "The monitor had died, and nothing was watched at %s for "
                    + length(last.lastSignal())
                    + ".");
        end(scope(last.beds()), alarmId, last.lastSignal());
      }
    }
  }

  void stopping(Patients patients) {
    List<String> beds = patients.beds(hasOutlet);
    if (!beds.isEmpty()) {
      begin(beds, "The monitor has stopped, and nothing is watched at %s.");
    }
  }

  private String begin(List<String> beds, String sentence) {
    String alarmId = Event.newId();
    scope(beds)
        .publish(
            new News.TechnicalStarted(
                alarmId,
                Cause.STOPPED,
                /* blind= */ true,
                sentence.formatted(EventText.beds(beds)),
                null));
    return alarmId;
  }

  private void end(Announcer scope, String alarmId, @Nullable Instant since) {
    String message = "The monitor is running again. Nothing was watched for " + length(since) + ".";
    scope.publish(new News.TechnicalEnded(alarmId, Cause.STOPPED, message, null, null));
  }

  private Announcer scope(List<String> beds) {
    return Announcer.shared(beds.stream().map(hub::announcer).toList());
  }

  /** A clock that has been set back cannot tell. */
  private String length(@Nullable Instant since) {
    Instant now = hub.clock().now();
    return since == null || since.isAfter(now)
        ? "an unknown time"
        : Messages.spoken(
            Duration.between(since, now).plusMillis(500).truncatedTo(ChronoUnit.SECONDS));
  }
}
