package org.ictus.internal.stay.store;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ictus.internal.stay.Admission;
import org.ictus.internal.stay.Mark;
import org.ictus.internal.stay.Stay;
import org.ictus.internal.stay.Timeline;

/**
 * A stay in a state folder. Hold the stay's lock from each edit until its {@link Change} is queued.
 *
 * @param changed since its {@link Spares spare} was last written
 */
public record KeptStay(Stay stay, StayStore store, AtomicBoolean changed) {
  /** An admission that lies further from the first signal was timed by another clock. */
  private static final double SAME_CLOCK_SECONDS = 86_400;

  /** A stay that has nothing yet. */
  public static KeptStay begin(Path stateFolder, Admission admission) {
    return of(admission, new StayStore(stateFolder, List.of(Spares.home(admission.stayId()))));
  }

  static KeptStay of(Admission admission, StayStore store) {
    return new KeptStay(new Stay(admission, store), store, new AtomicBoolean());
  }

  /** The stay as it is now, with these marks, of which some may have been removed. */
  public Change change(List<String> markIds) {
    changed.set(true);
    return new Change(StoredStay.of(stay, store), lines(markIds), null);
  }

  public Change whole() {
    return change(markIds());
  }

  private List<String> markIds() {
    return stay.marks().stream().map(Mark::id).toList();
  }

  private List<StoredMark.Line> lines(List<String> markIds) {
    return markIds.stream().map(id -> StoredMark.Line.of(id, stay.mark(id).orElse(null))).toList();
  }

  /** Ends it, with the marks that were going on. */
  public Change end(double time) {
    stay.amend(admission -> admission.endedAt(time));
    return change(stay.endMarks());
  }

  /** How far it reaches; NaN if it has nothing. A crash can leave a seizure whose EEG was lost. */
  public double reach() {
    return DoubleStream.concat(
            DoubleStream.of(stay.now()).filter(Double::isFinite),
            stay.marks().stream()
                .filter(mark -> mark.kind().takesVerdict())
                .mapToDouble(mark -> mark.period(mark.onset()).to()))
        .max()
        .orElse(Double.NaN);
  }

  /** Moves streams on the clock, each mark with its stream, and the admission with the first. */
  public Change relabel(Consumer<StayStore> move) {
    List<Timeline> before = store.streams();
    move.accept(store);
    List<Timeline> after = store.streams();
    var moved = new ArrayList<String>();
    for (Mark mark : before.equals(after) ? List.<Mark>of() : stay.marks()) {
      int stream =
          IntStream.range(0, before.size())
              .filter(i -> before.get(i).start() <= mark.foundOnset() + 1e-3)
              .max()
              .orElse(0);
      if (!before.get(stream).equals(after.get(stream))) {
        stay.put(mark.moved(time -> before.get(stream).on(after.get(stream), time)));
        moved.add(mark.id());
      }
    }
    Double admitted = stay.admission().admitted();
    if (admitted != null
        && !before.isEmpty()
        && Math.abs(before.get(0).start() - admitted) < SAME_CLOCK_SECONDS) {
      double shift = after.get(0).start() - before.get(0).start();
      stay.amend(who -> who.of(who.patientId(), admitted + shift));
    }
    return change(moved);
  }

  /** Becomes the rest of an earlier stay, whose id and patient it takes. */
  public Change join(KeptStay earlier) {
    String ownId = stay.id();
    store.period().ifPresent(own -> earlier.relabel(streams -> streams.arrangeBefore(own.from())));
    store.takeIn(earlier.store);
    earlier.stay.marks().forEach(stay::put);
    stay.addUntested(earlier.stay.untested());
    Admission was = earlier.stay.admission();
    stay.amend(
        own ->
            was.endedAt(null)
                .from(
                    new Admission.Origin(
                        own.origin().sender(),
                        own.live(),
                        was.origin().doubt(),
                        was.origin().before())));
    changed.set(true);
    return new Change(StoredStay.of(stay, store), lines(markIds()), ownId);
  }
}
