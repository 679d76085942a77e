package org.ictus.internal.delivery;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.News;
import org.ictus.internal.common.WallClock;
import org.jspecify.annotations.Nullable;

/**
 * Names each seizure or fault for Alertmanager, which notifies once for each set of labels. Two
 * seizures must have two names, and one seizure the same name at every monitor and every member of
 * a cluster. The name is the minute in which the alarm was raised, unless Alertmanager already has
 * the same thing under another. Any thread; it calls nothing that locks.
 */
final class Occasions {
  private static final DateTimeFormatter MINUTE =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm'Z'").withZone(ZoneOffset.UTC);

  /** Two monitors raise the same alarm within this of each other. */
  private static final Duration TOGETHER = Duration.ofSeconds(10);

  private static final Duration CHANGE_OF_CAUSE = Duration.ofSeconds(2);

  private static final class Occasion {
    final Map<String, String> kind;
    final Instant began;

    String name;

    /** Its name has been sent, and must not change. */
    boolean named;

    int activeAlarms;
    boolean answered;

    /** Null while it goes on, or if its end was not seen. */
    @Nullable Instant ended;

    Occasion(Map<String, String> kind, Instant began, String name) {
      this.kind = kind;
      this.began = began;
      this.name = name;
    }
  }

  private final WallClock clock;
  private final Map<String, Occasion> byAlarmId = new HashMap<>();
  private final Map<Map<String, String>, List<Occasion>> byKind = new HashMap<>();

  /** The last word of other monitors, by kind and name. This one's own renewals hide it. */
  private Map<List<Object>, ListedAlert> elsewhere = Map.of();

  Occasions(WallClock clock) {
    this.clock = clock;
  }

  /** Takes each alarm's events in their order, those of earlier runs first. */
  synchronized void follow(Event event) {
    Occasion known = byAlarmId.get(event.alarmId());
    News news = event.news();
    if (known == null) {
      if (news instanceof News.SeizureStarted || news instanceof News.TechnicalStarted) {
        open(event);
      }
    } else if (news instanceof News.Acknowledged) {
      known.answered = true;
    } else if (news instanceof News.SeizureEnded ended) {
      end(known, event, ended.interrupted());
    } else if (news instanceof News.TechnicalEnded ended) {
      end(known, event, ended.interrupted() != null);
    }
  }

  private static void end(Occasion occasion, Event event, boolean interrupted) {
    if (--occasion.activeAlarms == 0 && !interrupted) {
      occasion.ended = event.timestamp();
    }
  }

  private Occasion open(Event event) {
    Map<String, String> kind = Alert.kind(event);
    List<Occasion> earlier = byKind.computeIfAbsent(kind, any -> new ArrayList<>());
    if (earlier.isEmpty() || !isSameBlindness(earlier.get(earlier.size() - 1), event)) {
      Set<String> taken = earlier.stream().map(other -> other.name).collect(Collectors.toSet());
      String minute = MINUTE.format(event.timestamp());
      String name = minute;
      for (int number = 2; taken.contains(name); number++) {
        name = minute + " #" + number;
      }
      earlier.add(new Occasion(kind, event.timestamp(), name));
    }
    Occasion occasion = earlier.get(earlier.size() - 1);
    occasion.activeAlarms++;
    occasion.ended = null;

    byAlarmId.put(event.alarmId(), occasion);
    return occasion;
  }

  /** One blindness is several alarms if its cause changes. */
  private static boolean isSameBlindness(Occasion last, Event event) {
    return event.news() instanceof News.TechnicalStarted fault
        && fault.blind()
        && !last.answered
        && (last.activeAlarms > 0
            || (last.ended != null && isWithin(CHANGE_OF_CAUSE, last.ended, event.timestamp())));
  }

  /** Learns the names that an earlier run or another monitor has given. */
  synchronized void read(List<ListedAlert> firing) {
    var others = new HashMap<List<Object>, ListedAlert>();
    for (ListedAlert alert : firing) {
      List<Object> key = List.of(alert.kind(), alert.occasion());
      Occasion own = byAlarmId.get(alert.alarmId());
      Optional.ofNullable(own == null ? alert : elsewhere.get(key))
          .ifPresent(word -> others.put(key, word));
      if (own != null && !own.named && own.kind.equals(alert.kind())) {
        own.name = alert.occasion();
        own.named = true;
      }
    }
    elsewhere = others;
  }

  /** The name of an event's occasion, which is the same from the first call on. */
  synchronized String name(Event event) {
    Occasion occasion = byAlarmId.get(event.alarmId());
    if (occasion == null) {
      occasion = open(event);
    }
    if (!occasion.named) {
      occasion.named = true;
      occasion.name = nameElsewhere(occasion).orElse(occasion.name);
    }
    return occasion.name;
  }

  private Optional<String> nameElsewhere(Occasion occasion) {
    return elsewhere.values().stream()
        .filter(alert -> alert.kind().equals(occasion.kind))
        .filter(
            alert ->
                isWithin(TOGETHER, alert.raisedAt(), occasion.began)
                    || (occasion.activeAlarms > 0 && alert.isWitnessed(clock.nanos())))
        .map(ListedAlert::occasion)
        .filter(
            name ->
                byKind.getOrDefault(occasion.kind, List.of()).stream()
                    .noneMatch(
                        other ->
                            !other.equals(occasion)
                                && other.name.equals(name)
                                && (other.ended != null || other.answered)))
        .findFirst();
  }

  /** What another monitor last said of an alert that is firing. */
  synchronized Optional<ListedAlert> elsewhere(Map<String, String> kind, String name) {
    return Optional.ofNullable(elsewhere.get(List.of(kind, name)));
  }

  /** When a person at another monitor answered this seizure, if they just have. */
  synchronized Optional<Instant> answeredElsewhere(String bed, String name) {
    return elsewhere.values().stream()
        .filter(
            alert ->
                Alert.ANSWERED.equals(alert.kind().get(Alert.NAME))
                    && bed.equals(alert.kind().get("bed"))
                    && alert.occasion().equals(name))
        .map(ListedAlert::raisedAt)
        .max(Comparator.naturalOrder());
  }

  synchronized void forget(Set<String> alarmIds) {
    byAlarmId.keySet().removeAll(alarmIds);
    Set<Occasion> kept = Set.copyOf(byAlarmId.values());
    byKind.values().forEach(occasions -> occasions.retainAll(kept));
  }

  private static boolean isWithin(Duration most, Instant one, Instant other) {
    return Duration.between(one, other).abs().compareTo(most) <= 0;
  }
}
