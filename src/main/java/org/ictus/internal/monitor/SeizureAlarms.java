package org.ictus.internal.monitor;

import java.util.List;
import java.util.function.BiFunction;
import org.ictus.internal.alarm.Announcer;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.News;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.detect.SeenSpan;
import org.ictus.internal.eeg.LabelledEvent;
import org.jspecify.annotations.Nullable;

/**
 * A bed's seizure alarms, possible seizures and burden, in its signal time. The worker writes; any
 * thread reads.
 */
final class SeizureAlarms {
  private final Announcer events;
  private final BedSettings settings;
  private final Burden burden = new Burden();

  /** What is going on: a possible seizure, until it is alarmed. */
  private @Nullable SeenSpan span;

  private String id = "";
  private boolean alarmed;
  private double lastEndSeconds;
  private boolean toldOfDuration;
  private boolean toldOfBurden;
  private long count;

  SeizureAlarms(Announcer events, BedSettings settings) {
    this.events = events;
    this.settings = settings;
  }

  /** Marks a possible seizure, whose news is made from its id and onset. */
  synchronized void suspect(
      double onsetSeconds, double nowSeconds, BiFunction<String, Double, News> news) {
    id = span == null ? Event.newId() : id;
    var begun = new SeenSpan(Math.max(onsetSeconds, lastEndSeconds), nowSeconds);
    events.publish(news.apply(id, Numbers.millis(begun.onsetSeconds())));
    span = begun;
  }

  /** Raises an alarm likewise. It takes the id of the possible seizure that it grew from. */
  synchronized void raise(
      double onsetSeconds, double nowSeconds, BiFunction<String, Double, News> news) {
    suspect(onsetSeconds, nowSeconds, news);
    alarmed = true;
    toldOfDuration = false;
    toldOfBurden = false;
    count++;
  }

  /** A window was scored. */
  synchronized void saw(double endSeconds, double windowSeconds) {
    if (span != null) {
      span.saw(endSeconds, windowSeconds);
    }
  }

  /** Says once that the seizure is too long, and once that the burden is too high. */
  synchronized void warn(double nowSeconds) {
    if (span == null || !alarmed) {
      return;
    }
    double duration = span.seenSeconds();
    double share = burden(nowSeconds);
    boolean tooLong = !toldOfDuration && duration >= settings.prolongedAfter().toMillis() / 1e3;
    boolean tooMuch = !toldOfBurden && share >= settings.burdenLimit();
    if (tooLong || tooMuch) {
      toldOfDuration |= tooLong;
      toldOfBurden |= tooMuch;
      events.publish(
          new News.SeizureProlonged(
              id,
              Numbers.millis(duration),
              Numbers.rounded(share, 4),
              tooLong ? "duration" : "burden"));
    }
  }

  /** What is going on, if anything, has ended at this time. */
  synchronized void end(double offsetSeconds) {
    if (span != null) {
      close(span, /* interrupted= */ !span.endAt(offsetSeconds));
    }
  }

  /** Watching has stopped, so the end of what is going on will not be seen. */
  synchronized void interrupt() {
    if (span != null) {
      close(span, /* interrupted= */ true);
    }
  }

  private void close(SeenSpan ended, boolean interrupted) {
    double seconds = Numbers.millis(ended.seenSeconds());
    lastEndSeconds = ended.endSeconds();
    span = null;
    if (alarmed) {
      alarmed = false;
      ended.parts().forEach(burden::add);
      events.publish(
          new News.SeizureEnded(id, seconds, Numbers.millis(ended.blindSeconds()), interrupted));
    } else {
      events.publish(new News.PossibleEnded(id, seconds, interrupted));
    }
  }

  /** Starts from a patient's earlier seizures, of which a new patient has none. */
  synchronized void startFrom(List<LabelledEvent> earlier) {
    burden.clear();
    earlier.forEach(burden::add);
  }

  synchronized double burden(double nowSeconds) {
    return burden.share(nowSeconds, span != null && alarmed ? span.seenSeconds() : 0);
  }

  /** Whether an alarm or a possible seizure is going on. */
  synchronized boolean isOpen() {
    return span != null;
  }

  synchronized boolean isLost(double nowSeconds) {
    return span != null && span.isLost(nowSeconds);
  }

  /** Null unless an alarm is on. */
  synchronized @Nullable String alarmId() {
    return alarmed ? id : null;
  }

  synchronized long count() {
    return count;
  }
}
