package org.ictus.internal.detect;

import java.util.Arrays;

/** The lower range of one feature over the last minutes, which a short burst cannot move. */
final class Baseline {
  private static final double QUANTILE = 0.3;

  private final float[] byAge;
  private final float[] sorted;
  private int count;
  private int next;

  Baseline(int capacity) {
    byAge = new float[capacity];
    sorted = new float[capacity];
  }

  void add(double sample) {
    if (count == sorted.length) {
      int oldest = Arrays.binarySearch(sorted, byAge[next]);
      System.arraycopy(sorted, oldest + 1, sorted, oldest, --count - oldest);
    }
    float value = (float) sample;
    int found = Arrays.binarySearch(sorted, 0, count, value);
    int place = found < 0 ? -found - 1 : found;
    System.arraycopy(sorted, place, sorted, place + 1, count++ - place);
    sorted[place] = value;
    byAge[next] = value;
    next = (next + 1) % byAge.length;
  }

  /** As if it had seen nothing but this level, so many times. */
  void assume(double level, int times) {
    count = 0;
    next = 0;
    for (int i = 0; i < times; i++) {
      add(level);
    }
  }

  /** Needs one sample or more. */
  double level() {
    return sorted[(int) Math.round(QUANTILE * (count - 1))];
  }
}
