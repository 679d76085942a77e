package org.ictus.internal.train;

import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.detect.AlarmRule;
import org.ictus.internal.scoring.trial.Run;

/** Chooses a model's thresholds from scores of people and laboratories that it had not seen. */
public final class Calibration {
  private static final double LOW_FALSE_STARTS_PER_HOUR = 0.1;
  private static final double NORMAL_FALSE_STARTS_PER_HOUR = 0.25;
  private static final double HIGH_FALSE_STARTS_PER_HOUR = 0.8;
  private static final double POSSIBLE_FALSE_STARTS_PER_HOUR = 2;

  /** Easy background must not excuse hard: no data set may pass this many times the rate. */
  private static final double WORST_SET_FACTOR = 4;

  /** But in a short set, this many are chance. */
  private static final int CHANCE_FALSE_STARTS = 2;

  /** With less than this, one false start more or less would decide the threshold. */
  private static final double MIN_BACKGROUND_HOURS = 2;

  private static final double HIGHEST = 1.5;
  private static final double LOWEST = -0.6;
  private static final double STEP = 0.01;
  private static final double MIN_GAP = 0.1;

  /** False starts are few, so they are averaged over thresholds up to this many steps away. */
  private static final int NEIGHBOURS = 6;

  private final List<Site> sites;

  /** One data set's hours, and its false starts at each step down from above {@link #HIGHEST}. */
  private record Site(double hours, List<Integer> falseStarts) {
    double around(int step) {
      return falseStarts.subList(step, step + 2 * NEIGHBOURS + 1).stream()
          .mapToInt(Integer::intValue)
          .average()
          .orElseThrow();
    }
  }

  private Calibration(Collection<List<Run>> bySet) {
    sites =
        bySet.stream()
            .map(
                runs ->
                    new Site(
                        hours(runs),
                        IntStream.rangeClosed(-NEIGHBOURS, steps() + NEIGHBOURS)
                            .mapToObj(
                                step -> Run.tally(runs, run -> HIGHEST - step * STEP).falseStarts())
                            .toList()))
            .toList();
  }

  static boolean isEnough(double backgroundHours) {
    return backgroundHours >= MIN_BACKGROUND_HOURS;
  }

  public static boolean canUse(List<Run> runs) {
    return isEnough(hours(runs));
  }

  /** The rule with new thresholds, from the runs of each data set. */
  public static AlarmRule choose(AlarmRule rule, Collection<List<Run>> bySet) {
    var calibration = new Calibration(bySet);
    double normal = calibration.lowestWithin(NORMAL_FALSE_STARTS_PER_HOUR, true);
    double low =
        Math.max(normal + MIN_GAP, calibration.lowestWithin(LOW_FALSE_STARTS_PER_HOUR, true));
    double high =
        Math.min(normal - MIN_GAP, calibration.lowestWithin(HIGH_FALSE_STARTS_PER_HOUR, true));
    double possible =
        Math.min(high, calibration.lowestWithin(POSSIBLE_FALSE_STARTS_PER_HOUR, false));
    return rule.withThresholds(
            new AlarmRule.Thresholds(
                Numbers.rounded(low, 2), Numbers.rounded(normal, 2), Numbers.rounded(high, 2)))
        .withPossible(Numbers.rounded(possible, 2));
  }

  /** From above, since far too low a threshold also has few starts: its alarms never end. */
  private double lowestWithin(double falseStartsPerHour, boolean inEachSet) {
    int step = 0;
    while (step < steps() && keepsTo(falseStartsPerHour, inEachSet, step + 1)) {
      step++;
    }
    return HIGHEST - step * STEP;
  }

  private boolean keepsTo(double perHour, boolean inEachSet, int step) {
    return sites.stream().mapToDouble(site -> site.around(step)).sum()
            <= perHour * sites.stream().mapToDouble(Site::hours).sum()
        && (!inEachSet
            || sites.stream()
                .allMatch(
                    site ->
                        site.around(step)
                            <= Math.max(
                                CHANCE_FALSE_STARTS, WORST_SET_FACTOR * perHour * site.hours)));
  }

  private static int steps() {
    return (int) Math.round((HIGHEST - LOWEST) / STEP);
  }

  private static double hours(List<Run> runs) {
    return Run.tally(runs, run -> HIGHEST).backgroundHours();
  }
}
