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
 * verdicts, and a sample of the quiet time far from every mark.
 *
 * <p>Stretches that overlap are joined, so no sample can land on both sides of a split. Unreviewed
 * alarms are cut out: left in, they would pass for background.
 */
public final class ReviewedEeg {
  /** The detector's edges are estimates, so the cut reaches this far beyond them. */
  private static final double UNREVIEWED_MARGIN_SECONDS = 15;

  private static final double SHORTEST_SECONDS = 5;
  private static final double QUIET_SECONDS = 60;
  private static final double QUIET_MARGIN_SECONDS = 120;
  private static final int MOST_QUIET = 24;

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

  /** Oldest first. Empty until something has been reviewed. */
  public static List<ReviewedEeg> of(Reading stay) {
    List<Mark> marks = stay.marks();
    List<Mark> reviewed = marks.stream().filter(mark -> mark.review() != null).toList();
    if (reviewed.isEmpty()) {
      return List.of();
    }
    double now = stay.now();
    Kept kept = stay.kept();
    List<Period> eeg = kept.eegPeriods();
    List<Period> quiet = quiet(stay, marks, eeg);
    List<Period> unread =
        marks.stream()
            .filter(mark -> mark.kind().takesVerdict() && mark.review() == null)
            .map(
                mark ->
                    mark.period(now).widened(UNREVIEWED_MARGIN_SECONDS, UNREVIEWED_MARGIN_SECONDS))
            .toList();
    List<Period> doubtful =
        Period.without(unread, reviewed.stream().map(mark -> mark.period(now)).toList());
    var stretches = new ArrayList<ReviewedEeg>();
    for (Timeline stream : kept.streams()) {
      Period whole = kept.period(stream);
      var trusted = new ArrayList<>(quiet);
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

  /** Minutes of watched time, spread evenly over the stay so that they hold sleep and waking. */
  private static List<Period> quiet(Reading stay, List<Mark> marks, List<Period> eeg) {
    double now = stay.now();
    List<Period> busy =
        marks.stream()
            .filter(mark -> mark.kind().takesVerdict() || mark.kind() == Mark.Kind.NOTE)
            .map(mark -> mark.period(now).widened(QUIET_MARGIN_SECONDS, QUIET_MARGIN_SECONDS))
            .toList();
    var minutes = new ArrayList<Period>();
    for (Period calm : Period.without(eeg, busy)) {
      for (Period watched : stay.stay().watched(calm)) {
        for (double from = watched.from();
            from + QUIET_SECONDS <= watched.to();
            from += QUIET_SECONDS) {
          minutes.add(new Period(from, from + QUIET_SECONDS));
        }
      }
    }
    int count = Math.min(MOST_QUIET, minutes.size());
    return Stream.concat(
            IntStream.range(0, count).mapToObj(i -> minutes.get(i * minutes.size() / count)),
            marks.stream()
                .filter(mark -> mark.kind() == Mark.Kind.QUIET)
                .map(mark -> mark.period(now)))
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
