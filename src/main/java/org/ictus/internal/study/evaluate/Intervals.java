package org.ictus.internal.study.evaluate;

import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ictus.internal.scoring.Counts;
import org.ictus.internal.scoring.trial.Tally;

/**
 * 95% confidence intervals. One person's seizures are alike, so people are resampled, not events.
 * With few people or few events that is too narrow, so it is widened to the plain interval of a
 * count.
 */
record Intervals(
    Interval caughtShare, Interval falseStartsPerHour, Interval medianDelayS, Interval eventF1) {
  private static final int RESAMPLES = 2000;
  private static final double Z = 1.96;
  private static final Interval UNDEFINED = new Interval(Double.NaN, Double.NaN);

  record Interval(double low, double high) {
    Interval widenedTo(Interval other) {
      return Double.isNaN(low)
          ? other
          : new Interval(Math.min(low, other.low), Math.max(high, other.high));
    }
  }

  private record Sample(Tally tally, Counts events) {}

  static Intervals of(Evaluation evaluation, List<Trial> trials) {
    List<Sample> people =
        trials.stream()
            .collect(
                Collectors.groupingBy(
                    t ->
                        Objects.requireNonNullElse(
                            t.recording().origin().person(), t.recording().origin().record()),
                    TreeMap::new,
                    Collectors.toList()))
            .values()
            .stream()
            .map(
                own ->
                    new Sample(evaluation.tally(own), evaluation.scoreboard(own).pooled().event()))
            .toList();
    var random = new Random(evaluation.seed());
    List<Sample> resamples =
        Stream.generate(() -> resample(people, random))
            .limit(people.size() > 1 ? RESAMPLES : 0)
            .toList();
    Tally total = evaluation.tally(trials);
    return new Intervals(
        percentiles(resamples, s -> s.tally.caughtShare())
            .widenedTo(wilson(total.caught(), total.seizures())),
        percentiles(resamples, s -> s.tally.falseStartsPerHour())
            .widenedTo(poisson(total.falseStarts(), total.backgroundHours())),
        percentiles(resamples, s -> s.tally.medianDelaySeconds()),
        percentiles(resamples, s -> s.events.f1()));
  }

  static Interval wilson(int hits, int tries) {
    double middle = (hits + Z * Z / 2) / (tries + Z * Z);
    double half =
        Z * Math.sqrt((double) hits * (tries - hits) / tries + Z * Z / 4) / (tries + Z * Z);
    return new Interval(Math.max(0, middle - half), Math.min(1, middle + half));
  }

  /** Byar's approximation to the exact interval of a rate. */
  static Interval poisson(int count, double hours) {
    return hours > 0
        ? new Interval(count == 0 ? 0 : byar(count, -Z) / hours, byar(count + 1, Z) / hours)
        : UNDEFINED;
  }

  private static double byar(double count, double z) {
    return count * Math.pow(1 - 1 / (9 * count) + z / (3 * Math.sqrt(count)), 3);
  }

  private static Sample resample(List<Sample> people, Random random) {
    List<Sample> drawn =
        random.ints(people.size(), 0, people.size()).mapToObj(people::get).toList();
    return new Sample(
        Tally.sum(drawn.stream().map(Sample::tally).toList()),
        drawn.stream().map(Sample::events).reduce(Counts.NONE, Counts::plus));
  }

  private static Interval percentiles(List<Sample> resamples, ToDoubleFunction<Sample> figure) {
    double[] sorted =
        resamples.stream().mapToDouble(figure).filter(Double::isFinite).sorted().toArray();
    int tail = sorted.length / 40;
    return sorted.length == 0
        ? UNDEFINED
        : new Interval(sorted[tail], sorted[sorted.length - 1 - tail]);
  }
}
