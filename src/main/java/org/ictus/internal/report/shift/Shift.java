package org.ictus.internal.report.shift;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.LocalTimes;
import org.ictus.internal.common.Period;
import org.ictus.internal.reading.Reading;
import org.ictus.internal.reading.view.Overview;
import org.ictus.internal.stay.Mark;

/** What happened in one period of a stay or a file. */
public final class Shift {
  private static final int COLUMNS = 890;

  final Reading reading;
  final Period period;
  final Overview overview;
  final ShiftClock clock;
  private final double now;
  private final List<Mark> marks;

  /** What a person has called a seizure. */
  private final List<Mark> confirmed;

  private Shift(Reading reading, Period period) {
    this.reading = reading;
    this.period = period;
    now = reading.now();
    overview = Overview.of(reading, period, COLUMNS);
    clock = ShiftClock.of(reading, period);
    marks =
        reading.marks().stream()
            .filter(mark -> mark.onset() < period.to() && span(mark).to() >= period.from())
            .toList();
    confirmed = marks(mark -> mark.review() != null && mark.countsAsSeizure());
  }

  public static Shift whole(Reading reading) {
    return of(reading, Period.ALWAYS);
  }

  /** The part of a period that the stay or the file covers; its last 31 days at most. */
  public static Shift of(Reading reading, Period wanted) {
    Period all =
        reading
            .span()
            .orElseThrow(() -> new BadInputException("No EEG of " + reading.bed() + " is kept."));
    Period part = wanted.within(all);
    if (!(part.seconds() > 0)) {
      throw new BadInputException(
          "Nothing of %s lies in that period. It runs from %s to %s."
              .formatted(
                  reading.bed(), LocalTimes.inFull(all.fromAt()), LocalTimes.inFull(all.toAt())));
    }
    double from = Math.max(part.from(), part.to() - Overview.LONGEST_SECONDS);
    return new Shift(reading, new Period(from, part.to()));
  }

  /** What a person called a seizure, and the other alarms that nobody has called false. */
  List<Mark> seizures() {
    return marks(mark -> mark.countsAsSeizure() && !isCoveredByAPerson(mark));
  }

  /** The possible seizures that wait for a verdict. */
  List<Mark> possible() {
    return marks(
        mark ->
            mark.kind() == Mark.Kind.POSSIBLE
                && mark.review() == null
                && !isCoveredByAPerson(mark));
  }

  /** What the detector made of a seizure: the mark itself, or else its finding at the same time. */
  Optional<Mark> finding(Mark seizure) {
    if (seizure.kind() != Mark.Kind.MISSED) {
      return Optional.of(seizure);
    }
    return Stream.of(Mark.Kind.SEIZURE, Mark.Kind.POSSIBLE)
        .flatMap(kind -> marks.stream().filter(mark -> mark.kind() == kind))
        .filter(mark -> mark.review() == null && span(mark).overlaps(span(seizure)))
        .findFirst();
  }

  List<Mark> falseAlarms() {
    return marks(mark -> mark.kind() == Mark.Kind.SEIZURE && !mark.countsAsSeizure());
  }

  List<Mark> notes() {
    return marks(
        mark ->
            mark.kind() == Mark.Kind.NOTE
                || mark.kind() == Mark.Kind.ANNOTATION
                || mark.kind() == Mark.Kind.LEFT_OUT);
  }

  double unwatchedSeconds() {
    return Period.total(overview.unwatched());
  }

  double watchedSeconds() {
    return overview.burden().stream().mapToDouble(Overview.Hour::watchedSeconds).sum();
  }

  /** Of the watched time. Time that two marks share counts once. */
  double seizureSeconds() {
    return overview.burden().stream().mapToDouble(Overview.Hour::seizureSeconds).sum();
  }

  /** A mark that still goes on lasts until the newest sample. */
  Period span(Mark mark) {
    return mark.period(now);
  }

  /** A file's label and the alarm during it are one seizure, not two. */
  private boolean isCoveredByAPerson(Mark mark) {
    return mark.review() == null
        && confirmed.stream()
            .anyMatch(said -> said.kind() == Mark.Kind.MISSED && span(said).overlaps(span(mark)));
  }

  private List<Mark> marks(Predicate<Mark> wanted) {
    return marks.stream().filter(wanted).toList();
  }
}
