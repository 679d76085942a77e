package org.ictus.internal.papers;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.internal.papers.validation.Classifier;
import org.ictus.internal.papers.validation.Examples;

/**
 * An experiment that is repeated on other shuffles.
 *
 * @param scores gives a value for each heading from the number of the repeat; any thread may call
 */
public record Trial(List<Cell.Heading> headings, int repeats, IntFunction<double[]> scores) {
  /** The accuracy of a classifier under stratified cross-validation. */
  static Trial accuracy(
      Cell.Heading heading, Classifier classifier, Examples examples, int folds, int repeats) {
    return new Trial(
        List.of(heading),
        repeats,
        repeat -> {
          int[] predicted = classifier.crossPredict(examples.stratifiedFolds(folds, repeat));
          return new double[] {percentRight(predicted, examples.labels(), row -> true)};
        });
  }

  /** The share of the chosen rows that were given their own class. */
  public static double percentRight(int[] predicted, int[] labels, IntPredicate chosen) {
    return IntStream.range(0, labels.length)
        .filter(chosen)
        .mapToDouble(row -> predicted[row] == labels[row] ? 100 : 0)
        .average()
        .orElse(Double.NaN);
  }

  /** Runs every repeat of every trial, on all cores. The cells do not depend on how many. */
  public static List<Cell> measure(List<Trial> trials, Workers workers) {
    var jobs = new ArrayList<Supplier<double[]>>();
    for (Trial trial : trials) {
      IntStream.range(0, trial.repeats)
          .forEach(repeat -> jobs.add(() -> trial.scores.apply(repeat)));
    }
    Iterator<double[]> results = workers.run("Validating", jobs).iterator();
    var cells = new ArrayList<Cell>();
    for (Trial trial : trials) {
      List<double[]> runs = Stream.generate(results::next).limit(trial.repeats).toList();
      for (int i = 0; i < trial.headings.size(); i++) {
        int place = i;
        cells.add(
            trial.headings.get(i).measured(runs.stream().mapToDouble(run -> run[place]).toArray()));
      }
    }
    return cells;
  }
}
