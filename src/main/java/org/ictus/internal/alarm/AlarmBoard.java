package org.ictus.internal.alarm;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The alarms of each bed's present patient. Whatever rings or goes on stays; of the rest, a bed
 * keeps only its latest. The caller locks.
 */
final class AlarmBoard {
  private static final int PAST_TOTAL = 20_000;
  private static final int MOST_PAST_PER_BED = 500;
  private static final int LEAST_PAST_PER_BED = 20;

  /** The first to go comes first: a flapping electrode must not push a seizure off the board. */
  private static final List<String> KINDS_BY_WORTH =
      List.of(Alarm.TECHNICAL, Alarm.POSSIBLE, Alarm.SEIZURE);

  private final int pastPerBed;
  private final Map<String, Alarm> byId = new LinkedHashMap<>();
  private final Map<String, Map<String, Alarm>> byBed = new HashMap<>();
  private final Map<String, Map<String, Alarm>> pastByBed = new HashMap<>();
  private long revision;

  AlarmBoard(int beds) {
    pastPerBed =
        Math.max(LEAST_PAST_PER_BED, Math.min(MOST_PAST_PER_BED, PAST_TOTAL / Math.max(1, beds)));
  }

  /** Returns the alarm that the event opened or changed. */
  Optional<Alarm> apply(Event event) {
    if (event.type() == EventType.PATIENT_CHANGED) {
      // A fault that is still there concerns the new patient too.
      of(event.bed()).stream()
          .filter(alarm -> !(alarm.active() && alarm.kind().equals(Alarm.TECHNICAL)))
          .filter(alarm -> alarm.stayId() == null || !alarm.stayId().equals(event.stayId()))
          .forEach(this::remove);
    } else if (event.news() instanceof News.OfAlarm
        && event.type() != EventType.ALARM_UNACKNOWLEDGED) {
      Optional<Alarm> changed = Alarm.after(find(event.alarmId()), event);
      changed.ifPresent(this::put);
      return changed;
    }
    return Optional.empty();
  }

  /** One of a bed's stays has become part of another. */
  void rename(String bed, String stayId, String joinedId) {
    of(bed).stream()
        .filter(alarm -> stayId.equals(alarm.stayId()))
        .forEach(
            alarm ->
                put(
                    new Alarm(
                        alarm.story().stream().map(event -> event.inStay(joinedId)).toList())));
  }

  void put(Alarm alarm) {
    revision++;
    byId.put(alarm.alarmId(), alarm);
    ofBed(byBed, alarm.bed()).put(alarm.alarmId(), alarm);
    Map<String, Alarm> past = ofBed(pastByBed, alarm.bed());
    past.remove(alarm.alarmId());
    if (!alarm.active() && !alarm.ringing()) {
      if (past.size() == pastPerBed) {
        remove(
            Collections.min(
                past.values(), Comparator.comparingInt(old -> KINDS_BY_WORTH.indexOf(old.kind()))));
      }
      past.put(alarm.alarmId(), alarm);
    }
  }

  private void remove(Alarm alarm) {
    revision++;
    byId.remove(alarm.alarmId());
    ofBed(byBed, alarm.bed()).remove(alarm.alarmId());
    ofBed(pastByBed, alarm.bed()).remove(alarm.alarmId());
  }

  private static Map<String, Alarm> ofBed(Map<String, Map<String, Alarm>> beds, String bed) {
    return beds.computeIfAbsent(bed, name -> new LinkedHashMap<>());
  }

  Optional<Alarm> find(String alarmId) {
    return Optional.ofNullable(byId.get(alarmId));
  }

  /** Oldest first. */
  List<Alarm> all() {
    return List.copyOf(byId.values());
  }

  /** Oldest first. */
  List<Alarm> of(String bed) {
    return List.copyOf(byBed.getOrDefault(bed, Map.of()).values());
  }

  long revision() {
    return revision;
  }
}
