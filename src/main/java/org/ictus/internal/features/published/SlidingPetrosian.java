package org.ictus.internal.features.published;

import org.ictus.internal.features.WindowShape;
import org.ictus.internal.signal.Hop;

/** Petrosian's dimension C of MSLD series, from the count of turns and how far the series moved. */
final class SlidingPetrosian extends SlidingMsld {
  SlidingPetrosian(int[] distances, WindowShape shape, Hop hop) {
    super(distances, shape, hop, new int[] {2}, 2);
  }

  @Override
  void addTerms(double[] y, int from, int to, int lag, long position, double[] sums, int at) {
    int turns = 0;
    double travel = 0;
    for (int i = from; i < to; i++) {
      turns += FractalDimensions.turns(y[i], y[i + 1], y[i + 2]);
      travel += Math.abs(y[i + 1] - y[i]) + Math.abs(y[i + 2] - y[i + 1]);
    }
    sums[at] += turns;
    sums[at + 1] += travel;
  }

  @Override
  double measure(double[] sums, int at, int n) {
    return sums[at + 1] > Series.TIE ? FractalDimensions.petrosian(sums[at], n) : Double.NaN;
  }
}
