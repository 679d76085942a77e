package org.ictus.internal.svm;

/**
 * What an SVM makes of each standardised input.
 *
 * @param relevances each input is multiplied by its own before the kernel sees it
 * @param slopes a linear term of the decision, which still acts far from every support vector
 */
@SuppressWarnings("ArrayRecordComponent") // Read in the hot path and never changed.
public record Emphasis(double[] relevances, double[] slopes) {
  /**
   * Writes the kernel's inputs to {@code out}, which may be the row, and returns the linear term.
   */
  public double apply(double[] row, double[] out) {
    double linear = 0;
    for (int k = 0; k < row.length; k++) {
      linear += slopes[k] * row[k];
      out[k] = row[k] * relevances[k];
    }
    return linear;
  }
}
