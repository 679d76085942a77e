package org.ictus.internal.train;

import java.util.Arrays;
import java.util.List;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.detect.AlarmRule;
import org.ictus.internal.scoring.trial.Run;

/** Chooses a model's three thresholds from scores of people that it had not seen. */
public final class Calibration {
  private static final double LOW_FALSE_STARTS_PER_HOUR = 1;
  private static final double NORMAL_FALSE_STARTS_PER_HOUR = 2.5;
  private static final double HIGH_FALSE_STARTS_PER_HOUR = 5;

  /** With less than this, one false start more or less would decide the threshold. */
  private static final double MIN_BACKGROUND_HOURS = 2;

  private static final double HIGHEST = 1.5;
  private static final double LOWEST = -0.3;
  private static final double STEP = 0.01;
  private static final double MIN_GAP = 0.1;

  /** False starts are few, so their rate is averaged over thresholds this near. */
  private static final double[] NEIGHBOURS = {-0.1, -0.05, 0, 0.05, 0.1};

  private Calibration() {}

  public static boolean canUse(List<Run> runs) {
    return Run.tally(runs, run -> HIGHEST).backgroundHours() >= MIN_BACKGROUND_HOURS;
  }

  public static AlarmRule.Thresholds choose(List<Run> runs) {
    double normal = lowestWithin(runs, NORMAL_FALSE_STARTS_PER_HOUR);
    return new AlarmRule.Thresholds(
        Numbers.rounded(
            Math.max(normal + MIN_GAP, lowestWithin(runs, LOW_FALSE_STARTS_PER_HOUR)), 2),
        Numbers.rounded(normal, 2),
        Numbers.rounded(
            Math.min(normal - MIN_GAP, lowestWithin(runs, HIGH_FALSE_STARTS_PER_HOUR)), 2));
  }

  /** From above, since far too low a threshold also has few starts: its alarms never end. */
  private static double lowestWithin(List<Run> runs, double falseStartsPerHour) {
    double threshold = HIGHEST;
    while (threshold > LOWEST + STEP / 2) {
      double lower = threshold - STEP;
      if (rateAround(runs, lower) > falseStartsPerHour) {
        break;
      }
      threshold = lower;
    }
    return threshold;
  }

  private static double rateAround(List<Run> runs, double threshold) {
    return Arrays.stream(NEIGHBOURS)
        .map(offset -> Run.tally(runs, run -> threshold + offset).falseStartsPerHour())
        .average()
        .orElseThrow();
  }
}
