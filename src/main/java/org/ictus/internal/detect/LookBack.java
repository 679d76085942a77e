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

  /**
   * An SVM's quiet scores lie at least this far below its threshold. Of a network's, nothing is
   * known.
   */
  static final double SVM_MARGIN = 1;

  private final Conditioning shape;
  private final double quietMargin;

  /** A score speaks of its window's middle, or of earlier if it is smoothed. */
  private final double lagSeconds;

  private final double[] scores;
  private final double[] sorted;
  private int next;
  private int count;
  private boolean afterSeizure;

  LookBack(Conditioning shape, Pooling pooling, double quietMargin) {
    this.quietMargin = quietMargin;
    double smoothingSeconds = (1 / pooling.newestWeight() - 1) * shape.hopSeconds();
    lagSeconds = Math.min(shape.windowSeconds(), shape.windowSeconds() / 2 + smoothingSeconds);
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
    afterSeizure = false;
  }

  /** A seizure ended so many windows ago, and its scores must not pass for the next one's rise. */
  void keepNewest(int windows) {
    count = Math.min(count, windows);
    afterSeizure = true;
  }

  /**
   * How long before the newest window's end the change began: the moment from which the scores'
   * summed excess is greatest (Page's estimate of a change point).
   */
  double secondsSinceChange(double threshold) {
    for (int age = 0; age < count; age++) {
      sorted[age] = score(age);
    }
    Arrays.sort(sorted, 0, count);
    double quiet = sorted[(int) (QUIET_QUANTILE * count)];
    if (!afterSeizure || count == scores.length) {
      // A stream that begins in a seizure has no quiet scores to show. Just after one, quiet is
      // higher.
      quiet = Math.min(quiet, threshold - quietMargin);
    }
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
    return risenWindows * shape.hopSeconds() + lagSeconds;
  }

  private double score(int age) {
    return scores[Math.floorMod(next - 1 - age, scores.length)];
  }
}
