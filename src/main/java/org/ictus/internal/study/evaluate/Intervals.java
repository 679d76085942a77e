package org.ictus.internal.study.evaluate;

import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ictus.internal.common.Statistics;
import org.ictus.internal.common.Statistics.Interval;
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

  private record Sample(Tally tally, Counts events) {}

  static Intervals of(Evaluation evaluation, List<Trial> trials) {
    List<Sample> people =
        trials.stream()
            .collect(
                Collectors.groupingBy(
                    t -> t.recording().origin().personOrRecord(),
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
            .widenedTo(Statistics.ofShare(total.caught(), total.seizures())),
        percentiles(resamples, s -> s.tally.falseStartsPerHour())
            .widenedTo(Statistics.ofRate(total.falseStarts(), total.backgroundHours())),
        percentiles(resamples, s -> s.tally.medianDelaySeconds()),
        percentiles(resamples, s -> s.events.f1()));
  }

  private static Sample resample(List<Sample> people, Random random) {
    List<Sample> drawn =
        random.ints(people.size(), 0, people.size()).mapToObj(people::get).toList();
    return new Sample(
        Tally.sum(drawn.stream().map(Sample::tally).toList()),
        drawn.stream().map(Sample::events).reduce(Counts.NONE, Counts::plus));
  }

  private static Interval percentiles(List<Sample> resamples, ToDoubleFunction<Sample> figure) {
    return Statistics.middle(resamples.stream().mapToDouble(figure).toArray());
  }
}
