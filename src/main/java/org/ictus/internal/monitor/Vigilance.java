package org.ictus.internal.monitor;

import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.ictus.internal.alarm.Announcer;
import org.ictus.internal.alarm.BedState;
import org.ictus.internal.alarm.Cause;
import org.ictus.internal.alarm.News;
import org.ictus.internal.alarm.TechnicalAlarm;
import org.ictus.internal.common.Numbers;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * A bed's state and technical alarms. The worker tells it what the detector saw, and the watchdog
 * what the clock says; the worst of the two is the state. Any thread may call it.
 */
final class Vigilance {
  private static final long SILENCE_NANOS = TimeUnit.SECONDS.toNanos(2);
  private static final long BACKLOG_NANOS = TimeUnit.SECONDS.toNanos(3);

  /** An overrun or a crash is a moment; its alarm ends after this long without another. */
  private static final long CALM_NANOS = TimeUnit.SECONDS.toNanos(5);

  /** A pop masks a channel for about a window, which alone is not worth an alarm. */
  private static final double DEGRADED_ALARM_SECONDS = 10;

  private final Announcer events;
  private final TechnicalAlarm noSignal;
  private final TechnicalAlarm badSignal;
  private final TechnicalAlarm overrun;
  private final TechnicalAlarm internal;
  private Sight sight = Sight.STARTING;
  private Sight shown = Sight.STARTING;
  private @Nullable Sight outage;
  private double degradedSinceSeconds = Double.NaN;
  private long lastOverrunNanos;
  private long lastFailureNanos;
  private long standbyEndNanos;
  private volatile boolean standby;
  private boolean stopped;

  Vigilance(Announcer events) {
    this.events = events;
    noSignal = events.alarm(Cause.NO_SIGNAL);
    badSignal = events.alarm(Cause.BAD_SIGNAL);
    overrun = events.alarm(Cause.OVERRUN);
    internal = events.alarm(Cause.INTERNAL);
  }

  /** A window was decided. */
  synchronized void saw(Sight now, boolean onlyExcluded, double seconds) {
    sight = now;
    show();
    if (standby) {
      return;
    }
    if (now.state() != BedState.BLIND && onlyExcluded) {
      degradedSinceSeconds = Double.NaN;
      badSignal.clear();
      return;
    }
    if (Double.isNaN(degradedSinceSeconds)) {
      degradedSinceSeconds = seconds;
    }
    boolean blind = now.state() == BedState.BLIND;
    if (!badSignal.isOn() && (blind || seconds - degradedSinceSeconds >= DEGRADED_ALARM_SECONDS)) {
      String lead = blind ? "No channel is usable: " : "Some channels are unusable: ";
      badSignal.raise(lead + now.detail() + ". Check the electrodes.");
    }
  }

  /** The detector starts afresh. That does not cure blindness: only a usable window does. */
  synchronized void starting() {
    degradedSinceSeconds = Double.NaN;
    if (sight.state() != BedState.BLIND) {
      sight = Sight.STARTING;
      show();
    }
  }

  /** A long gap has broken the window, and the bed is blind until the next is full. */
  synchronized void interrupted(double gapSeconds) {
    sight = Sight.blind("the signal had a gap of " + Numbers.fixed(gapSeconds, 1) + " s");
    show();
  }

  /** Samples come, but never a whole window without a gap. */
  synchronized void starved() {
    badSignal.raise(
        "The signal has too many gaps to fill a window. Check the link to the amplifier.");
  }

  synchronized void overran() {
    lastOverrunNanos = events.clock().nanos();
    overrun.raise(
        "Samples come faster than they are analysed. Free some processor time, or watch fewer beds.");
  }

  synchronized void failed(String part, Throwable failure, boolean blinding) {
    lastFailureNanos = events.clock().nanos();
    if (!internal.isOn()) {
      LoggerFactory.getLogger(Vigilance.class)
          .debug("{} of {} failed", part, events.bed(), failure);
      internal.raise(part + " failed, and is being restarted: " + failure);
    }
    if (blinding) {
      sight = Sight.blind("the detector is restarting");
      show();
    }
  }

  /** The watchdog's round. */
  synchronized void check(long nowNanos, Intake intake, String source) {
    if (stopped) {
      return;
    }
    if (standby && nowNanos - standbyEndNanos >= 0) {
      standby = false;
    }
    boolean silent = intake.silenceNanos(nowNanos) > SILENCE_NANOS;
    boolean behind = intake.backlogNanos(nowNanos) > BACKLOG_NANOS;
    if (silent) {
      String known = intake.explanation();
      outage = Sight.blind(known.isEmpty() ? "No samples are coming from " + source + "." : known);
      sight = Sight.blind("waiting for a whole window");
    } else {
      outage = behind ? Sight.blind("the analysis has fallen behind the signal") : null;
    }
    if (!silent) {
      noSignal.clear();
    } else if (!standby && outage != null) {
      noSignal.raise(outage.detail());
    }
    if (behind) {
      overran();
    } else if (nowNanos - lastOverrunNanos > CALM_NANOS) {
      overrun.clear();
    }
    if (nowNanos - lastFailureNanos > CALM_NANOS) {
      internal.clear();
    }
    show();
  }

  /** Samples are being analysed again, which the watchdog may not have noticed yet. */
  synchronized void heard() {
    if (noSignal.isOn()) {
      outage = null;
      noSignal.clear();
    }
  }

  synchronized void standby(Duration length) {
    boolean was = standby;
    standby = !length.isZero();
    standbyEndNanos = events.clock().nanos() + length.toNanos();
    if (standby) {
      sight = Sight.STARTING;
    }
    if (was && standby) {
      publishState(); // Only the time left has changed, but receivers count on it.
    }
    show();
  }

  boolean onStandby() {
    return standby;
  }

  synchronized double standbyLeftSeconds() {
    return standby ? Math.max(0, (standbyEndNanos - events.clock().nanos()) / 1e9) : 0;
  }

  /** The last patient's electrodes and standby are no concern of the next. */
  synchronized void newPatient() {
    standby = false;
    sight = Sight.STARTING;
    degradedSinceSeconds = Double.NaN;
    badSignal.clear();
    show();
  }

  /** A bed that has stopped sees nothing. */
  synchronized void stop(@Nullable String failure) {
    if (failure != null) {
      noSignal.raise(failure);
    }
    stopped = true;
    shown = Sight.blind(failure == null ? "monitoring has stopped" : failure);
  }

  synchronized Sight shown() {
    return shown;
  }

  private void show() {
    Sight now = standby ? Sight.STANDBY : Objects.requireNonNullElse(outage, sight);
    if (stopped || now.equals(shown)) {
      return;
    }
    boolean news =
        now.state() != shown.state() || !now.unusable().equals(shown.unusable()) || outage != null;
    shown = now;
    if (news) {
      publishState();
    }
  }

  private void publishState() {
    Double leftSeconds = standby ? Double.valueOf(Math.rint(standbyLeftSeconds())) : null;
    events.publish(
        new News.StateChanged(shown.state(), shown.unusable(), shown.detail(), leftSeconds));
  }
}
