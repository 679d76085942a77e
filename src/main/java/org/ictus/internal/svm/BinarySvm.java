package org.ictus.internal.svm;

/**
 * A trained two-class machine. Its decision for x is {@code bias + Σ weights[i] * kernel(x,
 * supportVectors[i])}, above zero for the positive class.
 */
@SuppressWarnings("ArrayRecordComponent") // Large, shared between beds and never changed.
public record BinarySvm(Kernel kernel, double[][] supportVectors, double[] weights, double bias) {
  /** The plain form of the decision. */
  public double decision(double[] x) {
    double sum = bias;
    for (int i = 0; i < weights.length; i++) {
      sum += weights[i] * kernel.apply(x, supportVectors[i]);
    }
    return sum;
  }
}
