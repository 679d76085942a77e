package org.ictus.internal.monitor;

import java.util.function.BiFunction;
import org.ictus.internal.alarm.Announcer;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.News;
import org.ictus.internal.common.Numbers;
import org.jspecify.annotations.Nullable;

/** A bed's seizure alarms and burden, in its signal time. The worker writes; any thread reads. */
final class SeizureAlarms {
  private final Announcer events;
  private final BedSettings settings;
  private final Burden burden = new Burden();
  private @Nullable String alarmId;
  private double onsetSeconds;
  private double lastEndSeconds;
  private boolean toldOfDuration;
  private boolean toldOfBurden;
  private long count;

  SeizureAlarms(Announcer events, BedSettings settings) {
    this.events = events;
    this.settings = settings;
  }

  /** Raises an alarm, whose news is made from its id and onset. */
  synchronized void start(
      double estimatedOnsetSeconds, BiFunction<String, Double, News.SeizureStarted> news) {
    String id = Event.newId();
    onsetSeconds = Math.max(estimatedOnsetSeconds, lastEndSeconds);
    events.publish(news.apply(id, Numbers.millis(onsetSeconds)));
    alarmId = id;
    toldOfDuration = false;
    toldOfBurden = false;
    count++;
  }

  /** Says once that the seizure is too long, and once that the burden is too high. */
  synchronized void progress(double nowSeconds) {
    if (alarmId == null) {
      return;
    }
    double duration = nowSeconds - onsetSeconds;
    double share = burden(nowSeconds);
    boolean tooLong = !toldOfDuration && duration >= settings.prolongedAfter().toMillis() / 1e3;
    boolean tooMuch = !toldOfBurden && share >= settings.burdenLimit();
    if (tooLong || tooMuch) {
      toldOfDuration |= tooLong;
      toldOfBurden |= tooMuch;
      events.publish(
          new News.SeizureProlonged(
              alarmId,
              Numbers.millis(duration),
              Numbers.rounded(share, 4),
              tooLong ? "duration" : "burden"));
    }
  }

  /**
   * Ends the alarm, if one is on.
   *
   * @param interrupted watching stopped before the seizure was seen to end
   */
  synchronized void end(double endSeconds, boolean interrupted) {
    if (alarmId == null) {
      return;
    }
    lastEndSeconds = Math.max(endSeconds, onsetSeconds);
    burden.add(onsetSeconds, lastEndSeconds);
    var ended =
        new News.SeizureEnded(alarmId, Numbers.millis(lastEndSeconds - onsetSeconds), interrupted);
    alarmId = null;
    events.publish(ended);
  }

  synchronized void forgetBurden() {
    burden.clear();
  }

  synchronized double burden(double nowSeconds) {
    return burden.share(nowSeconds, alarmId == null ? 0 : Math.max(0, nowSeconds - onsetSeconds));
  }

  synchronized @Nullable String alarmId() {
    return alarmId;
  }

  synchronized long count() {
    return count;
  }
}
