package org.ictus.internal.features.published;

import java.util.Arrays;
import org.ictus.internal.features.HopQueue;
import org.ictus.internal.features.SlidingFeatures;
import org.ictus.internal.features.WindowShape;
import org.ictus.internal.signal.Hop;

/**
 * A measure of MSLD series that needs only sums of terms, kept hop by hop.
 *
 * <p>A term belongs to the hop of its oldest sample, so that none reaches before the window. The
 * last terms of a hop are therefore known only once the next has come; until then it stays open.
 */
abstract class SlidingMsld implements SlidingFeatures {
  /** Where the hop's first sample lies in the arrays. */
  private static final int ORIGIN = Hop.CONTEXT_SAMPLES;

  private final int[] distances;
  private final int windowSamples;
  private final Hop hop;
  private final int[] lags;
  private final int width;
  private final HopQueue[] closedHops;
  private final double[][] openHop;
  private final double[] totals;
  private final double[] samples;
  private final double[] series;
  private long samplesBeforeHop;

  /** Each lag is how far one kind of term reaches along the series. */
  SlidingMsld(int[] distances, WindowShape shape, Hop hop, int[] lags, int sumsPerDistance) {
    this.lags = lags;
    this.distances = distances;
    this.hop = hop;
    windowSamples = shape.windowSamples();
    width = sumsPerDistance;
    totals = new double[distances.length * width];
    openHop = new double[hop.channels()][totals.length];
    closedHops = new HopQueue[hop.channels()];
    for (int channel = 0; channel < closedHops.length; channel++) {
      closedHops[channel] = new HopQueue(shape.hops() - 1, totals.length, HopQueue.SUM);
    }
    samples = new double[ORIGIN + hop.samples()];
    series = new double[samples.length];
  }

  /**
   * Adds to {@code sums[at...]} the terms of one lag whose oldest values are {@code y[from]} up to
   * {@code y[to]}. The first of them is value number {@code position} of the stream.
   */
  abstract void addTerms(
      double[] y, int from, int to, int lag, long position, double[] sums, int at);

  /** The measure of a series of {@code n} values, from its sums. */
  abstract double measure(double[] sums, int at, int n);

  @Override
  public final void advance() {
    for (int channel = 0; channel < openHop.length; channel++) {
      for (int i = 0; i < samples.length; i++) {
        samples[i] = hop.value(channel, i - ORIGIN);
      }
      Arrays.fill(totals, 0);
      for (int k = 0; k < distances.length; k++) {
        addDistance(distances[k], openHop[channel], totals, k * width);
      }
      if (samplesBeforeHop > 0) {
        closedHops[channel].push(openHop[channel]);
      }
      System.arraycopy(totals, 0, openHop[channel], 0, totals.length);
    }
    samplesBeforeHop += hop.samples();
  }

  private void addDistance(int distance, double[] previousHop, double[] thisHop, int at) {
    int length = samples.length - distance;
    for (int i = 0; i < length; i++) {
      series[i] = Math.abs(samples[i + distance] - samples[i]);
    }
    for (int lag : lags) {
      int reach = distance + lag;
      addTerms(series, ORIGIN - reach, ORIGIN, lag, samplesBeforeHop - reach, previousHop, at);
      addTerms(series, ORIGIN, length - lag, lag, samplesBeforeHop, thisHop, at);
    }
  }

  @Override
  public final void read(double[][] rows, int firstColumn) {
    for (int channel = 0; channel < openHop.length; channel++) {
      System.arraycopy(openHop[channel], 0, totals, 0, totals.length);
      closedHops[channel].addTo(totals);
      for (int k = 0; k < distances.length; k++) {
        double value = measure(totals, k * width, windowSamples - distances[k]);
        rows[channel][firstColumn + k] = Series.finiteOrNaN(value);
      }
    }
  }

  @Override
  public final void reset() {
    for (HopQueue queue : closedHops) {
      queue.clear();
    }
    samplesBeforeHop = 0;
  }
}
