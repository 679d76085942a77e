package org.ictus.internal.detect;

import java.util.Arrays;
import org.ictus.internal.signal.Conditioning;

/** The last minute's scores, from which the start of a rise is dated. For one thread. */
final class LookBack {
  private static final double SECONDS = 60;

  /** The level of the EEG before a rise is this quantile of the scores. */
  private static final double QUIET_QUANTILE = 0.3;

  /** A rise is where scores lie more than this share of the way from quiet to the threshold. */
  private static final double RISEN_SHARE = 1 / 3.0;

  private final Conditioning shape;
  private final double[] scores;
  private final double[] sorted;
  private int next;
  private int count;

  LookBack(Conditioning shape) {
    this.shape = shape;
    scores = new double[(int) Math.ceil(SECONDS / shape.hopSeconds())];
    sorted = new double[scores.length];
  }

  /** Nothing is dated across a blind window. */
  void add(double score) {
    scores[next] = score;
    next = (next + 1) % scores.length;
    count = Double.isNaN(score) ? 0 : Math.min(count + 1, scores.length);
  }

  void clear() {
    count = 0;
  }

  /**
   * How long before the newest window's end the change began: the start of the window from which
   * the scores' summed excess is greatest (Page's estimate of a change point).
   */
  double secondsSinceChange(double threshold) {
    for (int age = 0; age < count; age++) {
      sorted[age] = score(age);
    }
    Arrays.sort(sorted, 0, count);
    // A stream that begins in a seizure has no quiet scores to show.
    double quiet = Math.min(sorted[(int) (QUIET_QUANTILE * count)], threshold - 1);
    double level = quiet + RISEN_SHARE * (threshold - quiet);
    double excess = 0;
    double greatest = 0;
    int risenWindows = 0;
    for (int age = 0; age < count; age++) {
      excess += score(age) - level;
      if (excess > greatest) {
        greatest = excess;
        risenWindows = age;
      }
    }
    return risenWindows * shape.hopSeconds() + shape.windowSeconds();
  }

  private double score(int age) {
    return scores[Math.floorMod(next - 1 - age, scores.length)];
  }
}
