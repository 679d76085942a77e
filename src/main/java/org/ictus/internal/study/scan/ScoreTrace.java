package org.ictus.internal.study.scan;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The highest score in each of a bounded number of equal stretches of a recording. */
public final class ScoreTrace {
  private static final int MAX_POINTS = 1000;

  private final double stepSeconds;
  private final float[] highest;

  ScoreTrace(double recordingSeconds, double hopSeconds) {
    // Whole hops, or some stretches would hold no window and look blind.
    stepSeconds = hopSeconds * Math.ceil(recordingSeconds / hopSeconds / MAX_POINTS);
    highest = new float[(int) (recordingSeconds / stepSeconds) + 2];
    Arrays.fill(highest, Float.NaN);
  }

  void add(double seconds, double score) {
    int point = (int) Math.min(highest.length - 1, Math.round(seconds / stepSeconds));
    if (!(highest[point] >= score)) {
      highest[point] = (float) score;
    }
  }

  double[] seconds() {
    return IntStream.range(0, highest.length).mapToDouble(point -> point * stepSeconds).toArray();
  }

  /** NaN where no window was scored. */
  double[] scores() {
    return IntStream.range(0, highest.length).mapToDouble(point -> highest[point]).toArray();
  }

  double highest() {
    return Arrays.stream(scores()).filter(Double::isFinite).max().orElse(Double.NaN);
  }
}
