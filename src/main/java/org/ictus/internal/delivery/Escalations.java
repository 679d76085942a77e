package org.ictus.internal.delivery;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.EventType;
import org.ictus.internal.alarm.News;
import org.jspecify.annotations.Nullable;

/**
 * Decides when an ignored alarm goes to the outlets that wait, and remembers who was told. It is
 * rebuilt from the journal after a restart. Any thread; it calls nothing that locks.
 */
final class Escalations {
  /** One blindness can be several alarms: its cause changes, or the monitor restarts. */
  private static final long CHANGE_OF_CAUSE_NANOS = Duration.ofSeconds(2).toNanos();

  private static final long RESTART_NANOS = Duration.ofMinutes(1).toNanos();

  /**
   * What an outlet is now to be sent.
   *
   * @param story the alarm's first event, and those that say how it stands
   */
  record Due(Outlet outlet, List<Event> story, Duration ignoredFor) {}

  private record EndedBlindness(long ringingSinceNanos, long carriesUntilNanos) {}

  private static final class Case {
    final String bed;
    final Topic topic;
    final List<Outlet> outlets;
    final List<Event> story = new ArrayList<>();
    final Set<String> told = new LinkedHashSet<>();
    @Nullable Long ringingSinceNanos;
    boolean ended;

    Case(String bed, Topic topic, List<Outlet> outlets) {
      this.bed = bed;
      this.topic = topic;
      this.outlets = outlets;
    }
  }

  private final List<Outlet> delayed;
  private final Map<String, Case> byAlarmId = new LinkedHashMap<>();
  private final Map<String, EndedBlindness> blindnessByBed = new HashMap<>();

  Escalations(List<Outlet> outlets) {
    delayed = outlets.stream().filter(Outlet::isDelayed).toList();
  }

  /** Takes up an event of an earlier run, with the keys of the outlets that it was meant for. */
  synchronized void resume(Notice notice, Set<String> recipients, long atNanos) {
    follow(notice, atNanos);
    Case known = byAlarmId.get(notice.event().alarmId());
    if (known != null) {
      known.outlets.stream()
          .map(outlet -> outlet.webhook().key())
          .filter(recipients::contains)
          .forEach(known.told::add);
    }
  }

  /** Notes an event, and returns the keys of the delayed outlets that know of its alarm. */
  synchronized List<String> follow(Notice notice, long nowNanos) {
    Event event = notice.event();
    if (event.type() == EventType.SEIZURE_STARTED || event.type() == EventType.TECHNICAL_STARTED) {
      open(notice, nowNanos);
      return List.of();
    }
    Case known = byAlarmId.get(event.alarmId());
    if (known == null || !Topic.of(notice).isAlarm()) {
      return List.of();
    }
    switch (event.type()) {
      case ALARM_ACKNOWLEDGED -> known.ringingSinceNanos = null;
      case SEIZURE_PROLONGED -> {
        known.story.add(event);
        known.ringingSinceNanos = Objects.requireNonNullElse(known.ringingSinceNanos, nowNanos);
      }
      case SEIZURE_ENDED -> {
        known.story.add(event);
        known.ended = true;
      }
      case TECHNICAL_ENDED -> endFault(known, event, nowNanos);
      default -> {}
    }
    if (known.ended && known.ringingSinceNanos == null) {
      byAlarmId.remove(event.alarmId());
    }
    return List.copyOf(known.told);
  }

  private void open(Notice notice, long nowNanos) {
    List<Outlet> outlets = delayed.stream().filter(outlet -> outlet.hears(notice)).toList();
    if (!outlets.isEmpty()) {
      var opened = new Case(notice.event().bed(), Topic.of(notice), outlets);
      opened.story.add(notice.event());
      opened.ringingSinceNanos =
          opened.topic == Topic.BLIND ? blindSince(opened.bed, nowNanos) : nowNanos;
      byAlarmId.put(notice.event().alarmId(), opened);
    }
  }

  private long blindSince(String bed, long nowNanos) {
    EndedBlindness last = blindnessByBed.remove(bed);
    if (last != null && last.carriesUntilNanos() - nowNanos >= 0) {
      return last.ringingSinceNanos();
    }
    return byAlarmId.values().stream()
        .filter(other -> other.topic == Topic.BLIND && other.bed.equals(bed))
        .flatMap(other -> Stream.ofNullable(other.ringingSinceNanos))
        .findFirst()
        .orElse(nowNanos);
  }

  private void endFault(Case fault, Event end, long nowNanos) {
    if (fault.topic == Topic.BLIND && fault.ringingSinceNanos != null) {
      boolean restart =
          end.news() instanceof News.TechnicalEnded ended
              && Boolean.TRUE.equals(ended.interrupted());
      blindnessByBed.put(
          fault.bed,
          new EndedBlindness(
              fault.ringingSinceNanos,
              nowNanos + (restart ? RESTART_NANOS : CHANGE_OF_CAUSE_NANOS)));
    }
    fault.ended = true;
    fault.ringingSinceNanos = null;
  }

  /** Each is returned once: from then on, its outlet counts as told. */
  synchronized List<Due> takeDue(long nowNanos) {
    var due = new ArrayList<Due>();
    for (Case open : byAlarmId.values()) {
      Long since = open.ringingSinceNanos;
      for (Outlet outlet : open.outlets) {
        if (since != null
            && nowNanos - since >= outlet.after().toNanos()
            && open.told.add(outlet.webhook().key())) {
          Duration rung =
              Duration.ofSeconds(Math.max(1, Duration.ofNanos(nowNanos - since).toSeconds()));
          due.add(new Due(outlet, List.copyOf(open.story), rung));
        }
      }
    }
    return due;
  }

  /** For an alarm that has left with its patient. */
  synchronized void forget(String alarmId) {
    byAlarmId.remove(alarmId);
  }
}
