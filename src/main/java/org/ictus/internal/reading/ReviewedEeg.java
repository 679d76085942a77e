package org.ictus.internal.reading;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.Period;
import org.ictus.internal.eeg.LabelledEvent;
import org.ictus.internal.recording.SignalReader;
import org.ictus.internal.stay.Kept;
import org.ictus.internal.stay.KeptReader;
import org.ictus.internal.stay.Mark;
import org.ictus.internal.stay.Seizure;
import org.ictus.internal.stay.Timeline;

/**
 * A continuous stretch of one stream's kept EEG that may be learned from: that around people's
 * verdicts, and what they have passed.
 *
 * <p>Stretches that overlap are joined, so no sample can land on both sides of a split. Unreviewed
 * alarms are cut out: left in, they would pass for background.
 */
public final class ReviewedEeg {
  /** The detector's edges are estimates, so the cut reaches this far beyond them. */
  private static final double UNREVIEWED_MARGIN_SECONDS = 15;

  private static final double SHORTEST_SECONDS = 5;
  private static final double PIECE_SECONDS = 60;
  private static final int MOST_PIECES = 60;

  private final Reading stay;
  private final Timeline stream;
  private final Period period;
  private final List<Mark> reviewed;

  private ReviewedEeg(Reading stay, Timeline stream, Period period, List<Mark> reviewed) {
    this.stay = stay;
    this.stream = stream;
    this.period = period;
    this.reviewed = reviewed;
  }

  /** Oldest first. Empty until something has been judged or passed. */
  public static List<ReviewedEeg> of(Reading stay) {
    List<Mark> marks = stay.marks();
    List<Mark> reviewed = marks.stream().filter(mark -> mark.hasSeizureVerdict()).toList();
    double now = stay.now();
    Kept kept = stay.kept();
    List<Period> eeg = kept.eegPeriods();
    List<Period> doubtful = doubtful(marks, now);
    List<Period> passed =
        sample(
            Period.without(passed(marks), doubtful).stream()
                .flatMap(part -> part.parts(eeg).stream())
                .toList());
    var stretches = new ArrayList<ReviewedEeg>();
    for (Timeline stream : kept.streams()) {
      Period whole = kept.period(stream);
      var trusted = new ArrayList<>(passed);
      reviewed.stream()
          .filter(mark -> mark.period(now).overlaps(whole))
          .forEach(mark -> trusted.add(mark.clip(now)));
      whole.parts(Period.without(trusted, doubtful)).stream()
          .flatMap(part -> part.parts(eeg).stream())
          .filter(part -> part.seconds() >= SHORTEST_SECONDS)
          .forEach(part -> stretches.add(new ReviewedEeg(stay, stream, part, reviewed)));
    }
    return stretches;
  }

  /** All the time that people have passed or that lies around a verdict, less what awaits one. */
  static List<Period> read(List<Mark> marks, double now) {
    Stream<Period> clips =
        marks.stream().filter(mark -> mark.hasSeizureVerdict()).map(mark -> mark.clip(now));
    return Period.without(
        Stream.concat(passed(marks).stream(), clips).toList(), doubtful(marks, now));
  }

  static List<Period> passed(List<Mark> marks) {
    return marks.stream()
        .filter(mark -> mark.kind() == Mark.Kind.PASSED)
        .map(mark -> mark.period(0))
        .toList();
  }

  private static List<Period> doubtful(List<Mark> marks, double now) {
    return Period.without(
        marks.stream()
            .filter(mark -> mark.kind().takesVerdict() && mark.review() == null)
            .map(
                mark ->
                    mark.period(now).widened(UNREVIEWED_MARGIN_SECONDS, UNREVIEWED_MARGIN_SECONDS))
            .toList(),
        marks.stream()
            .filter(mark -> mark.hasSeizureVerdict())
            .map(mark -> mark.period(now))
            .toList());
  }

  /** At most an hour, in minutes that are spread evenly so that they hold sleep and waking. */
  private static List<Period> sample(List<Period> periods) {
    if (Period.total(periods) <= MOST_PIECES * PIECE_SECONDS) {
      return periods;
    }
    var pieces = new ArrayList<Period>();
    for (Period period : periods) {
      for (double from = period.from(); from < period.to(); from += PIECE_SECONDS) {
        pieces.add(new Period(from, from + PIECE_SECONDS).within(period));
      }
    }
    return IntStream.range(0, MOST_PIECES)
        .mapToObj(i -> pieces.get(i * pieces.size() / MOST_PIECES))
        .toList();
  }

  public double seconds() {
    return (stream.sample(period.to()) - stream.sample(period.from())) / stream.layout().rateHz();
  }

  /** In seconds from this stretch's start. */
  public List<LabelledEvent> seizures() {
    return period
        .parts(Seizure.among(reviewed, period.to()).stream().map(Seizure::period).toList())
        .stream()
        .filter(seizure -> seizure.seconds() >= 0.01)
        .map(
            seizure ->
                LabelledEvent.seizure(
                    Numbers.millis(seizure.from() - period.from()),
                    Numbers.millis(seizure.seconds())))
        .toList();
  }

  public int falseAlarms() {
    return (int)
        reviewed.stream()
            .filter(
                mark ->
                    !mark.countsAsSeizure()
                        && !mark.id().startsWith(Mark.LABEL)
                        && mark.period(period.to()).within(period).seconds() >= 0.01)
            .count();
  }

  /** Reads the samples. An electrode has none for just the time in which it was left out. */
  public SignalReader read() {
    return new KeptReader(stay.kept(), stream, period, stay.leftOut());
  }
}
