package org.ictus.internal.study.evaluate;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.internal.common.Statistics;
import org.ictus.internal.detect.Sensitivity;
import org.ictus.internal.scoring.trial.Tally;

/**
 * One evaluation, or those of several models on the same recordings.
 *
 * @param names as the user gave them
 */
public record ModelComparison(List<String> names, List<Evaluation> evaluations) {
  private static final int RESAMPLES = 2000;

  /** A figure of one model less that of another, with its 95% interval. */
  public record Estimate(double difference, double low, double high) {}

  /** How a model differs from the first, on the recordings that both could score. */
  public record Difference(
      String model,
      String against,
      Estimate caughtShare,
      Estimate falseStartsPerHour,
      Estimate medianDelayS) {}

  private record Pair(Tally first, Tally other) {
    static Pair sum(List<Pair> pairs) {
      return new Pair(
          Tally.sum(pairs.stream().map(Pair::first).toList()),
          Tally.sum(pairs.stream().map(Pair::other).toList()));
    }

    double difference(ToDoubleFunction<Tally> figure) {
      return figure.applyAsDouble(other) - figure.applyAsDouble(first);
    }
  }

  public Evaluation first() {
    return evaluations.get(0);
  }

  public List<Difference> differences() {
    return IntStream.range(1, evaluations.size()).mapToObj(this::difference).toList();
  }

  /** Both models are counted on each resample of people, so what people have in common cancels. */
  private Difference difference(int index) {
    Sensitivity sensitivity = first().sensitivity();
    Map<Path, Trial> others =
        evaluations.get(index).trials().stream()
            .collect(Collectors.toMap(ModelComparison::file, trial -> trial));
    var byPerson = new TreeMap<String, List<Pair>>();
    for (Trial trial : first().trials()) {
      Trial other = others.get(file(trial));
      if (other != null) {
        byPerson
            .computeIfAbsent(
                trial.recording().origin().personOrRecord(), person -> new ArrayList<>())
            .add(new Pair(trial.tally(sensitivity), other.tally(sensitivity)));
      }
    }
    List<Pair> people = byPerson.values().stream().map(Pair::sum).toList();
    var random = new Random(first().seed());
    List<Pair> resamples =
        Stream.generate(
                () ->
                    Pair.sum(
                        random
                            .ints(people.size(), 0, people.size())
                            .mapToObj(people::get)
                            .toList()))
            .limit(people.size() > 1 ? RESAMPLES : 0)
            .toList();
    Function<ToDoubleFunction<Tally>, Estimate> estimate =
        figure -> {
          Statistics.Interval interval =
              Statistics.middle(
                  resamples.stream().mapToDouble(pair -> pair.difference(figure)).toArray());
          return new Estimate(Pair.sum(people).difference(figure), interval.low(), interval.high());
        };
    return new Difference(
        names.get(index),
        names.get(0),
        estimate.apply(Tally::caughtShare),
        estimate.apply(Tally::falseStartsPerHour),
        estimate.apply(Tally::medianDelaySeconds));
  }

  private static Path file(Trial trial) {
    return trial.recording().recording().path();
  }
}
