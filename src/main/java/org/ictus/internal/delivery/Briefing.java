package org.ictus.internal.delivery;

import java.time.Duration;
import java.util.List;
import org.ictus.internal.alarm.Alarm;
import org.ictus.internal.alarm.AlarmHub;
import org.ictus.internal.alarm.Announcer;
import org.ictus.internal.alarm.Cause;
import org.ictus.internal.alarm.News;

/**
 * Tells a swamped receiver in one message how all its beds stand, since it may be minutes before it
 * has had each bed's own. For the thread of the hub's rounds.
 */
final class Briefing {
  private static final long EVERY_NANOS = Duration.ofSeconds(3).toNanos();

  private final Addressee addressee;
  private final AlarmHub hub;
  private List<List<String>> said = List.of();
  private long lookedNanos;

  Briefing(Addressee addressee, AlarmHub hub) {
    this.addressee = addressee;
    this.hub = hub;
    lookedNanos = hub.clock().nanos() - EVERY_NANOS;
  }

  void update() {
    long now = hub.clock().nanos();
    if (!addressee.receiver().isSwamped() || addressee.outlets().get(0).isDelayed()) {
      said = List.of();
    } else if (now - lookedNanos >= EVERY_NANOS) {
      lookedNanos = now;
      List<Alarm> open =
          hub.alarms().stream().filter(alarm -> alarm.active() || alarm.ringing()).toList();
      List<List<String>> standing = List.of(beds(open, Topic.SEIZURE), beds(open, Topic.BLIND));
      var news =
          new News.WardStatus(
              standing.get(0), standing.get(1), addressee.receiver().status().queued());
      var notice = new Notice(hub.ward().event(news), null);
      boolean stopped = open.stream().anyMatch(alarm -> Cause.STOPPED.id().equals(alarm.cause()));
      if (!standing.equals(said) && !stopped && hearsOfBoth() && addressee.takes(notice)) {
        said = standing;
        addressee.offer(notice);
      }
    }
  }

  /** To any other, a list of no beds would say more than is known. */
  private boolean hearsOfBoth() {
    return addressee.hearsAtOnce(Topic.SEIZURE, Announcer.WARD)
        && addressee.hearsAtOnce(Topic.BLIND, Announcer.WARD);
  }

  private List<String> beds(List<Alarm> open, Topic topic) {
    return open.stream()
        .filter(alarm -> Topic.of(alarm) == topic && addressee.hearsAtOnce(topic, alarm.bed()))
        .map(Alarm::bed)
        .distinct()
        .sorted()
        .toList();
  }
}
