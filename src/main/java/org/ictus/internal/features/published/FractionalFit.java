package org.ictus.internal.features.published;

/**
 * The least-squares fit of a signal's first 800 samples to their own fractional integrals of orders
 * 0.15 and 0.3 (Aaruni, Harsha and Joseph). For one thread.
 */
public final class FractionalFit {
  static final int MAX_SAMPLES = 800;

  private static final double[] FIRST_WEIGHTS = integralWeights(0.15);
  private static final double[] SECOND_WEIGHTS = integralWeights(0.3);

  private final int samples;
  private final double[] first;
  private final double[] second;
  private double firstGain;
  private double secondGain;

  public FractionalFit(int signalSamples) {
    samples = Math.min(signalSamples, MAX_SAMPLES);
    first = new double[samples];
    second = new double[samples];
  }

  public void fit(double[] x) {
    for (int i = 0; i < samples; i++) {
      double firstSum = 0;
      double secondSum = 0;
      for (int p = 0; p <= i; p++) {
        firstSum += FIRST_WEIGHTS[p] * x[i - p];
        secondSum += SECOND_WEIGHTS[p] * x[i - p];
      }
      first[i] = firstSum;
      second[i] = secondSum;
    }
    // The integrals are nearly parallel, so the second is made orthogonal to the first.
    double firstSquares = Series.dot(first, first, samples);
    double overlap = Series.dot(first, second, samples) / firstSquares;
    double along = 0;
    double squares = 0;
    for (int i = 0; i < samples; i++) {
      double rest = second[i] - overlap * first[i];
      along += rest * x[i];
      squares += rest * rest;
    }
    secondGain = along / squares;
    firstGain = Series.dot(first, x, samples) / firstSquares - overlap * secondGain;
  }

  /** How many samples are fitted. */
  public int samples() {
    return samples;
  }

  public double fitted(int i) {
    return firstGain * first[i] + secondGain * second[i];
  }

  double firstGain() {
    return firstGain;
  }

  double secondGain() {
    return secondGain;
  }

  /** The Grünwald-Letnikov weights. */
  private static double[] integralWeights(double order) {
    double[] weights = new double[MAX_SAMPLES];
    weights[0] = 1;
    for (int p = 1; p < MAX_SAMPLES; p++) {
      weights[p] = weights[p - 1] * (p - 1 + order) / p;
    }
    return weights;
  }
}
