package org.ictus.internal.monitor;

import java.time.Instant;
import java.util.List;
import java.util.function.DoubleFunction;
import org.ictus.internal.alarm.Announcer;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.News;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.Period;
import org.ictus.internal.detect.Decision;
import org.ictus.internal.detect.Episode;
import org.ictus.internal.detect.Episodes;
import org.ictus.internal.detect.Focus;
import org.ictus.internal.eeg.LabelledEvent;
import org.jspecify.annotations.Nullable;

/**
 * Announces a bed's episodes, and says when one is prolonged. The worker writes; any thread reads.
 */
final class SeizureAlarms {
  private final Announcer events;
  private final BedSettings settings;
  private final Observers observers;
  private final Burden burden = new Burden();
  private final Episodes episodes = new Episodes(this::announce);
  final LabelCheck labels;
  volatile DoubleFunction<Instant> timeOfDay = seconds -> Instant.EPOCH;
  private String id = "";
  private double latencyMillis;
  private boolean toldOfDuration;
  private boolean toldOfBurden;
  private long count;

  SeizureAlarms(Announcer events, BedSettings settings, Observers observers) {
    this.events = events;
    this.settings = settings;
    this.observers = observers;
    labels = new LabelCheck(events);
  }

  synchronized void follow(Watch by, Decision decision, double score, double latencyMillis) {
    this.latencyMillis = latencyMillis;
    episodes.follow(decision, by.originSeconds, score);
    if (episodes.isRinging()) {
      warn(episodes.current().orElseThrow().seenSeconds(), burden(by.decidedSeconds));
    }
  }

  private void announce(Episodes.Step step, Episode episode) {
    id = id.isEmpty() ? Event.newId() : id;
    Focus focus = episode.focus();
    double onset = Numbers.millis(episode.onsetSeconds());
    double now = Numbers.millis(episode.endSeconds());
    double score = Numbers.rounded(episode.score(), 6);
    double seen = Numbers.millis(episode.seenSeconds());
    String onsetAt = timeOfDay.apply(onset).toString();
    switch (step) {
      case SUSPECTED ->
          events.publish(
              new News.SeizurePossible(
                  id,
                  onset,
                  now,
                  score,
                  episode.channels(),
                  focus.side().id(),
                  focus.region().id(),
                  focus.frequencyHz(),
                  onsetAt));
      case RAISED -> {
        toldOfDuration = false;
        toldOfBurden = false;
        count++;
        events.publish(
            observers.seizureStarting(
                new News.SeizureStarted(
                    id,
                    onset,
                    now,
                    score,
                    episode.channels(),
                    Numbers.rounded(Math.max(0, latencyMillis), 3),
                    null,
                    focus.side().id(),
                    focus.region().id(),
                    focus.frequencyHz(),
                    onsetAt)));
        labels.raised(id, episode.raisedSeconds());
      }
      case REVISED -> {}
      case ENDED -> {
        if (episode.rang()) {
          Period.without(
                  List.of(new Period(episode.onsetSeconds(), episode.endSeconds())),
                  episode.blind())
              .forEach(part -> burden.add(LabelledEvent.seizure(part.from(), part.seconds())));
        }
        events.publish(
            episode.rang()
                ? new News.SeizureEnded(
                    id, seen, Numbers.millis(episode.blindSeconds()), episode.interrupted())
                : new News.PossibleEnded(id, seen, episode.interrupted()));
        id = "";
      }
    }
  }

  /** Says once that the seizure is too long, and once that the burden is too high. */
  private void warn(double seconds, double share) {
    boolean tooLong = !toldOfDuration && seconds >= settings.prolongedAfter().toMillis() / 1e3;
    boolean tooMuch = !toldOfBurden && share >= settings.burdenLimit();
    if (tooLong || tooMuch) {
      toldOfDuration |= tooLong;
      toldOfBurden |= tooMuch;
      events.publish(
          new News.SeizureProlonged(
              id,
              Numbers.millis(seconds),
              Numbers.rounded(share, 4),
              tooLong ? "duration" : "burden"));
    }
  }

  /** Watching has stopped, so the end of what is going on will not be seen. */
  synchronized void interrupt(double nowSeconds) {
    episodes.interrupt(nowSeconds);
  }

  /** Starts from a patient's earlier seizures, of which a new patient has none. */
  synchronized void startFrom(List<LabelledEvent> earlier) {
    burden.clear();
    earlier.forEach(burden::add);
  }

  synchronized double burden(double nowSeconds) {
    return burden.share(
        nowSeconds, episodes.current().filter(Episode::rang).map(Episode::seenSeconds).orElse(0.0));
  }

  /** Whether an alarm or a possible seizure is going on. */
  synchronized boolean isOpen() {
    return episodes.isOpen();
  }

  synchronized boolean isLost(double nowSeconds) {
    return episodes.isLost(nowSeconds);
  }

  /** Null unless an alarm is on. */
  synchronized @Nullable String alarmId() {
    return episodes.isRinging() ? id : null;
  }

  synchronized long count() {
    return count;
  }
}
