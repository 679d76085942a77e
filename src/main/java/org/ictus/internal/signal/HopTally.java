package org.ictus.internal.signal;

import java.util.Arrays;

/** A count over the last few hops. Integers, so subtracting leaves no residue. */
final class HopTally {
  private final int[] counts;
  private int oldest;
  private int total;

  HopTally(int hops) {
    counts = new int[hops];
  }

  void push(int count) {
    total += count - counts[oldest];
    counts[oldest] = count;
    oldest = oldest + 1 == counts.length ? 0 : oldest + 1;
  }

  int total() {
    return total;
  }

  void clear() {
    Arrays.fill(counts, 0);
    total = 0;
  }
}
