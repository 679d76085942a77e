package org.ictus.internal.monitor;

import java.time.Instant;
import java.util.Optional;
import org.ictus.internal.alarm.Announcer;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.News;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.Period;
import org.ictus.internal.detect.Decision;
import org.ictus.internal.detect.Episode;
import org.ictus.internal.detect.Episodes;
import org.ictus.internal.detect.Focus;
import org.jspecify.annotations.Nullable;

/**
 * Writes a bed's episodes to its stay, announces them, and says when one is prolonged. The worker
 * writes; any thread reads.
 */
final class SeizureAlarms {
  private final Announcer events;
  private final BedSettings settings;
  private final Observers observers;
  private final Chart chart;
  private final Episodes episodes = new Episodes(this::announce);
  final LabelCheck labels;

  private String id = "";
  private double latencyMillis;
  private boolean toldOfDuration;
  private boolean toldOfBurden;
  private long count;

  /** How long the seizure had lasted in earlier alarms, before watching stopped for a while. */
  private double earlierSeconds;

  SeizureAlarms(Announcer events, BedSettings settings, Chart chart, Observers observers) {
    this.chart = chart;
    this.events = events;
    this.settings = settings;
    this.observers = observers;
    labels = new LabelCheck(events);
  }

  synchronized void follow(Watch by, Decision decision, double score, double latencyMillis) {
    this.latencyMillis = latencyMillis;
    episodes.follow(decision, by.originSeconds, score);
    if (episodes.isRinging()) {
      warn(
          earlierSeconds + episodes.current().orElseThrow().seenSeconds(),
          burden(by.decidedSeconds));
    }
  }

  private void announce(Episodes.Step step, Episode episode) {
    id = id.isEmpty() ? Event.newId() : id;
    Focus focus = episode.focus();
    double onset = Numbers.millis(episode.onsetSeconds());
    double now = Numbers.millis(episode.endSeconds());
    double score = Numbers.rounded(episode.score(), 6);
    double seen = Numbers.millis(episode.seenSeconds());
    String onsetAt = Period.instant(chart.timeOf(onset)).toString();
    String side = focus.side().id();
    String region = focus.region().id();
    News news =
        switch (step) {
          case SUSPECTED ->
              new News.SeizurePossible(
                  id,
                  onset,
                  now,
                  score,
                  episode.channels(),
                  side,
                  region,
                  focus.frequencyHz(),
                  onsetAt);
          case RAISED ->
              observers.seizureStarting(
                  new News.SeizureStarted(
                      id,
                      onset,
                      now,
                      score,
                      episode.channels(),
                      Numbers.rounded(Math.max(0, latencyMillis), 3),
                      null,
                      side,
                      region,
                      focus.frequencyHz(),
                      onsetAt,
                      null));
          case REVISED -> null;
          case ENDED ->
              episode.rang()
                  ? new News.SeizureEnded(
                      id,
                      seen,
                      Numbers.millis(episode.blindSeconds()),
                      episode.interrupted(),
                      side,
                      region,
                      focus.frequencyHz())
                  : new News.PossibleEnded(id, seen, episode.interrupted());
        };
    chart.write(id, episode, () -> Optional.ofNullable(news).ifPresent(events::publish));
    if (step == Episodes.Step.RAISED) {
      earlierSeconds = chart.stay().secondsBefore(id);
      toldOfDuration = false;
      toldOfBurden = false;
      count++;
      labels.raised(id, episode.raisedSeconds());
    }
    id = step == Episodes.Step.ENDED ? "" : id;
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

  Instant timeOf(double signalSeconds) {
    return Period.instant(chart.timeOf(signalSeconds));
  }

  double burden(double nowSeconds) {
    return chart.stay().burden(chart.timeOf(nowSeconds));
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
