package org.ictus.internal.study.evaluate;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.dataset.LeftOut;
import org.ictus.internal.detect.Sensitivity;
import org.ictus.internal.scoring.Scoreboard;
import org.ictus.internal.scoring.trial.Run;
import org.ictus.internal.scoring.trial.Tally;
import org.jspecify.annotations.Nullable;

/**
 * The trials of one evaluation, and what a reader must know to judge them.
 *
 * @param method a phrase that says what scored each recording
 * @param modelHash null where the models were trained by a split
 */
public record Evaluation(
    String method,
    @Nullable Split split,
    @Nullable String modelHash,
    long seed,
    Sensitivity sensitivity,
    List<Trial> trials,
    List<LeftOut> leftOut,
    List<String> warnings) {
  private static final double CURVE_STEP = 0.05;
  private static final int CURVE_STEPS_BELOW = 14;
  private static final int CURVE_STEPS_ABOVE = 30;

  private static final double CURVE_GROWTH = 1.25;

  /**
   * The counts with every model's threshold moved by an offset.
   *
   * @param threshold as {@code --threshold} takes it; NaN where a split's models each have their
   *     own
   */
  public record Point(double thresholdOffset, double threshold, Tally tally) {}

  public Tally total() {
    return tally(trials);
  }

  Tally tally(List<Trial> some) {
    return Tally.sum(some.stream().map(trial -> trial.tally(sensitivity)).toList());
  }

  /** The counts of possible seizures, alarms included. */
  Tally possible(List<Trial> some) {
    return Tally.sum(some.stream().map(trial -> trial.possible(sensitivity)).toList());
  }

  /** The base models' counts, where personal models were tested. */
  Optional<Tally> before(List<Trial> some) {
    List<Run> runs = some.stream().map(Trial::before).filter(Objects::nonNull).toList();
    return runs.isEmpty()
        ? Optional.empty()
        : Optional.of(Run.tally(runs, run -> run.threshold(sensitivity)));
  }

  Scoreboard scoreboard(List<Trial> some) {
    var board = new Scoreboard();
    some.forEach(trial -> board.add(trial.person(), trial.score(sensitivity)));
    return board;
  }

  Map<String, List<Trial>> bySubject() {
    return groupedBy(Trial::person);
  }

  Map<String, List<Trial>> byDataSet() {
    return groupedBy(trial -> trial.recording().origin().dataSet());
  }

  /** Patients' own background is far harder than that of people without a seizure in the data. */
  Map<String, List<Trial>> byGroup() {
    Set<String> patients =
        trials.stream()
            .filter(t -> !t.recording().seizures().isEmpty())
            .map(Trial::person)
            .collect(Collectors.toSet());
    return groupedBy(
        trial -> patients.contains(trial.person()) ? "with_seizures" : "without_seizures");
  }

  Tally at(Sensitivity other) {
    return Tally.sum(trials.stream().map(trial -> trial.tally(other)).toList());
  }

  /** From the lowest threshold to the highest. */
  List<Point> curve() {
    List<Run> runs = trials.stream().map(Trial::run).toList();
    double own = runs.get(0).threshold(sensitivity);
    if (runs.get(0).isOfNetwork()) {
      return DoubleStream.concat(Arrays.stream(Ladder.of(runs, CURVE_GROWTH)), DoubleStream.of(own))
          .sorted()
          .distinct()
          .mapToObj(
              threshold -> new Point(threshold - own, threshold, Run.tally(runs, run -> threshold)))
          .toList();
    }
    boolean shared = runs.stream().allMatch(run -> run.threshold(sensitivity) == own);
    return IntStream.rangeClosed(-CURVE_STEPS_BELOW, CURVE_STEPS_ABOVE)
        .mapToDouble(step -> Numbers.rounded(step * CURVE_STEP, 2))
        .mapToObj(
            offset ->
                new Point(
                    offset,
                    shared ? Numbers.rounded(own + offset, 12) : Double.NaN,
                    Run.tally(runs, run -> run.threshold(sensitivity) + offset)))
        .toList();
  }

  private Map<String, List<Trial>> groupedBy(Function<Trial, String> key) {
    return trials.stream().collect(Collectors.groupingBy(key, TreeMap::new, Collectors.toList()));
  }
}
