package org.ictus.internal.monitor;

import java.util.function.UnaryOperator;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.EventType;
import org.ictus.internal.common.Numbers;
import org.jspecify.annotations.Nullable;

/** A bed's seizure alarms and burden, in its signal time. The worker writes; any thread reads. */
final class SeizureAlarms {
  private final BedEvents events;
  private final BedSettings settings;
  private final Burden burden = new Burden();
  private @Nullable String alarmId;
  private double onsetSeconds;
  private double lastEndSeconds;
  private boolean toldOfDuration;
  private boolean toldOfBurden;
  private long count;

  SeizureAlarms(BedEvents events, BedSettings settings) {
    this.events = events;
    this.settings = settings;
  }

  /** Raises an alarm; {@code details} adds the detector's own fields to its event. */
  synchronized void start(
      double estimatedOnsetSeconds, double raisedSeconds, UnaryOperator<Event> details) {
    String id = Event.newId();
    onsetSeconds = Math.max(estimatedOnsetSeconds, lastEndSeconds);
    Event event =
        events
            .of(EventType.SEIZURE_STARTED)
            .with("alarm_id", id)
            .with("onset_s", BedEvents.seconds(onsetSeconds))
            .with("raised_s", BedEvents.seconds(raisedSeconds));
    events.publish(details.apply(event));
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
          events
              .of(EventType.SEIZURE_PROLONGED)
              .with("alarm_id", alarmId)
              .with("duration_s", BedEvents.seconds(duration))
              .with("burden", Numbers.rounded(share, 4))
              .with("reason", tooLong ? "duration" : "burden"));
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
    Event event =
        events
            .of(EventType.SEIZURE_ENDED)
            .with("alarm_id", alarmId)
            .with("duration_s", BedEvents.seconds(lastEndSeconds - onsetSeconds))
            .with("interrupted", interrupted);
    alarmId = null;
    events.publish(event);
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
