package org.ictus.internal.alarm;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.ictus.internal.eeg.Mode;

/** Lists alarms as they were raised, but a seizure that a person marked later at its onset. */
public final class AlarmOrder {
  private AlarmOrder() {}

  /** The source is gone through twice, so that only the marked seizures are held in memory. */
  public static void forEach(Consumer<Consumer<Alarm>> source, Consumer<Alarm> action) {
    var marked = new ArrayList<Alarm>();
    source.accept(
        alarm -> {
          if (isMarked(alarm)) {
            marked.add(alarm);
          }
        });
    marked.sort(Comparator.comparing(AlarmOrder::time));
    source.accept(
        alarm -> {
          if (isMarked(alarm)) {
            return;
          }
          List<Alarm> earlier =
              marked.stream()
                  .filter(mark -> shareAClock(mark, alarm) && time(mark).isBefore(time(alarm)))
                  .toList();
          earlier.forEach(action);
          marked.removeAll(earlier);
          action.accept(alarm);
        });
    marked.forEach(action);
  }

  /** When it began, on its stay's clock where that is known. */
  public static Instant time(Alarm alarm) {
    return Instant.parse(Objects.requireNonNullElse(alarm.onsetAt(), alarm.raisedAt()));
  }

  private static boolean isMarked(Alarm alarm) {
    return alarm.kind().equals(Alarm.MISSED) && alarm.onsetAt() != null;
  }

  /** A replay's onsets are on its file's clock, and its technical alarms are not. */
  private static boolean shareAClock(Alarm mark, Alarm other) {
    boolean live = mark.mode().equals(Mode.LIVE.id()) && other.mode().equals(mark.mode());
    return live || (other.bed().equals(mark.bed()) && other.onsetAt() != null);
  }
}
