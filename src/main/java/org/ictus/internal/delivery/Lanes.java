package org.ictus.internal.delivery;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Keeps the waiting events of an alarm in their order, whatever their urgency. An answer that came
 * after the alarm's next ring would close an incident that must be open. The caller locks.
 */
final class Lanes {
  private final Map<String, List<Parcel>> waiting = new LinkedHashMap<>();

  void add(Parcel parcel) {
    if (!parcel.event.alarmId().isEmpty()) {
      waiting.computeIfAbsent(parcel.lane, any -> new ArrayList<>()).add(parcel);
    }
  }

  void remove(Parcel parcel) {
    waiting.computeIfPresent(
        parcel.lane, (name, lane) -> lane.remove(parcel) && lane.isEmpty() ? null : lane);
  }

  /** The first of each lane, the oldest lane first. */
  Stream<Parcel> heads() {
    return waiting.values().stream().map(lane -> lane.get(0));
  }

  /** Whether nothing must go before it, and nothing behind it is on its way. */
  boolean isFree(Parcel parcel) {
    List<Parcel> lane = laneOf(parcel);
    return lane.get(0).equals(parcel) && lane.stream().noneMatch(other -> other.inFlight);
  }

  /**
   * What to send so that an alarm gets through: the alarm, or the first event before it. Empty
   * while that is on its way. An alarm passes other alarms, and an event that the receiver refuses.
   */
  Optional<Parcel> leadOf(Parcel alarm) {
    List<Parcel> lane = laneOf(alarm);
    Parcel head = lane.get(0);
    boolean refused = !head.inFlight && (head.rejections > 0 || head.overtaken);
    boolean passes =
        refused || lane.stream().takeWhile(other -> !other.equals(alarm)).allMatch(Parcel::isAlarm);
    return Optional.of(passes ? alarm : head).filter(lead -> !lead.inFlight && !alarm.inFlight);
  }

  /** The waiting events of the same alarm, with this one among them. */
  List<Parcel> ofSameAlarm(Parcel parcel) {
    return laneOf(parcel).stream()
        .filter(other -> other.event.alarmId().equals(parcel.event.alarmId()))
        .toList();
  }

  private List<Parcel> laneOf(Parcel parcel) {
    return waiting.getOrDefault(parcel.lane, List.of(parcel));
  }
}
