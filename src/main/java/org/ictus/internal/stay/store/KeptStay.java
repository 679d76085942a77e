package org.ictus.internal.stay.store;

import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ictus.internal.common.Period;
import org.ictus.internal.stay.Admission;
import org.ictus.internal.stay.Kept;
import org.ictus.internal.stay.Mark;
import org.ictus.internal.stay.StayFolder;

/** What a stay's folder holds. */
public record KeptStay(StayFolder folder, Admission admission, StayStore store, MarkLog marks) {
  /** A stay that has nothing yet. The folder is not read. */
  public static KeptStay begin(StayFolder folder, Admission admission) {
    return new KeptStay(
        folder, admission, new StayStore(folder.path(), ZoneId.systemDefault()), new MarkLog());
  }

  /** Reads a folder, which need not exist, and changes nothing in it. */
  public static KeptStay read(StayFolder folder) {
    return new KeptStay(
        folder,
        Admission.read(folder).orElseGet(Admission::unnamed),
        StayStore.load(folder.path(), ZoneId.systemDefault()),
        MarkLog.read(folder.marks()));
  }

  /** The time of the newest sample; NaN if there is none. */
  public double end() {
    return store.period().map(Period::to).orElse(Double.NaN);
  }

  /** From the admission or the first sample, to this moment or the last sample. */
  public static Optional<Period> span(Admission admission, Kept kept, Instant until) {
    Stream<Period> admitted =
        Stream.ofNullable(admission.admittedAt()).map(at -> Period.of(Instant.parse(at), until));
    return Stream.concat(admitted, kept.period().stream())
        .reduce(Period::hull)
        .map(all -> new Period(all.from(), Math.max(all.to(), Period.seconds(until))));
  }

  /** Ends the marks that were going on when the signal stopped. */
  public void endMarks() {
    store.period().ifPresent(all -> marks.endAll(all.to()));
  }

  public Retention.Holding holding(boolean growing) {
    double end = end();
    List<Clip> clips =
        marks.all().stream()
            .filter(mark -> mark.kind() != Mark.Kind.LEFT_OUT)
            .map(
                mark ->
                    new Clip(
                        mark.clip(end), mark.review() != null || mark.kind() == Mark.Kind.NOTE))
            .toList();
    return new Retention.Holding(store, clips, growing);
  }
}
