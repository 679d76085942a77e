package org.ictus.internal.reading.view;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Period;
import org.ictus.internal.pattern.PatternKind;
import org.ictus.internal.reading.Reading;
import org.ictus.internal.stay.Mark;
import org.ictus.internal.stay.Stay;
import org.ictus.internal.trend.Background;
import org.ictus.internal.trend.Measure;
import org.ictus.internal.trend.TrendStream;

/**
 * What one period of a stay held: its seizures, its patterns and its background. Time in seizure
 * counts towards neither of the others.
 *
 * @param seizures how many there were in it, wholly or in part
 * @param soughtSeconds the time that had the channels in which to look for patterns
 * @param outdatedSeconds the time whose trends were stored by a release that measured neither
 * @param patterns the commonest first
 */
public record Digest(
    Period period,
    double watchedSeconds,
    int seizures,
    double seizureSeconds,
    Background background,
    double soughtSeconds,
    double outdatedSeconds,
    List<Prevalence> patterns) {
  /**
   * How much there was of one pattern.
   *
   * @param share of the time in which patterns were looked for
   * @param confirmedSeconds the part that a person has confirmed or named
   * @param usualHz the median over its time
   * @param reach from its first onset to its last end
   */
  public record Prevalence(
      PatternKind kind,
      String side,
      double seconds,
      double share,
      double confirmedSeconds,
      double usualHz,
      double lowestHz,
      double highestHz,
      Period reach) {
    /** As a report has it. */
    public String word() {
      if (share >= 0.5) {
        return share >= 0.9 ? "continuous" : "abundant";
      }
      if (share >= 0.01) {
        return share >= 0.1 ? "frequent" : "occasional";
      }
      return "rare";
    }
  }

  /** A pattern's mark, and its time that counts. */
  private record Run(Mark mark, PatternKind kind, List<Period> parts) {
    double seconds() {
      return Period.total(parts);
    }

    double hz() {
      return Objects.requireNonNullElse(mark.detail().frequencyHz(), Double.NaN);
    }
  }

  public static Digest of(Reading reading, Period period) {
    if (!(period.seconds() > 0 && period.seconds() <= Overview.LONGEST_SECONDS)) {
      throw new BadInputException("The end must lie after the start, by 31 days at most.");
    }
    Stay stay = reading.stay();
    List<Period> seizing = stay.seizing(period);
    var seizureEnds = new TreeMap<Double, Double>();
    seizing.forEach(part -> seizureEnds.put(part.from(), part.to()));
    var survey = new Background.Survey();
    var sought = new DoubleSummaryStatistics();
    var outdated = new DoubleSummaryStatistics();
    double half = TrendStream.EPOCH_SECONDS / 2;
    reading
        .kept()
        .trends(
            period.widened(half, -half),
            epoch -> {
              double middle = epoch.startSeconds() + half;
              Map.Entry<Double, Double> seizure = seizureEnds.floorEntry(middle);
              if (epoch.isOutdated()) {
                outdated.accept(epoch.seconds());
                return;
              }
              sought.accept(epoch.seconds() * epoch.value(Measure.PATTERNS_SOUGHT));
              if (seizure == null || seizure.getValue() < middle) {
                survey.accept(epoch);
              }
            });
    double soughtSeconds = Math.min(period.seconds(), sought.getSum());
    return new Digest(
        period,
        Period.total(stay.watched(period)),
        (int) stay.seizures().stream().filter(seizure -> seizure.period().overlaps(period)).count(),
        Period.total(seizing),
        survey.finish(),
        soughtSeconds,
        outdated.getSum(),
        prevalences(reading, period, seizing, soughtSeconds));
  }

  /** The share of the watched time in seizure; NaN if none was watched. */
  public double seizureShare() {
    return watchedSeconds > 0 ? Math.min(1, seizureSeconds / watchedSeconds) : Double.NaN;
  }

  private static List<Prevalence> prevalences(
      Reading reading, Period period, List<Period> seizing, double soughtSeconds) {
    double now = reading.now();
    var byName = new TreeMap<String, List<Run>>();
    for (Mark mark : reading.marks()) {
      PatternKind kind = mark.pattern();
      if (kind != null && mark.period(now).overlaps(period)) {
        var run =
            new Run(mark, kind, Period.without(List.of(mark.period(now).within(period)), seizing));
        if (run.seconds() > 0) {
          byName.computeIfAbsent(kind.id() + mark.side(), name -> new ArrayList<>()).add(run);
        }
      }
    }
    return byName.values().stream()
        .map(runs -> prevalence(runs, soughtSeconds))
        .sorted(Comparator.comparingDouble(Prevalence::seconds).reversed())
        .toList();
  }

  private static Prevalence prevalence(List<Run> runs, double soughtSeconds) {
    List<Period> time = timeOf(runs.stream());
    double seconds = Period.total(time);
    List<Run> byHz = runs.stream().sorted(Comparator.comparingDouble(Run::hz)).toList();
    double untilMedian = runs.stream().mapToDouble(Run::seconds).sum() / 2;
    int median = 0;
    for (; byHz.get(median).seconds() < untilMedian; median++) {
      untilMedian -= byHz.get(median).seconds();
    }
    return new Prevalence(
        runs.get(0).kind,
        String.valueOf(runs.get(0).mark.side()),
        seconds,
        seconds / Math.max(seconds, soughtSeconds),
        Period.total(timeOf(runs.stream().filter(run -> run.mark.review() != null))),
        byHz.get(median).hz(),
        byHz.get(0).hz(),
        byHz.get(byHz.size() - 1).hz(),
        time.get(0).hull(time.get(time.size() - 1)));
  }

  private static List<Period> timeOf(Stream<Run> runs) {
    return Period.union(runs.flatMap(run -> run.parts.stream()).toList());
  }
}
