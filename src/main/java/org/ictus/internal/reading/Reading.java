package org.ictus.internal.reading;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.ictus.internal.alarm.Actor;
import org.ictus.internal.common.Period;
import org.ictus.internal.stay.Admission;
import org.ictus.internal.stay.Kept;
import org.ictus.internal.stay.Mark;
import org.ictus.internal.stay.Stay;
import org.ictus.internal.stay.Timeline;
import org.jspecify.annotations.Nullable;

/** A stay or a file, as people read it. Any thread. */
public interface Reading {
  Stay stay();

  /** The bed, or the file's name. */
  default String bed() {
    return admission().bed();
  }

  default Admission admission() {
    return stay().admission();
  }

  default @Nullable String patientId() {
    return admission().patientId();
  }

  /** False for a file that does not say when it began. */
  default boolean clockKnown() {
    return true;
  }

  default Kept kept() {
    return stay().kept();
  }

  /** In order of onset. */
  default List<Mark> marks() {
    return stay().marks();
  }

  /** The time in which the patient should have been watched, so far. */
  default Optional<Period> span() {
    return kept().period();
  }

  /** The time of the newest sample; NaN until one has come. */
  default double now() {
    return stay().now();
  }

  /** When signal time was 0, as it seems from this moment. */
  default double zeroAt(double time) {
    List<Timeline> streams = kept().streams();
    return streams.stream()
        .filter(stream -> stream.start() <= time)
        .reduce((older, newer) -> newer)
        .or(() -> streams.stream().findFirst())
        .map(stream -> stream.zeroAt(time))
        .orElse(time);
  }

  /** How far a file has been analysed; empty once all of it has. */
  default OptionalDouble analysedTo() {
    return OptionalDouble.empty();
  }

  /** Where a file's verdicts are saved. */
  default Optional<Path> labelsFile() {
    return Optional.empty();
  }

  /** What is wrong with a file's labels, as sentences. */
  default List<String> warnings() {
    return List.of();
  }

  /** The parts of a period that are neither seizure nor background, since nobody has read them. */
  default List<Period> unread(Period period) {
    return Period.without(List.of(period), ReviewedEeg.read(marks(), now()));
  }

  /** Keeps a mark that a person has made or judged, and returns it as it now is. */
  Mark save(Mark mark, Actor actor);

  /** Removes a mark that a person made. */
  void remove(Mark mark, Actor actor);

  /** Returns once all that was saved is on the disk. */
  default void requireStored() {}

  default Optional<Mark> mark(String id) {
    return stay().mark(id);
  }

  /** When each electrode was left out, by label. */
  default Map<String, List<Period>> leftOut() {
    var byLabel = new HashMap<String, List<Period>>();
    for (Mark mark : marks()) {
      if (mark.kind() == Mark.Kind.LEFT_OUT) {
        for (String label : mark.detail().channels()) {
          byLabel
              .computeIfAbsent(label, any -> new ArrayList<>())
              .add(mark.period(Double.MAX_VALUE));
        }
      }
    }
    return byLabel;
  }
}
