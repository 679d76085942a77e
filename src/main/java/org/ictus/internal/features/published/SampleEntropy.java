package org.ictus.internal.features.published;

import java.util.Arrays;

/** Sample entropy with templates of two and a tolerance of a quarter deviation. For one thread. */
final class SampleEntropy {
  private static final double TOLERANCE_DEVIATIONS = 0.25;

  // The three samples of every template, in order of the first, so that matches lie together.
  private final double[] first;
  private final double[] second;
  private final double[] third;
  private final int[] placed;

  SampleEntropy(int capacity) {
    first = new double[capacity];
    second = new double[capacity];
    third = new double[capacity];
    placed = new int[capacity];
  }

  double of(double[] y, int n) {
    int templates = n - 2;
    sortTemplates(y, templates);
    double tolerance = TOLERANCE_DEVIATIONS * Series.deviation(y, n);
    long twoAlike = 0;
    long threeAlike = 0;
    int end = 0;
    for (int i = 0; i < templates; i++) {
      while (end < templates && first[end] - first[i] <= tolerance) {
        end++;
      }
      double secondHere = second[i];
      double thirdHere = third[i];
      for (int j = i + 1; j < end; j++) {
        long secondAlike = atMost(Math.abs(second[j] - secondHere), tolerance);
        twoAlike += secondAlike;
        threeAlike += secondAlike & atMost(Math.abs(third[j] - thirdHere), tolerance);
      }
    }
    return Math.log((double) twoAlike / threeAlike);
  }

  /** 1 or 0, read from a sign bit: a branch here is unpredictable and costs several times more. */
  private static long atMost(double value, double limit) {
    return ~Double.doubleToRawLongBits(limit - value) >>> 63;
  }

  private void sortTemplates(double[] y, int templates) {
    System.arraycopy(y, 0, first, 0, templates);
    Arrays.sort(first, 0, templates);
    Arrays.fill(placed, 0);
    for (int i = 0; i < templates; i++) {
      int run = firstNotBelow(y[i], templates);
      int place = run + placed[run]++;
      second[place] = y[i + 1];
      third[place] = y[i + 2];
    }
  }

  private int firstNotBelow(double value, int count) {
    int low = 0;
    int high = count;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (first[middle] < value) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
