package org.ictus.internal.features;

import org.ictus.internal.signal.Hop;

/**
 * Hjorth's descriptors, hop by hop. Moments are centred, so a DC offset costs no precision, and a
 * difference belongs to the hop of its oldest sample.
 */
final class HjorthSliding implements SlidingFeatures {
  private static final int ORDERS = 3;

  private final int[] wanted;
  private final Hop hop;
  private final int channels;

  /** A set of moments holds, for x, Δx and ΔΔx in turn: the count, all means, all squares. */
  private final int orderWidth;

  private final HopQueue closed;
  private final double[] open;
  private final double[] window;
  private final double[][] body;
  private final double[] variances = new double[ORDERS];
  private boolean started;

  HjorthSliding(int[] wanted, WindowShape shape, Hop hop) {
    this.wanted = wanted;
    this.hop = hop;
    channels = hop.channels();
    orderWidth = 1 + 2 * channels;
    open = new double[ORDERS * orderWidth];
    window = new double[open.length];
    closed = new HopQueue(shape.hops() - 1, open.length, this::merge);
    body = hop.simd().newGroups(channels, 2 * ORDERS);
  }

  @Override
  public void advance() {
    if (started) {
      include(1, -1);
      include(2, -2);
      include(2, -1);
      closed.push(open);
    }
    started = true;
    int whole = hop.samples() - 2;
    for (int g = 0; g < body.length; g++) {
      hop.simd().differenceMoments(hop.groups()[g], hop.contextSamples(), whole, body[g]);
    }
    for (int order = 0; order < ORDERS; order++) {
      int at = order * orderWidth;
      open[at] = whole;
      for (int channel = 0; channel < channels; channel++) {
        open[at + 1 + channel] = hop.cell(body, 2 * order, channel);
        open[at + 1 + channels + channel] = hop.cell(body, 2 * order + 1, channel);
      }
    }
    include(0, whole);
    include(0, whole + 1);
    include(1, whole);
  }

  @Override
  public void read(double[][] rows, int firstColumn) {
    System.arraycopy(open, 0, window, 0, open.length);
    closed.addTo(window);
    for (int channel = 0; channel < channels; channel++) {
      for (int order = 0; order < ORDERS; order++) {
        int at = order * orderWidth;
        variances[order] = window[at + 1 + channels + channel] / window[at];
      }
      HjorthFamily.describe(variances, wanted, rows[channel], firstColumn);
    }
  }

  @Override
  public void reset() {
    started = false;
    closed.clear();
  }

  /** Adds to the open moments the difference of this order that starts at this sample. */
  private void include(int order, int sample) {
    int at = order * orderWidth;
    double share = 1 / ++open[at];
    for (int channel = 0; channel < channels; channel++) {
      double deviation = difference(order, channel, sample) - open[at + 1 + channel];
      open[at + 1 + channel] += deviation * share;
      open[at + 1 + channels + channel] += deviation * deviation * (1 - share);
    }
  }

  private double difference(int order, int channel, int sample) {
    double level = hop.value(channel, sample);
    if (order == 0) {
      return level;
    }
    double next = hop.value(channel, sample + 1);
    return order == 1 ? next - level : (hop.value(channel, sample + 2) - next) - (next - level);
  }

  /** Chan, Golub and LeVeque's pairwise update. */
  private void merge(double[] out, double[] older, double[] newer) {
    for (int at = 0; at < out.length; at += orderWidth) {
      double count = older[at] + newer[at];
      double newerShare = count == 0 ? 0 : newer[at] / count;
      double weight = older[at] * newerShare;
      for (int mean = at + 1; mean <= at + channels; mean++) {
        double deviation = newer[mean] - older[mean];
        out[mean + channels] =
            older[mean + channels] + newer[mean + channels] + deviation * deviation * weight;
        out[mean] = older[mean] + deviation * newerShare;
      }
      out[at] = count;
    }
  }
}
