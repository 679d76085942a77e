package org.ictus.internal.monitor;

import java.time.Instant;
import java.util.Objects;
import java.util.function.DoubleFunction;
import org.ictus.internal.alarm.News;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.detect.Decision;
import org.ictus.internal.detect.Focus;
import org.ictus.internal.detect.SeizureTracker;

/** Turns scored windows into a bed's possible seizures and alarms. For the bed's worker. */
final class SeizureFollower {
  private final SeizureAlarms seizures;
  private final Observers observers;
  private final LabelCheck labels;
  private final DoubleFunction<Instant> timeOfDay;

  /** What is left of a possible seizure after its alarm is no second one. */
  private boolean possibleWasAlarmed;

  SeizureFollower(
      SeizureAlarms seizures,
      Observers observers,
      LabelCheck labels,
      DoubleFunction<Instant> timeOfDay) {
    this.seizures = seizures;
    this.observers = observers;
    this.labels = labels;
    this.timeOfDay = timeOfDay;
  }

  /** Comparing states, not following changes, keeps the alarm right across a change of detector. */
  void follow(Watch by, Decision decision, double latencyMillis) {
    double now = by.decidedSeconds;
    seizures.saw(now, by.conditioning.windowSeconds());
    if (seizures.alarmId() != null && !decision.inSeizure()) {
      seizures.end(
          decision.change() == SeizureTracker.Change.ENDED
              ? by.originSeconds + decision.offsetSeconds()
              : now);
    }
    if (!decision.inPossibleSeizure()) {
      possibleWasAlarmed = false;
      seizures.end(
          decision.possibleChange() == SeizureTracker.Change.ENDED
              ? by.originSeconds + decision.possibleOffsetSeconds()
              : now);
    } else if (!seizures.isOpen() && !possibleWasAlarmed) {
      seizures.suspect(
          onset(by, decision.possibleOnsetSeconds()),
          now,
          (id, onset) -> possible(id, onset, now, decision));
    }
    if (decision.inSeizure() && seizures.alarmId() == null) {
      possibleWasAlarmed = true;
      seizures.raise(
          onset(by, decision.onsetSeconds()),
          now,
          (id, onset) -> alarm(possible(id, onset, now, decision), latencyMillis));
      labels.raised(Objects.requireNonNull(seizures.alarmId()), now);
    }
    seizures.warn(now);
  }

  /** Watching has stopped, so the end of what is going on will not be seen. */
  void interrupt() {
    possibleWasAlarmed = false;
    seizures.interrupt();
  }

  private static double onset(Watch by, double detectorSeconds) {
    return Double.isNaN(detectorSeconds) ? by.decidedSeconds : by.originSeconds + detectorSeconds;
  }

  private News.SeizurePossible possible(String id, double onset, double now, Decision decision) {
    Focus focus = decision.focus();
    return new News.SeizurePossible(
        id,
        onset,
        Numbers.millis(now),
        Numbers.rounded(decision.score(), 6),
        decision.drivingChannels(),
        focus.side().id(),
        focus.region().id(),
        focus.frequencyHz(),
        timeOfDay.apply(onset).toString());
  }

  private News alarm(News.SeizurePossible found, double latencyMillis) {
    return observers.seizureStarting(
        new News.SeizureStarted(
            found.alarmId(),
            found.onsetS(),
            found.raisedS(),
            found.score(),
            found.channels(),
            Numbers.rounded(Math.max(0, latencyMillis), 3),
            null,
            found.side(),
            found.region(),
            found.frequencyHz(),
            found.onsetAt()));
  }
}
