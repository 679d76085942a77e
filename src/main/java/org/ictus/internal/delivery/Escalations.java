package org.ictus.internal.delivery;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.EventType;
import org.jspecify.annotations.Nullable;

/**
 * Decides when an alarm that rings goes to the outlets that have not heard of it: those that wait,
 * and those that are new since it was raised. It remembers who was told, and is rebuilt from the
 * journal after a restart. Any thread; it calls nothing that locks.
 */
final class Escalations {
  /**
   * What an outlet is now to be sent.
   *
   * @param story the alarm's first event, and those that say how it stands
   */
  record Due(Outlet outlet, List<Event> story, Duration ignoredFor) {}

  private static final class Case {
    final List<Outlet> outlets;
    final @Nullable BlindTime blindTime;
    final List<Event> story = new ArrayList<>();
    final Set<String> told = new LinkedHashSet<>();
    @Nullable Long ringingSinceNanos;
    boolean ended;

    Case(List<Outlet> outlets, @Nullable BlindTime blindTime) {
      this.outlets = outlets;
      this.blindTime = blindTime;
    }

    /** Empty unless it has rung for long enough to go to this outlet. */
    OptionalLong overdueSince(Outlet outlet, long nowNanos) {
      Long since = ringingSinceNanos;
      if (since == null) {
        return OptionalLong.empty();
      }
      if (nowNanos - since >= outlet.after().toNanos()) {
        return OptionalLong.of(since);
      }
      // A cable that comes and goes, a change of cause or a restart makes one trouble many alarms.
      return blindTime == null
          ? OptionalLong.empty()
          : blindTime.troubledSince(outlet.after(), nowNanos);
    }
  }

  private final Function<Notice, List<Outlet>> hearing;
  private final Duration longestWait;
  private final Map<String, Case> byAlarmId = new LinkedHashMap<>();
  private final Map<String, BlindTime> blindTimes = new HashMap<>();

  /** The function gives the outlets that hear of an event, sooner or later. */
  Escalations(Function<Notice, List<Outlet>> hearing, Duration longestWait) {
    this.hearing = hearing;
    this.longestWait = longestWait;
  }

  /**
   * Takes up an event of an earlier run, with the keys of the outlets that it was meant for.
   * Returns the keys of today's outlets that its alarm was then due to.
   */
  synchronized List<String> resume(Notice notice, Set<String> recipients, long atNanos) {
    Case before = byAlarmId.get(notice.event().alarmId());
    List<String> due =
        before == null
            ? List.of()
            : keys(before, outlet -> before.overdueSince(outlet, atNanos).isPresent());
    note(notice, atNanos);
    Case known = byAlarmId.get(notice.event().alarmId());
    if (known != null && Urgency.of(notice.event()).isAlarm()) {
      known.told.addAll(keys(known, outlet -> recipients.contains(outlet.key())));
    }
    return due;
  }

  /** Notes an event, and returns the keys of the outlets that know of its alarm. */
  synchronized List<String> follow(Notice notice, long nowNanos) {
    return note(notice, nowNanos)
        .map(
            known -> {
              if (known.story.get(0).equals(notice.event())) {
                // A monitor that has stopped cannot escalate later.
                known.told.addAll(keys(known, outlet -> !outlet.isDelayed() || notice.isOfStop()));
              }
              return List.copyOf(known.told);
            })
        .orElse(List.of());
  }

  private static List<String> keys(Case known, Predicate<Outlet> which) {
    return known.outlets.stream().filter(which).map(Outlet::key).toList();
  }

  private Optional<Case> note(Notice notice, long nowNanos) {
    Event event = notice.event();
    if (event.type() == EventType.PATIENT_CHANGED) {
      Optional.ofNullable(blindTimes.get(event.bed()))
          .ifPresent(time -> time.answered("", nowNanos));
    }
    if (event.type() == EventType.SEIZURE_STARTED || event.type() == EventType.TECHNICAL_STARTED) {
      return open(notice, nowNanos);
    }
    Case known = byAlarmId.get(event.alarmId());
    if (known == null || !Topic.of(notice).isAlarm()) {
      return Optional.empty();
    }
    Optional<BlindTime> blindTime = Optional.ofNullable(known.blindTime);
    switch (event.type()) {
      case ALARM_ACKNOWLEDGED -> {
        known.ringingSinceNanos = null;
        blindTime.ifPresent(time -> time.answered(event.alarmId(), nowNanos));
      }
      case SEIZURE_PROLONGED -> {
        known.story.add(event);
        known.ringingSinceNanos = Objects.requireNonNullElse(known.ringingSinceNanos, nowNanos);
      }
      case SEIZURE_ENDED -> {
        known.story.add(event);
        known.ended = true;
      }
      case TECHNICAL_ENDED -> {
        known.ended = true;
        known.ringingSinceNanos = null;
        blindTime.ifPresent(time -> time.ended(event.alarmId(), nowNanos));
      }
      default -> {}
    }
    if (known.ended && known.ringingSinceNanos == null) {
      byAlarmId.remove(event.alarmId());
    }
    return Optional.of(known);
  }

  private Optional<Case> open(Notice notice, long nowNanos) {
    List<Outlet> outlets = hearing.apply(notice);
    if (outlets.isEmpty()) {
      return Optional.empty();
    }
    Event event = notice.event();
    BlindTime blindTime = null;
    if (Topic.of(notice) == Topic.BLIND) {
      blindTime = blindTimes.computeIfAbsent(event.bed(), bed -> new BlindTime(longestWait));
      blindTime.rings(event.alarmId(), nowNanos);
    }
    var opened = new Case(outlets, blindTime);
    opened.story.add(event);
    opened.ringingSinceNanos = nowNanos;
    byAlarmId.put(event.alarmId(), opened);
    return Optional.of(opened);
  }

  /** Each is returned once: from then on, its outlet counts as told. */
  synchronized List<Due> takeDue(long nowNanos) {
    var due = new ArrayList<Due>();
    for (Case open : byAlarmId.values()) {
      for (Outlet outlet : open.outlets) {
        if (!open.told.contains(outlet.key())) {
          open.overdueSince(outlet, nowNanos)
              .ifPresent(
                  since -> {
                    open.told.add(outlet.key());
                    long seconds = Math.max(1, Duration.ofNanos(nowNanos - since).toSeconds());
                    due.add(new Due(outlet, List.copyOf(open.story), Duration.ofSeconds(seconds)));
                  });
        }
      }
    }
    return due;
  }

  synchronized void forget(Set<String> alarmIds) {
    byAlarmId.keySet().removeAll(alarmIds);
  }
}
