package org.ictus.internal.report.shift;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.LocalTimes;
import org.ictus.internal.common.Period;
import org.ictus.internal.reading.Reading;
import org.ictus.internal.reading.view.Comparison;
import org.ictus.internal.reading.view.Digest;
import org.ictus.internal.reading.view.Overview;
import org.ictus.internal.stay.Mark;
import org.ictus.internal.stay.Review;
import org.ictus.internal.stay.Seizure;

/** What happened in one period of a stay or a file. */
public final class Shift {
  private static final int COLUMNS = 890;

  final Reading reading;
  final Period period;
  final Overview overview;
  final ShiftClock clock;
  final Digest digest;

  /** The period, parted where its continuity changed. */
  final List<Digest> phases;

  private final Map<String, Optional<Comparison>> comparisons = new HashMap<>();
  private final double now;
  private final List<Mark> marks;

  /** By the mark that stands for each. Two may share an id, if one alarm spans both. */
  private final Map<Mark, Seizure> seizures = new LinkedHashMap<>();

  private Shift(Reading reading, Period period) {
    this.reading = reading;
    this.period = period;
    now = reading.now();
    overview = Overview.of(reading, period, COLUMNS);
    clock = ShiftClock.of(reading, period);
    digest = Digest.of(reading, period);
    List<Period> parts = Phases.of(overview);
    phases =
        parts.size() == 1
            ? List.of(digest)
            : parts.stream().map(part -> Digest.of(reading, part)).toList();
    marks =
        reading.marks().stream()
            .filter(mark -> mark.onset() <= period.to() + 1e-3 && span(mark).to() >= period.from())
            .toList();
    reading.stay().seizures().stream()
        .filter(
            seizure ->
                seizure.period().from() < period.to() && seizure.period().to() >= period.from())
        .forEach(seizure -> seizures.put(seizure.asMark(), seizure));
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

  /** The stay's seizures, each as one mark. */
  List<Mark> seizures() {
    return List.copyOf(seizures.keySet());
  }

  /** The marks that speak of one of them. */
  List<Mark> sources(Mark seizure) {
    return Optional.ofNullable(seizures.get(seizure)).map(Seizure::marks).orElse(List.of(seizure));
  }

  double peakBurden() {
    return reading.stay().peakBurden(period);
  }

  /** Less the time in it that was not watched. */
  double seconds(Mark mark) {
    return mark.seconds(now);
  }

  /** The possible seizures that wait for a verdict. */
  List<Mark> possible() {
    return marks(
        mark ->
            mark.kind() == Mark.Kind.POSSIBLE
                && mark.review() == null
                && seizures.values().stream()
                    .noneMatch(seizure -> seizure.period().overlaps(span(mark))));
  }

  /** What the detector made of a seizure: the mark itself, or else its finding at the same time. */
  Optional<Mark> finding(Mark seizure) {
    if (seizure.kind() != Mark.Kind.MISSED) {
      return Optional.of(seizure);
    }
    return marks(
            mark ->
                mark.kind() == Mark.Kind.POSSIBLE
                    && mark.review() == null
                    && span(mark).overlaps(span(seizure)))
        .stream()
        .findFirst();
  }

  List<Mark> falseAlarms() {
    return marks(mark -> mark.kind() == Mark.Kind.SEIZURE && !mark.countsAsSeizure());
  }

  List<Mark> falsePossible() {
    return marks(mark -> mark.kind() == Mark.Kind.POSSIBLE && Review.FALSE.equals(mark.verdict()));
  }

  /** Those that were judged false too. */
  List<Mark> patternMarks() {
    return marks(mark -> mark.kind() == Mark.Kind.PATTERN);
  }

  List<Mark> treatments() {
    return marks(mark -> mark.detail().treatment());
  }

  /** It reaches outside the shift, if the stay does. Empty if the stay is too short. */
  Optional<Comparison> across(Mark treatment) {
    return comparisons.computeIfAbsent(
        treatment.id(),
        id -> Comparison.ofTreatment(reading, treatment.onset(), reading.span().orElse(period)));
  }

  /** As much of the shift as lies on both sides of a moment. */
  public Comparison compare(double at) {
    return Comparison.around(reading, at, period)
        .orElseThrow(
            () ->
                new BadInputException(
                    "--compare needs some time on both sides of it, and the report runs from %s to %s."
                        .formatted(clock.inFull(period.from()), clock.inFull(period.to()))));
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

  double seizureSeconds() {
    return overview.burden().stream().mapToDouble(Overview.Hour::seizureSeconds).sum();
  }

  /** A mark that still goes on lasts until the newest sample. */
  Period span(Mark mark) {
    return mark.period(now);
  }

  private List<Mark> marks(Predicate<Mark> wanted) {
    return marks.stream().filter(wanted).toList();
  }
}
