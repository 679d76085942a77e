package org.ictus.internal.study.evaluate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.Statistics;
import org.ictus.internal.detect.AlarmRule;
import org.ictus.internal.detect.Classifier;
import org.ictus.internal.detect.Model;
import org.ictus.internal.scoring.trial.Fingerprints;
import org.ictus.internal.scoring.trial.Run;
import org.ictus.internal.scoring.trial.Tally;

/**
 * A model with thresholds that keep to a number of false alarms a day on some recordings.
 *
 * @param before the counts at the model's own normal threshold
 * @param levels what each new threshold gives on those recordings, by name, from the highest down
 */
public record Budget(Model model, Level before, Map<String, Level> levels, List<String> warnings) {
  /** With none seen where three were allowed, the rate is under the budget with 95% confidence. */
  private static final double LEAST_ALLOWED = 3;

  private static final double SENSITIVITY_FACTOR = 3;
  private static final double POSSIBLE_FACTOR = 8;

  /** An alarm that never stops is only one false alarm. */
  private static final double MAX_ALARMED_SHARE = 0.1;

  private static final double LADDER_GROWTH = 1.03;
  private static final double DAY_HOURS = 24;

  public record Level(double threshold, Tally tally) {
    public double falsePerDay() {
      return DAY_HOURS * tally.falseStartsPerHour();
    }

    /** The 95% interval, if false alarms come independently. */
    public Statistics.Interval falsePerDayInterval() {
      return Statistics.ofRate(tally.falseStarts(), tally.backgroundHours() / DAY_HOURS);
    }
  }

  /** Refuses a budget that so much background cannot show. */
  public static void requireShowable(double falsePerDay, double backgroundHours) {
    double neededHours = DAY_HOURS * LEAST_ALLOWED / falsePerDay;
    if (backgroundHours < neededHours) {
      throw new BadInputException(
          "A budget of %s false alarm(s) a day needs %s h of background, and there are %s h: even a model that never rang in them would not have shown it. Add background%s."
              .formatted(
                  Numbers.plain(falsePerDay),
                  Numbers.plain(Numbers.rounded(neededHours, 2)),
                  Numbers.fixed(backgroundHours, 2),
                  backgroundHours > 0
                      ? ", or allow "
                          + Numbers.plain(
                              Math.ceil(10 * DAY_HOURS * LEAST_ALLOWED / backgroundHours) / 10)
                          + " a day or more"
                      : ""));
    }
  }

  /** From the model's evaluation at normal sensitivity. */
  public static Budget of(Model model, String name, Evaluation evaluation, double falsePerDay) {
    var before = new Level(model.alarm().thresholds().normal(), evaluation.total());
    requireShowable(falsePerDay, before.tally.backgroundHours());
    List<Level> descent =
        descent(
            evaluation.trials().stream().map(Trial::run).toList(), POSSIBLE_FACTOR * falsePerDay);
    Level low = lowestWithin(descent, falsePerDay / SENSITIVITY_FACTOR);
    Level normal = lowestWithin(descent, falsePerDay);
    Level high = lowestWithin(descent, falsePerDay * SENSITIVITY_FACTOR);
    Level possible = descent.get(descent.size() - 1);
    var levels = new LinkedHashMap<String, Level>();
    levels.put("low", low);
    levels.put("normal", normal);
    levels.put("high", high);
    levels.put("possible", possible);
    AlarmRule rule =
        model
            .alarm()
            .withThresholds(
                new AlarmRule.Thresholds(low.threshold, normal.threshold, high.threshold))
            .withPossible(possible.threshold);
    List<String> seen =
        evaluation.trials().stream()
            .map(trial -> Fingerprints.ofSignal(trial.recording().recording()))
            .toList();
    return new Budget(
        new Model(
            name,
            model.front(),
            model.svms(),
            model.pooling(),
            rule,
            model.trainedOn().having(seen),
            model.network()),
        before,
        levels,
        warnings(model, normal));
  }

  /** From above, since far too low a threshold also has few false alarms: they never end. */
  private static List<Level> descent(List<Run> runs, double falsePerDay) {
    var descent = new ArrayList<Level>();
    for (double threshold : Ladder.of(runs, LADDER_GROWTH)) {
      var level =
          new Level(
              threshold,
              Tally.sum(runs.parallelStream().map(run -> run.tally(threshold)).toList()));
      if (!descent.isEmpty()
          && (level.falsePerDay() > falsePerDay
              || level.tally.backgroundAlarmedShare() > MAX_ALARMED_SHARE)) {
        break;
      }
      descent.add(level);
    }
    return descent;
  }

  private static Level lowestWithin(List<Level> descent, double falsePerDay) {
    return descent.stream()
        .takeWhile(level -> level.falsePerDay() <= falsePerDay)
        .reduce(descent.get(0), (higher, lower) -> lower);
  }

  private static List<String> warnings(Model model, Level normal) {
    var warnings = new ArrayList<String>();
    if (normal.tally.seizures() == 0) {
      warnings.add(
          "These recordings hold no seizure, so the cost in seizures is unknown. Measure it with 'ictus evaluate'.");
    } else if (normal.tally.caught() == 0) {
      warnings.add("At this budget the model catches no seizure at all.");
    }
    Classifier.Definition definition = model.svms() == null ? null : model.svms().definition();
    if (definition != null && normal.threshold >= definition.ceiling()) {
      warnings.add(
          "At a threshold of "
              + Numbers.plain(definition.ceiling())
              + " or more, steady discharges above 2.5 Hz no longer ring by themselves, so status epilepticus may be missed.");
    }
    return warnings;
  }
}
