package org.ictus.internal.alarm;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** The alarms of each bed's present patient, in bounded memory. The caller locks. */
final class AlarmBoard {
  private static final int TOTAL = 20_000;
  private static final int MOST_PER_BED = 500;
  private static final int LEAST_PER_BED = 20;

  private final int capacityPerBed;
  private final Map<String, Alarm> byId = new LinkedHashMap<>();
  private final Map<String, Set<String>> idsByBed = new HashMap<>();
  private long revision;

  AlarmBoard(int beds) {
    capacityPerBed = Math.max(LEAST_PER_BED, Math.min(MOST_PER_BED, TOTAL / Math.max(1, beds)));
  }

  /** Returns the alarm that the event opened or changed. */
  Optional<Alarm> apply(Event event) {
    if (event.type() == EventType.PATIENT_CHANGED) {
      // A fault that is still there concerns the new patient too.
      of(event.bed()).stream()
          .filter(alarm -> !(alarm.active() && alarm.kind().equals(Alarm.TECHNICAL)))
          .forEach(this::remove);
      return Optional.empty();
    }
    Optional<Alarm> changed =
        find(event.alarmId()).map(known -> known.after(event)).or(() -> Alarm.openedBy(event));
    changed.ifPresent(this::put);
    return changed;
  }

  void put(Alarm alarm) {
    revision++;
    byId.put(alarm.alarmId(), alarm);
    Set<String> ids = idsByBed.computeIfAbsent(alarm.bed(), bed -> new LinkedHashSet<>());
    if (ids.add(alarm.alarmId()) && ids.size() > capacityPerBed) {
      of(alarm.bed()).stream()
          .min(Comparator.comparingInt(AlarmBoard::worth))
          .ifPresent(this::remove);
    }
  }

  /** A flapping electrode must not push a seizure off the board. */
  private static int worth(Alarm alarm) {
    return (alarm.active() ? 4 : 0)
        + (alarm.ringing() ? 2 : 0)
        + (alarm.kind().equals(Alarm.TECHNICAL) ? 0 : 1);
  }

  private void remove(Alarm alarm) {
    revision++;
    byId.remove(alarm.alarmId());
    Objects.requireNonNull(idsByBed.get(alarm.bed())).remove(alarm.alarmId());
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
    return idsByBed.getOrDefault(bed, Set.of()).stream().flatMap(id -> find(id).stream()).toList();
  }

  long revision() {
    return revision;
  }
}
