package org.ictus.internal.stay;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.ictus.internal.common.Period;
import org.ictus.internal.detect.Watched;
import org.jspecify.annotations.Nullable;

/**
 * What happened to one patient in one bed, or in one file: the only owner of their seizures' times,
 * of what people said, and of their settings. Any thread. To store a change in the order in which
 * it was made, hold the stay's own lock across both.
 */
public final class Stay {
  private static final double HOUR_SECONDS = 3600;

  private final Kept kept;
  private final Map<String, Mark> marks = new LinkedHashMap<>();
  private final Set<String> untested = new LinkedHashSet<>();
  private volatile Admission admission;
  private volatile @Nullable Settings settings;

  /** The time in seizure, in which one that goes on never ends. Null once a mark has changed. */
  private @Nullable List<Period> seizing;

  public Stay(Admission admission, Kept kept) {
    this.admission = admission;
    this.kept = kept;
  }

  public String id() {
    return admission.stayId();
  }

  public Admission admission() {
    return admission;
  }

  public synchronized void amend(UnaryOperator<Admission> change) {
    admission = change.apply(admission);
  }

  /** Null until something has been chosen. */
  public @Nullable Settings settings() {
    return settings;
  }

  public void choose(@Nullable Settings chosen) {
    settings = chosen;
  }

  /** The ways in which any of its EEG was unlike what the model that watched it was tested on. */
  public synchronized List<String> untested() {
    return List.copyOf(untested);
  }

  public synchronized void addUntested(List<String> ways) {
    untested.addAll(ways);
  }

  public Kept kept() {
    return kept;
  }

  /** The time of the newest sample; NaN until one has come. */
  public double now() {
    return kept.period().map(Period::to).orElse(Double.NaN);
  }

  /**
   * The time in which the patient should have been watched. On an amplifier that runs from their
   * admission until the given moment or their discharge, whether or not any signal came.
   */
  public Optional<Period> span(Instant at) {
    Admission who = admission;
    Optional<Period> signal = kept.period();
    if (!who.live()) {
      return signal;
    }
    double until =
        Math.min(Period.seconds(at), Objects.requireNonNullElse(who.ended(), Double.MAX_VALUE));
    return Stream.concat(
            Stream.ofNullable(who.admitted())
                .filter(time -> time <= Period.seconds(at) && StayClock.isSet(time))
                .map(time -> new Period(time, time)),
            signal.stream())
        .reduce(Period::hull)
        .map(all -> new Period(all.from(), Math.max(all.to(), until)));
  }

  /** In order of onset. */
  public synchronized List<Mark> marks() {
    return marks.values().stream().sorted(Comparator.comparingDouble(Mark::onset)).toList();
  }

  public synchronized Optional<Mark> mark(String id) {
    return Optional.ofNullable(marks.get(id));
  }

  /** Adds a mark, in place of any of its id. */
  public synchronized void put(Mark mark) {
    marks.put(mark.id(), mark);
    seizing = null;
  }

  /** Takes what the detector now knows of an episode, and keeps what a person has said of it. */
  public synchronized void found(Mark finding) {
    // A possible seizure that was judged false, and then rings, is more than what was judged.
    put(
        finding.reviewed(
            mark(finding.id())
                .filter(known -> known.kind() == finding.kind() || known.countsAsSeizure())
                .map(Mark::review)
                .orElse(null)));
  }

  /**
   * Takes what a person has said of a mark, and keeps whatever the detector has added meanwhile.
   */
  public synchronized Mark said(Mark judged) {
    Mark merged =
        mark(judged.id())
            .filter(known -> known.kind().takesVerdict())
            .map(known -> known.reviewed(judged.review()))
            .orElse(judged);
    put(merged);
    return merged;
  }

  /**
   * A replayed file's label is false for as long as every alarm at its time is, unless a person has
   * judged the label itself. Returns the ids of those that have changed.
   */
  public synchronized List<String> overruleLabels() {
    double now = now();
    var changed = new ArrayList<String>();
    for (Mark label : List.copyOf(marks.values())) {
      if (label.id().startsWith(Mark.LABEL)
          && Objects.requireNonNull(label.review()).by() == null) {
        List<Mark> alarms =
            marks.values().stream()
                .filter(
                    mark ->
                        mark.kind() == Mark.Kind.SEIZURE
                            && mark.period(now).overlaps(label.period(now)))
                .toList();
        boolean stands = alarms.stream().anyMatch(Mark::countsAsSeizure);
        if (!alarms.isEmpty() && stands != label.countsAsSeizure()) {
          put(
              label.reviewed(
                  new Review(stands ? Review.SEIZURE : Review.FALSE, null, null, null, null)));
          changed.add(label.id());
        }
      }
    }
    return changed;
  }

  public synchronized void remove(String id) {
    marks.remove(id);
    seizing = null;
  }

  /** Ends the marks that were going on when the signal stopped, and returns their ids. */
  public synchronized List<String> endMarks() {
    double now = now();
    List<Mark> open = marks.values().stream().filter(mark -> mark.foundEnd() == null).toList();
    open.forEach(
        mark ->
            put(
                mark.endedAt(
                    Double.isNaN(now) ? mark.foundOnset() : now, mark.kind().takesVerdict())));
    return open.stream().map(Mark::id).toList();
  }

  /** In order. */
  public List<Seizure> seizures() {
    return Seizure.among(marks(), now());
  }

  /** How long the seizure that a mark is part of had lasted before that mark. */
  public double secondsBefore(String markId) {
    var before =
        new Period(
            Double.NEGATIVE_INFINITY,
            mark(markId).map(Mark::onset).orElse(Double.NEGATIVE_INFINITY));
    return seizures().stream()
        .filter(seizure -> seizure.marks().stream().anyMatch(mark -> mark.id().equals(markId)))
        .mapToDouble(seizure -> Period.total(before.parts(seizure.parts())))
        .sum();
  }

  /** The parts of a period that were spent in seizure. */
  public List<Period> seizing(Period period) {
    return period
        .within(
            new Period(Double.NEGATIVE_INFINITY, kept.period().map(Period::to).orElse(period.to())))
        .parts(seizing());
  }

  private synchronized List<Period> seizing() {
    if (seizing == null) {
      seizing =
          Period.union(
              Seizure.among(marks(), Double.MAX_VALUE).stream()
                  .flatMap(seizure -> seizure.parts().stream())
                  .toList());
    }
    return seizing;
  }

  /** The burden: the share of the hour before a moment that was spent in seizure. */
  public double burden(double time) {
    return burden(time, seizing());
  }

  /** The highest burden that a period's seizures come to. */
  public double peakBurden(Period period) {
    List<Period> parts = seizing(period);
    return parts.stream().mapToDouble(part -> burden(part.to(), parts)).max().orElse(0);
  }

  private static double burden(double time, List<Period> seizing) {
    return Period.total(new Period(time - HOUR_SECONDS, time).parts(seizing)) / HOUR_SECONDS;
  }

  /** The parts of a period in which a seizure would have been seen, in order. */
  public List<Period> watched(Period period) {
    var watched = new Watched();
    kept.scores(
        period.widened(30, 30),
        (time, score, threshold, windowSeconds) -> watched.accept(time, score, windowSeconds));
    return period.parts(watched.periods());
  }
}
