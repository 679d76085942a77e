package org.ictus.internal.signal;

/** Takes from the newest second of a channel whatever it repeats of its own past. */
final class Periodicity {
  /** Any shorter period has a multiple above this, and slow EEG barely moves in less. */
  private static final double MIN_LAG_SECONDS = 0.15;

  /** Samples match within this share of the second's range. */
  private static final double MATCH = 0.1;

  /** The edges of a square wave fall between samples, so some of its samples never match. */
  private static final int SAMPLES_PER_MISMATCH = 6;

  private static final double EDGE = 0.3;

  private final int samples;
  private final int minLag;
  private double range;
  private int bestLag;

  Periodicity(double rateHz, int samples) {
    this.samples = samples;
    minLag = Math.max(2, (int) (MIN_LAG_SECONDS * rateHz));
  }

  /**
   * Returns whether the second is much like an earlier one, and if so writes {@code remainder}.
   *
   * @param values {@code count} samples, newest first
   */
  boolean subtract(double[] values, int count, double[] remainder) {
    int peak = 0;
    int trough = 0;
    for (int i = 1; i < samples; i++) {
      peak = values[i] > values[peak] ? i : peak;
      trough = values[i] < values[trough] ? i : trough;
    }
    range = values[peak] - values[trough];
    double tolerance = MATCH * range;
    bestLag = 0;
    double least = 0.5 * tolerance * samples;
    for (int lag = minLag; lag + samples < count; lag++) {
      // Few lags bring both the peak and the trough onto others, which rules out nearly all.
      if (Math.abs(values[peak + lag] - values[trough + lag] - range) < 3 * tolerance) {
        double distance = distance(values, lag, tolerance, least);
        if (distance < least) {
          least = distance;
          bestLag = lag;
        }
      }
    }
    if (bestLag > 0) {
      subtractAt(values, bestLag, remainder);
    }
    return bestLag > 0;
  }

  /** How many samples earlier the second last given had its like. */
  int lag() {
    return bestLag;
  }

  /** The RMS of a sine with the range of the second last given. */
  double microvolts() {
    return range / Math.sqrt(8);
  }

  private double distance(double[] values, int lag, double tolerance, double limit) {
    double sum = 0;
    int mismatches = 0;
    for (int i = 0; i < samples && sum < limit; i++) {
      double difference = Math.abs(values[i] - values[i + lag]);
      if (difference < tolerance) {
        sum += difference;
      } else if (++mismatches > 2 + i / SAMPLES_PER_MISMATCH) {
        return Double.POSITIVE_INFINITY;
      } else {
        sum += tolerance;
      }
    }
    return sum;
  }

  /** A period is seldom whole samples: the fraction is fitted, as a multiple of the slope. */
  private void subtractAt(double[] values, int lag, double[] remainder) {
    int edges = 0;
    for (int i = 0; i < samples; i++) {
      edges += Math.abs(slopes(values, i, lag)) > EDGE * range ? 1 : 0;
    }
    // A fast sine is steep nearly everywhere, and has no edges to leave out.
    double steepest = edges < samples / 3 ? EDGE * range : Double.POSITIVE_INFINITY;
    double products = 0;
    double squares = Double.MIN_NORMAL;
    for (int i = 0; i < samples; i++) {
      double slope = slopes(values, i, lag);
      remainder[i] = values[i] - values[i + lag];
      if (Math.abs(slope) <= steepest) {
        products += slope * remainder[i];
        squares += slope * slope;
      }
    }
    for (int i = 0; i < samples; i++) {
      double slope = slopes(values, i, lag);
      remainder[i] = Math.abs(slope) > steepest ? 0 : remainder[i] - products / squares * slope;
    }
  }

  /** At a sample and at its like, added up. */
  private static double slopes(double[] values, int at, int lag) {
    return slope(values, at + lag) + slope(values, Math.max(1, at));
  }

  private static double slope(double[] values, int at) {
    return values[at + 1] - values[at - 1];
  }
}
