package org.ictus.internal.detect;

import java.util.Arrays;
import org.ictus.internal.features.HopQueue;
import org.ictus.internal.signal.HeadMap;
import org.ictus.internal.signal.Hop;
import org.ictus.internal.simd.Simd;

/** How each channel correlates with the others, over a sliding window. For one thread. */
final class Synchrony {
  /** Stands in where there are too few channels to judge: the middle of what bipolar EEG shows. */
  private static final double TYPICAL = 0.65;

  private static final double TYPICAL_OF_ANY_PAIR = 0.3;
  private static final int MIN_CHANNELS = 4;

  private final Hop hop;
  private final Simd simd;
  private final boolean ofSlope;
  private final int[] twins;
  private final int[][] neighbours;
  private final double[][] series;
  private final double[][] byChannel;
  private final int[] firstRows;

  /** By hop and group: a row for each channel, which holds its products with the group's. */
  private final double[][][] productsByHop;

  private final double[][] products;
  private final double[] scales;
  private final double[] strongest;
  private final double[] distant;
  private final double[] twin;
  private final double[] mean;
  private int newest;

  Synchrony(Hop hop, int windowHops, HeadMap head, boolean ofSlope) {
    this.hop = hop;
    this.ofSlope = ofSlope;
    simd = hop.simd();
    int channels = hop.channels();
    twins = head.twins();
    neighbours = head.neighbours();
    byChannel = new double[channels][hop.samples() + hop.samples() % 2];
    firstRows = new int[channels];
    series = simd.newGroups(channels, byChannel[0].length);
    products = simd.newGroups(channels, channels);
    productsByHop = new double[windowHops][products.length][products[0].length];
    scales = new double[channels];
    strongest = new double[channels];
    distant = new double[channels];
    twin = new double[channels];
    mean = new double[channels];
  }

  /** Takes in the samples now in the hop. They are band-passed, so their mean is taken as zero. */
  void advance() {
    newest = (newest + 1) % productsByHop.length;
    int lanes = simd.lanes();
    for (int g = 0; g < series.length; g++) {
      fill(hop.groups()[g], series[g]);
    }
    for (int channel = 0; channel < hop.channels(); channel++) {
      double[] own = series[channel / lanes];
      double[] copy = byChannel[channel];
      int first = Simd.PADDING + channel % lanes;
      for (int i = 0; i < copy.length; i++) {
        copy[i] = own[first + i * lanes];
      }
    }
    for (int g = 0; g < series.length; g++) {
      simd.convolve(
          series[g], firstRows, byChannel, g * lanes, hop.channels(), productsByHop[newest][g], 0);
    }
  }

  /**
   * The array that {@link #measure} fills for one of {@link ContextFeature#SYNCHRONIES}, by
   * channel.
   */
  double[] result(String name) {
    return switch (name) {
      case ContextFeature.DISTANT -> distant;
      case ContextFeature.MEAN -> mean;
      case ContextFeature.TWIN -> twin;
      default -> strongest;
    };
  }

  void measure(boolean[] usable) {
    for (int g = 0; g < products.length; g++) {
      Arrays.fill(products[g], 0);
      for (int age = 0; age < productsByHop.length; age++) {
        HopQueue.SUM.into(
            products[g], products[g], productsByHop[(newest + age) % productsByHop.length][g]);
      }
    }
    int count = 0;
    for (int a = 0; a < usable.length; a++) {
      double energy = hop.cell(products, a, a);
      scales[a] = usable[a] && energy > 0 ? 1 / Math.sqrt(energy) : 0;
      count += usable[a] ? 1 : 0;
    }
    Arrays.fill(strongest, count < MIN_CHANNELS ? TYPICAL : 0);
    Arrays.fill(mean, count < MIN_CHANNELS ? TYPICAL_OF_ANY_PAIR : 0);
    Arrays.fill(distant, count < MIN_CHANNELS ? TYPICAL : 0);
    for (int a = 0; a < usable.length; a++) {
      int other = twins[a];
      twin[a] =
          other == HeadMap.NO_TWIN || !usable[other]
              ? TYPICAL_OF_ANY_PAIR
              : correlation(Math.max(a, other), Math.min(a, other));
      if (usable[a] && count >= MIN_CHANNELS) {
        compareWithEarlier(a, usable, 1.0 / (count - 1));
      }
    }
  }

  private void compareWithEarlier(int a, boolean[] usable, double share) {
    for (int b = 0, passed = 0; b < a; b++) {
      double correlation = usable[b] ? correlation(a, b) : 0;
      strongest[a] = Math.max(strongest[a], correlation);
      strongest[b] = Math.max(strongest[b], correlation);
      mean[a] += share * correlation;
      mean[b] += share * correlation;
      if (passed < neighbours[a].length && neighbours[a][passed] == b) {
        passed++;
      } else {
        distant[a] = Math.max(distant[a], correlation);
        distant[b] = Math.max(distant[b], correlation);
      }
    }
  }

  private double correlation(int later, int earlier) {
    return Math.abs(hop.cell(products, later, earlier)) * scales[later] * scales[earlier];
  }

  /** The first slope of each hop is 0. */
  private void fill(double[] samples, double[] out) {
    int lanes = simd.lanes();
    int first = simd.index(hop.contextSamples());
    if (!ofSlope) {
      System.arraycopy(samples, first, out, Simd.PADDING, hop.samples() * lanes);
      return;
    }
    for (int i = lanes; i < hop.samples() * lanes; i++) {
      out[Simd.PADDING + i] = samples[first + i] - samples[first + i - lanes];
    }
  }
}
