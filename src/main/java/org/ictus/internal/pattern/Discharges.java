package org.ictus.internal.pattern;

import java.util.Arrays;

/**
 * The sharp peaks that were counted on one side of the head in the last {@link
 * DischargeCounter#SECONDS}. Any EEG has some: {@link #regularity} and {@link #shape} tell whether
 * they are discharges. It is reused, so valid only until the counter's next hop.
 */
public final class Discharges {
  /** Of two peaks closer than this only the higher counts, so a polyspike is one discharge. */
  private static final double DEAD_SECONDS = 0.14;

  /** A peak counts if it reaches this share of the usual height. */
  private static final double COUNTED_SHARE = 0.5;

  /** The usual height is the median of the highest peaks of so many equal stretches. */
  private static final int STRETCHES = 5;

  /** An interval is regular within this share of the median one. */
  private static final double REGULAR_WITHIN = 0.25;

  private static final int MIN_COUNT = 4;

  /** Peaks less regular than this are not worth averaging. */
  private static final double AVERAGED_FROM_REGULARITY = 0.4;

  private final double rateHz;
  private final int deadSamples;
  private final int lateSamples;
  private final Blend blend;
  private final MeanDischarge shape;
  private final int[] places;
  private final int[] intervals;
  private final float[] highs = new float[STRETCHES];
  private final float[] lows = new float[STRETCHES];
  private int count;
  private double perSecond;
  private double regularity;
  private double prominence;

  /** The blend's samples are {@code lateSamples} older than the channels'. */
  Discharges(Blend blend, MeanDischarge shape, double rateHz, int lateSamples) {
    this.blend = blend;
    this.shape = shape;
    this.rateHz = rateHz;
    this.lateSamples = lateSamples;
    deadSamples = (int) Math.ceil(DEAD_SECONDS * rateHz);
    places = new int[blend.sharp.samples.length / deadSamples + 1];
    intervals = new int[places.length];
  }

  public int count() {
    return count;
  }

  /** How long before the newest sample a discharge peaked. Discharge 0 is the oldest. */
  public double ageSeconds(int discharge) {
    return (blend.sharp.samples.length - 1 - places[discharge] + lateSamples) / rateHz;
  }

  /** From the regular intervals alone, so a missed discharge does not lower it. 0 if too few. */
  public double perSecond() {
    return perSecond;
  }

  /** The share of the last {@link DischargeCounter#SECONDS} that regular intervals fill. */
  public double regularity() {
    return regularity;
  }

  /** The peaks' mean height over the root mean square of all the sharp activity; 1.4 for a sine. */
  public double prominence() {
    return prominence;
  }

  /** Their average, which is empty unless they are somewhat regular. */
  public MeanDischarge shape() {
    return shape;
  }

  Blend blend() {
    return blend;
  }

  /** Counts among the newest so many samples. */
  void recount(int samples, boolean[] usable) {
    float[] series = blend.sharp.samples;
    find(series, series.length - samples);
    time(series.length);
    if (regularity >= AVERAGED_FROM_REGULARITY) {
      shape.average(places, count, -lateSamples, rateHz / perSecond, usable);
    } else {
      shape.clear();
    }
  }

  private void find(float[] series, int from) {
    double squares = survey(series, from);
    float high = highs[STRETCHES / 2];
    float low = lows[STRETCHES / 2];
    float sign = high >= low ? 1 : -1;
    float needed = (float) (COUNTED_SHARE * Math.max(high, low));
    count = 0;
    for (int i = from + 1; i < series.length - 1; i++) {
      float value = sign * series[i];
      if (value > needed && value > sign * series[i - 1] && value >= sign * series[i + 1]) {
        if (count == 0 || i - places[count - 1] >= deadSamples) {
          places[count++] = i;
        } else if (value > sign * series[places[count - 1]]) {
          places[count - 1] = i;
        }
      }
    }
    double heights = 0;
    for (int k = 0; k < count; k++) {
      heights += sign * series[places[k]];
    }
    prominence = count == 0 ? 0 : heights / count / Math.sqrt(squares / (series.length - from));
  }

  /** Sorts the stretches' extremes into their arrays, and returns the sum of squares. */
  private double survey(float[] series, int from) {
    double squares = 0;
    int samples = series.length - from;
    for (int stretch = 0; stretch < STRETCHES; stretch++) {
      float high = 0;
      float low = 0;
      int end = from + (stretch + 1) * samples / STRETCHES;
      for (int i = from + stretch * samples / STRETCHES; i < end; i++) {
        float value = series[i];
        high = value > high ? value : high;
        low = value < low ? value : low;
        squares += value * value;
      }
      highs[stretch] = high;
      lows[stretch] = -low;
    }
    Arrays.sort(highs);
    Arrays.sort(lows);
    return squares;
  }

  private void time(int samples) {
    perSecond = 0;
    regularity = 0;
    if (count < MIN_COUNT) {
      return;
    }
    for (int k = 1; k < count; k++) {
      int interval = places[k] - places[k - 1];
      int at = k - 1;
      for (; at > 0 && intervals[at - 1] > interval; at--) {
        intervals[at] = intervals[at - 1];
      }
      intervals[at] = interval;
    }
    int median = intervals[(count - 1) / 2];
    int regular = 0;
    int filled = 0;
    for (int k = 0; k < count - 1; k++) {
      if (Math.abs(intervals[k] - median) <= REGULAR_WITHIN * median) {
        regular++;
        filled += intervals[k];
      }
    }
    perSecond = rateHz * regular / filled;
    // The first and the last interval are cut off by the edges, and together make about one.
    regularity = Math.min(1, (double) (filled + median) / samples);
  }
}
