package org.ictus.internal.svm;

/** Shifts and scales each feature by the mean and standard deviation of the training rows. */
@SuppressWarnings("ArrayRecordComponent") // Read in the hot path and never changed.
public record Standardiser(double[] means, double[] deviations) {
  /** Fits to training rows. A constant feature gets a deviation of 1. */
  public static Standardiser fit(double[][] rows) {
    int width = rows[0].length;
    double[] means = new double[width];
    double[] deviations = new double[width];
    for (int k = 0; k < width; k++) {
      for (double[] row : rows) {
        means[k] += row[k];
      }
      means[k] /= rows.length;
      double squares = 0;
      for (double[] row : rows) {
        squares += (row[k] - means[k]) * (row[k] - means[k]);
      }
      deviations[k] = squares > 0 ? Math.sqrt(squares / (rows.length - 1)) : 1;
    }
    return new Standardiser(means, deviations);
  }

  /** Standardises a row into {@code out}, which may be the row itself. */
  public void apply(double[] row, double[] out) {
    for (int k = 0; k < means.length; k++) {
      out[k] = (row[k] - means[k]) / deviations[k];
    }
  }

  /** Standardised copies of the rows. */
  public double[][] applied(double[][] rows) {
    double[][] out = new double[rows.length][means.length];
    for (int i = 0; i < rows.length; i++) {
      apply(rows[i], out[i]);
    }
    return out;
  }
}
