package org.ictus.internal.monitor;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.ictus.internal.alarm.Announcer;
import org.ictus.internal.alarm.News;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.eeg.LabelledEvent;

/** Tells of each labelled seizure of a replayed file whether it was caught, and how late. */
final class LabelCheck {

  private final Announcer events;
  private final List<LabelledEvent> pending = new ArrayList<>();

  LabelCheck(Announcer events) {
    this.events = events;
  }

  /** Takes the labels of a file that begins at this signal time. */
  void expect(List<LabelledEvent> seizures, double originSeconds) {
    seizures.stream()
        .map(
            s -> new LabelledEvent(originSeconds + s.onsetSeconds(), s.durationSeconds(), s.type()))
        .sorted(Comparator.comparingDouble(LabelledEvent::onsetSeconds))
        .forEach(pending::add);
  }

  void raised(String alarmId, double raisedSeconds) {
    passed(raisedSeconds);
    while (!pending.isEmpty()
        && raisedSeconds >= pending.get(0).onsetSeconds() - LabelledEvent.CAUGHT_EARLY_SECONDS) {
      LabelledEvent label = pending.remove(0);
      double delay = Math.max(0, raisedSeconds - label.onsetSeconds());
      events.publish(
          new News.LabelCaught(
              Numbers.millis(label.onsetSeconds()),
              Numbers.millis(label.durationSeconds()),
              alarmId,
              Numbers.millis(delay)));
    }
  }

  /** Reports as missed the seizures that it is now too late to catch. */
  void passed(double nowSeconds) {
    while (!pending.isEmpty()
        && nowSeconds > pending.get(0).endSeconds() + LabelledEvent.CAUGHT_LATE_SECONDS) {
      LabelledEvent label = pending.remove(0);
      events.publish(
          new News.LabelMissed(
              Numbers.millis(label.onsetSeconds()), Numbers.millis(label.durationSeconds())));
    }
  }

  /** The file has stopped here: what was played whole and not caught is missed. */
  void finish(double endSeconds, boolean playedToTheEnd) {
    passed(playedToTheEnd ? Double.POSITIVE_INFINITY : endSeconds);
    pending.clear();
  }
}
