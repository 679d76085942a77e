package org.ictus.internal.features.published;

import java.util.stream.IntStream;
import org.ictus.internal.features.WindowShape;
import org.ictus.internal.signal.Hop;

/** Higuchi's dimension of MSLD series, from a sum and a count for each lag and phase. */
final class SlidingHiguchi extends SlidingMsld {
  private static final int MAX_LAG = FractalDimensions.HIGUCHI_MAX_LAG;

  SlidingHiguchi(int[] distances, WindowShape shape, Hop hop) {
    super(distances, shape, hop, IntStream.rangeClosed(1, MAX_LAG).toArray(), slot(MAX_LAG + 1, 0));
  }

  @Override
  void addTerms(double[] y, int from, int to, int lag, long position, double[] sums, int at) {
    for (int first = 0; first < lag; first++) {
      double length = 0;
      int steps = 0;
      for (int i = from + first; i < to; i += lag) {
        length += Math.abs(y[i + lag] - y[i]);
        steps++;
      }
      int slot = at + slot(lag, Math.floorMod(position + first, lag));
      sums[slot] += length;
      sums[slot + 1] += steps;
    }
  }

  @Override
  double measure(double[] sums, int at, int n) {
    double dimension = 0;
    for (int lag = 1; lag <= MAX_LAG; lag++) {
      double meanSteps = 0;
      for (int phase = 0; phase < lag; phase++) {
        meanSteps += sums[at + slot(lag, phase)] / sums[at + slot(lag, phase) + 1];
      }
      dimension += FractalDimensions.higuchiTerm(lag, meanSteps);
    }
    return dimension;
  }

  private static int slot(int lag, int phase) {
    return lag * (lag - 1) + 2 * phase;
  }
}
