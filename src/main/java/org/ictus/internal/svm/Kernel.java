package org.ictus.internal.svm;

/**
 * An SVM kernel.
 *
 * @param scale the divisor s of the inputs; the dilation of a wavelet
 * @param parameter the degree of a polynomial or the frequency of a Morlet wavelet, otherwise 0
 */
public record Kernel(Type type, double scale, double parameter) {
  /** With u = (x[k] - y[k]) / s. */
  public enum Type {
    /** x·y. */
    LINEAR,
    /** (1 + x·y / s²) to the degree. */
    POLYNOMIAL,
    /** exp(-Σu²). */
    GAUSSIAN,
    /** Π (1 - u²) exp(-u² / 2). */
    MEXICAN_HAT,
    /** Π cos(ωu) exp(-u² / 2). */
    MORLET
  }

  public static Kernel gaussian(double scale) {
    return new Kernel(Type.GAUSSIAN, scale, 0);
  }

  public double apply(double[] x, double[] y) {
    return switch (type) {
      case LINEAR -> dot(x, y);
      case POLYNOMIAL -> Math.pow(1 + dot(x, y) / (scale * scale), parameter);
      case GAUSSIAN -> Math.exp(-scaledSquaredDistance(x, y));
      case MEXICAN_HAT, MORLET -> oscillation(x, y) * Math.exp(-scaledSquaredDistance(x, y) / 2);
    };
  }

  private static double dot(double[] x, double[] y) {
    double sum = 0;
    for (int k = 0; k < x.length; k++) {
      sum += x[k] * y[k];
    }
    return sum;
  }

  private double scaledSquaredDistance(double[] x, double[] y) {
    double sum = 0;
    for (int k = 0; k < x.length; k++) {
      sum += (x[k] - y[k]) * (x[k] - y[k]);
    }
    return sum / (scale * scale);
  }

  private double oscillation(double[] x, double[] y) {
    double product = 1;
    for (int k = 0; k < x.length; k++) {
      double u = (x[k] - y[k]) / scale;
      product *= type == Type.MORLET ? Math.cos(parameter * u) : 1 - u * u;
    }
    return product;
  }
}
