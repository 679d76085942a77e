package org.ictus.internal.svm;

import java.util.Arrays;

/** Moves some parameters down their noisy gradient (Kingma and Ba, 2015). For one thread. */
final class Adam {
  private static final double KEPT_OF_MEAN = 0.9;
  private static final double KEPT_OF_SQUARES = 0.99;
  private static final double TINY = 1e-7;

  final double[] values;

  /** The caller adds to it, and each step clears it. */
  final double[] gradient;

  private final double rate;
  private final double decay;
  private final double[] means;
  private final double[] squares;
  private int steps;

  /**
   * @param rate about how far one step moves a value
   * @param decay the weight of half the values' squared norm in the loss
   */
  Adam(double[] values, double rate, double decay) {
    this.values = values;
    this.rate = rate;
    this.decay = decay;
    gradient = new double[values.length];
    means = new double[values.length];
    squares = new double[values.length];
  }

  void step(double shareOfRate) {
    steps++;
    double length =
        rate
            * shareOfRate
            * Math.sqrt(1 - Math.pow(KEPT_OF_SQUARES, steps))
            / (1 - Math.pow(KEPT_OF_MEAN, steps));
    for (int i = 0; i < values.length; i++) {
      double slope = gradient[i] + decay * values[i];
      means[i] = KEPT_OF_MEAN * means[i] + (1 - KEPT_OF_MEAN) * slope;
      squares[i] = KEPT_OF_SQUARES * squares[i] + (1 - KEPT_OF_SQUARES) * slope * slope;
      values[i] -= length * means[i] / (Math.sqrt(squares[i]) + TINY);
    }
    Arrays.fill(gradient, 0);
  }
}
