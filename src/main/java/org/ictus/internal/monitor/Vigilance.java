package org.ictus.internal.monitor;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.ictus.internal.alarm.Actor;
import org.ictus.internal.alarm.Announcer;
import org.ictus.internal.alarm.BedState;
import org.ictus.internal.alarm.Cause;
import org.ictus.internal.alarm.News;
import org.ictus.internal.alarm.TechnicalAlarm;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.Threads;
import org.ictus.internal.eeg.Mode;
import org.jspecify.annotations.Nullable;

/**
 * A bed's state and technical alarms. The bed must keep proving that it is watched: samples arrive,
 * at their stated rate, and are analysed in time; decisions are recent; and half of the last minute
 * was scored. Known faults only put a name to a failure of that proof. Any thread may call it.
 *
 * <p>A live bed answers by the wall clock. A replay may run at any speed, so its coverage is
 * counted in signal time.
 */
final class Vigilance {
  /** An overrun or a crash is a moment; its alarm ends after this long without another. */
  private static final long CALM_NANOS = TimeUnit.SECONDS.toNanos(5);

  private static final double GRACE_SECONDS = 6;
  private static final String OVERRUN =
      "Samples come faster than they are analysed. Free some processor time, or watch fewer beds.";

  private final Announcer events;
  private final boolean live;
  private final Blindness blindness;
  private final ElectrodeAlarm electrodes;
  private final TechnicalAlarm dropped;
  private final TechnicalAlarm internal;
  private final Coverage coverage = new Coverage();
  private Sight sight = Sight.STARTING;
  private Sight shown;
  private double nowSeconds;

  /** How long there has been no score, and no known reason for that. */
  private double unexplainedSeconds;

  private double windowSeconds;
  private long lastOverrunNanos;
  private long lastFailureNanos;
  private long standbyEndNanos;
  private volatile boolean standby;
  private volatile boolean empty;
  private boolean stopped;

  Vigilance(Announcer events, boolean empty, Duration standbyLeft) {
    this.empty = empty;
    standby = !standbyLeft.isZero();
    standbyEndNanos = events.clock().nanos() + standbyLeft.toNanos();
    shown = empty ? Sight.EMPTY : standby ? Sight.STANDBY : Sight.STARTING;
    this.events = events;
    live = events.mode() == Mode.LIVE;
    blindness = new Blindness(events);
    electrodes = new ElectrodeAlarm(events);
    dropped = events.alarm(Cause.OVERRUN);
    internal = events.alarm(Cause.INTERNAL);
  }

  /** The proof starts now. */
  synchronized void start() {
    nowSeconds = live ? clockSeconds() : nowSeconds;
    coverage.restart(nowSeconds);
    unexplainedSeconds = 0;
  }

  /** A block is about to be analysed, which ends at this signal time. */
  synchronized void heard(double endSeconds, double blockSeconds, double windowSeconds) {
    this.windowSeconds = windowSeconds;
    if (!live) {
      advance(endSeconds, blockSeconds);
      assess();
    }
  }

  /** A window was decided. */
  synchronized void saw(Sight now, int faultyChannels, double endSeconds, double hopSeconds) {
    if (isResting()) {
      return;
    }
    keepTime();
    boolean changed = !now.equals(sight) || !blindness.has(now.cause());
    sight = now;
    unexplainedSeconds = 0;
    blindness.over(now.cause() == Cause.INTERNAL ? Cause.BAD_SIGNAL : Cause.INTERNAL);
    if (now.state() != BedState.BLIND) {
      blindness.over(Cause.BAD_SIGNAL);
      electrodes.saw(now, faultyChannels, endSeconds);
      scored(hopSeconds);
    } else if (changed) {
      electrodes.interrupt();
      blindness.because(now.cause(), now, now.complaint());
    }
    assess();
  }

  private void scored(double hopSeconds) {
    if (!blindness.has(Cause.WRONG_RATE)) {
      coverage.scored(hopSeconds);
      if (coverage.isProven()) {
        blindness.over(Cause.LOW_COVERAGE);
      }
    }
  }

  synchronized boolean awaitsSamples() {
    return blindness.has(Cause.NO_SIGNAL) || blindness.has(Cause.IDENTITY);
  }

  /** Whether scores mean nothing, though windows are decided. */
  synchronized boolean isMisled() {
    return blindness.has(Cause.WRONG_RATE);
  }

  synchronized double unscoredSeconds() {
    return coverage.unscoredSeconds();
  }

  /** The detector starts afresh. That does not cure blindness: only a usable window does. */
  synchronized void starting() {
    electrodes.interrupt();
    if (sight.state() != BedState.BLIND) {
      sight = Sight.STARTING;
      assess();
    }
  }

  /** A long gap has broken the window, and the bed is blind until the next is full. */
  synchronized void interrupted(double gapSeconds) {
    sight = Sight.blind("the signal had a gap of " + Numbers.fixed(gapSeconds, 1) + " s");
    assess();
  }

  /** Samples were dropped, since the ring was full. */
  synchronized void overran() {
    lastOverrunNanos = events.clock().nanos();
    if (!blindness.has(Cause.OVERRUN) && !empty) {
      dropped.raise(OVERRUN);
    }
  }

  synchronized void failed(String part, Throwable failure, boolean blinding) {
    lastFailureNanos = events.clock().nanos();
    if (!blindness.has(Cause.INTERNAL) && (blinding || !internal.isOn())) {
      Threads.report(part + " of " + events.bed(), failure);
    }
    String message = part + " failed, and is being restarted: " + failure;
    if (blinding) {
      sight = Sight.blind("the detector is restarting");
      blindness.because(Cause.INTERNAL, sight, message);
      assess();
    } else {
      internal.raise(message);
    }
  }

