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
import org.ictus.internal.stay.Timeline;
import org.jspecify.annotations.Nullable;

/** A stay or a file, as people read it. Any thread. */
public interface Reading {
  /** The bed, or the file's name. */
  String bed();

  /** Whose stay it is. */
  Admission admission();

  default @Nullable String patientId() {
    return admission().patientId();
  }

  /** False for a file that does not say when it began. */
  default boolean clockKnown() {
    return true;
  }

  Kept kept();

  /** In order of onset. */
  List<Mark> marks();

  /**
   * The time in which the patient should have been watched. On an amplifier that runs from their
   * admission until now or their discharge, whether or not any signal came.
   */
  default Optional<Period> span() {
    return kept().period();
  }

  /** The time of the newest sample; NaN until one has come. */
  default double now() {
    return kept().period().map(Period::to).orElse(Double.NaN);
  }

  /**
   * The stream that this signal time lies in, going by the latest run of the monitor that had it.
   */
  default Optional<Timeline> streamAt(double signalSeconds) {
    List<Timeline> streams = kept().streams();
    return streams.stream()
        .filter(stream -> stream.originSeconds() <= signalSeconds)
        .reduce((older, newer) -> newer)
        .or(() -> streams.stream().findFirst());
  }

  /** How far a file has been analysed; empty once all of it has. */
  default OptionalDouble analysedTo() {
    return OptionalDouble.empty();
  }

  /** Where a file's verdicts are saved. */
  default Optional<Path> labelsFile() {
    return Optional.empty();
  }

  /** Keeps a mark that a person has made or judged, and returns it as it now is. */
  Mark save(Mark mark, Actor actor);

  /** Removes a mark that a person made. */
  void remove(Mark mark, Actor actor);

  default Optional<Mark> mark(String id) {
    return marks().stream().filter(mark -> mark.id().equals(id)).findAny();
  }

  /** The EEG that is kept around a mark, in the stream in which it began. */
  default Optional<Period> clipOf(Mark mark) {
    Kept kept = kept();
    return kept.streams().stream()
        .filter(stream -> stream.start() <= mark.foundOnset() + 1e-3)
        .reduce((older, newer) -> newer)
        .flatMap(
            stream ->
                mark.clip(now()).within(kept.period(stream)).parts(kept.eegPeriods()).stream()
                    .reduce(Period::hull));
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
