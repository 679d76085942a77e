package org.ictus.internal.detect;

import java.util.Arrays;
import org.ictus.internal.signal.Hop;

/** Each channel's strongest correlation with another, over a sliding window. For one thread. */
final class Synchrony {
  /** Stands in where there are too few channels to judge: the middle of what bipolar EEG shows. */
  static final double TYPICAL = 0.65;

  private static final int MIN_CHANNELS = 4;

  private final Hop hop;
  private final boolean ofSlope;
  private final double[][] series;
  private final double[][] productsByHop;
  private final double[] products;
  private final double[] strongest;
  private int newest;

  Synchrony(Hop hop, int windowHops, boolean ofSlope) {
    this.hop = hop;
    this.ofSlope = ofSlope;
    series = new double[hop.channels()][hop.samples()];
    products = new double[pair(hop.channels(), 0)];
    productsByHop = new double[windowHops][products.length];
    strongest = new double[hop.channels()];
  }

  /** Takes in the samples now in the hop. They are band-passed, so their mean is taken as zero. */
  void advance() {
    newest = (newest + 1) % productsByHop.length;
    for (int a = 0; a < series.length; a++) {
      for (int i = 0; i < hop.samples(); i++) {
        series[a][i] = hop.value(a, i) - (ofSlope ? hop.value(a, Math.max(0, i - 1)) : 0);
      }
      for (int b = 0; b <= a; b++) {
        productsByHop[newest][pair(a, b)] = dot(series[a], series[b]);
      }
    }
  }

  /** By channel; the array is reused. */
  double[] strongest(boolean[] usable) {
    Arrays.fill(products, 0);
    for (int age = 0; age < productsByHop.length; age++) {
      double[] ofHop = productsByHop[(newest + age) % productsByHop.length];
      for (int i = 0; i < products.length; i++) {
        products[i] += ofHop[i];
      }
    }
    Arrays.fill(strongest, 0);
    int count = 0;
    for (int a = 0; a < usable.length; a++) {
      count += usable[a] ? 1 : 0;
      for (int b = 0; usable[a] && b < a; b++) {
        double norm = Math.sqrt(products[pair(a, a)] * products[pair(b, b)]);
        if (usable[b] && norm > 0) {
          double correlation = Math.abs(products[pair(a, b)]) / norm;
          strongest[a] = Math.max(strongest[a], correlation);
          strongest[b] = Math.max(strongest[b], correlation);
        }
      }
    }
    if (count < MIN_CHANNELS) {
      Arrays.fill(strongest, TYPICAL);
    }
    return strongest;
  }

  private static int pair(int larger, int smaller) {
    return larger * (larger + 1) / 2 + smaller;
  }

  private static double dot(double[] x, double[] y) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += x[i] * y[i];
    }
    return sum;
  }
}