  /** The watchdog's round. */
  synchronized void check(Intake intake, String source) {
    if (stopped) {
      return;
    }
    long nowNanos = events.clock().nanos();
    keepTime();
    standby &= nowNanos - standbyEndNanos < 0;
    if (!empty) {
      judge(intake, source, nowNanos);
    }
    if (nowNanos - lastOverrunNanos > CALM_NANOS) {
      dropped.clear();
      blindness.over(Cause.OVERRUN);
    }
    if (nowNanos - lastFailureNanos > CALM_NANOS) {
      internal.clear();
    }
    assess();
  }

  private void judge(Intake intake, String source, long nowNanos) {
    Intake.Trouble trouble = intake.trouble();
    if (intake.isSilent(nowNanos)) {
      String message =
          trouble.explanation().isEmpty()
              ? "No samples are coming from " + source + "."
              : trouble.explanation();
      blindness.because(trouble.cause(), message);
      sight = Sight.blind("waiting for a whole window");
    } else {
      blindness.over(Cause.NO_SIGNAL);
      blindness.over(Cause.IDENTITY);
    }
    if (intake.isBehind(nowNanos)) {
      lastOverrunNanos = nowNanos;
      blindness.because(
          Cause.OVERRUN, Sight.blind("the analysis has fallen behind the signal"), OVERRUN);
    }
    RateCheck rate = intake.rate();
    if (rate == null || Double.isNaN(rate.wrongHz())) {
      blindness.over(Cause.WRONG_RATE);
    } else if (!blindness.has(Cause.WRONG_RATE)) {
      blindness.because(Cause.WRONG_RATE, rate.complaint());
    }
  }

  synchronized void standby(Duration length, Actor actor) {
    standby = !length.isZero();
    standbyEndNanos = events.clock().nanos() + length.toNanos();
    if (standby) {
      sight = Sight.STARTING;
    }
    // Told even if only the time left has changed: receivers count on it, and it is a person's act.
    shown = present();
    publishState(actor);
  }

  /** Whether detection is paused: on standby, or with nobody in the bed. */
  boolean isResting() {
    return standby || empty;
  }

  boolean isEmpty() {
    return empty;
  }

  synchronized double standbyLeftSeconds() {
    return standby ? Math.max(0, (standbyEndNanos - events.clock().nanos()) / 1e9) : 0;
  }

  /** The last patient's electrodes, standby and acknowledgements are no concern of the next. */
  synchronized void newPatient(boolean nobody, Runnable nextStay) {
    blindness.silence();
    dropped.clear();
    internal.clear();
    standby = false;
    empty = nobody;
    sight = Sight.STARTING;
    electrodes.clear();
    blindness.over(Cause.BAD_SIGNAL);
    blindness.over(Cause.LOW_COVERAGE);
    if (nobody) {
      blindness.allOver();
    }
    nextStay.run();
    start();
    assess();
  }

  /** A bed that has stopped sees nothing. */
  synchronized void stop(@Nullable String failure) {
    if (failure != null) {
      blindness.over(Cause.LOW_COVERAGE);
      blindness.because(Cause.NO_SIGNAL, failure);
      blindness.ring();
    }
    stopped = true;
    shown = Sight.blind(failure == null ? "monitoring has stopped" : failure);
  }

  synchronized Sight shown() {
    return shown;
  }

  private void keepTime() {
    if (live) {
      double seconds = clockSeconds();
      advance(seconds, seconds - nowSeconds);
    }
  }

  private double clockSeconds() {
    return events.clock().nanos() / 1e9;
  }

  private void advance(double seconds, double expectedSeconds) {
    nowSeconds = seconds;
    coverage.advance(seconds);
    if (isResting()) {
      start();
    } else if (blindness.sight() == null) {
      unexplainedSeconds += expectedSeconds;
    }
  }

  private void assess() {
    if (stopped) {
      return;
    }
    if (!isResting()) {
      demandCoverage();
      blindness.ring();
    }
    Sight now = present();
    if (!now.equals(shown)) {
      boolean news =
          now.state() != shown.state()
              || !now.unusable().equals(shown.unusable())
              || blindness.rings(Cause.NO_SIGNAL);
      shown = now;
      if (news) {
        publishState(Actor.NOBODY);
      }
    }
  }

  private void demandCoverage() {
    if (blindness.sight() != null) {
      return;
    }
    String remedy = " Check the link to the amplifier, and the electrodes.";
    if (unexplainedSeconds > windowSeconds + Math.max(windowSeconds, GRACE_SECONDS)) {
      blindness.because(
          Cause.LOW_COVERAGE,
          "Nothing is being scored: the signal comes too slowly, or has too many gaps to fill a window."
              + remedy);
    } else if (coverage.isPatchy()) {
      blindness.because(
          Cause.LOW_COVERAGE,
          "Under half of the last minute could be scored: the signal has too many gaps." + remedy);
    }
  }

  private Sight present() {
    if (isResting()) {
      return empty ? Sight.EMPTY : Sight.STANDBY;
    }
    Sight blind = blindness.sight();
    if (blind != null) {
      return blind;
    }
    return sight.state().isWatched() && coverage.isLow() ? Sight.RECOVERING : sight;
  }

  private void publishState(Actor actor) {
    Double leftSeconds = standby ? Double.valueOf(Math.rint(standbyLeftSeconds())) : null;
    events
        .by(actor)
        .publish(
            new News.StateChanged(shown.state(), shown.unusable(), shown.detail(), leftSeconds));
  }
}
