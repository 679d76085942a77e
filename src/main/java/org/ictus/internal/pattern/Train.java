package org.ictus.internal.pattern;

import java.util.Arrays;

/**
 * Some peaks of the last ten seconds, measured as a reader would a run of discharges. It is reused.
 */
final class Train {
  /** An interval is regular within this share of the median one. */
  private static final double REGULAR_WITHIN = 0.3;

  /** A discharge lasts under half a second, and its peak comes before its slow wave. */
  private static final int LONGEST_SAMPLES = PatternStream.RATE_HZ / 2;

  private static final double PEAK_AT = 0.35;

  /** Where the peaks lie among the channels' samples, oldest first. */
  final int[] places;

  int count;
  int regularIntervals;
  double hz;

  /** The share of the ten seconds that regular intervals fill. */
  double regularity;

  /** How far the usual peak stands above the pauses. */
  double contrast;

  /**
   * The share of the peaks' power that they have in common, in the channels where they are largest.
   */
  double likeness;

  /** As {@link MeanDischarge#sharpness}. */
  double sharpness;

  /** The mean peak's size in each channel, from trough to peak, less what chance would give. */
  final double[] microvolts;

  private final Trail[] trails;
  private final Scalp scalp;
  private final double[] sorted;
  private final float[][] means;
  private final double[] commonPowers;
  private final double[] powers;
  private int period;

  Train(Trail[] trails, Scalp scalp) {
    this.trails = trails;
    this.scalp = scalp;
    places = new int[trails[0].samples.length / 4];
    sorted = new double[places.length];
    means = new float[trails.length][LONGEST_SAMPLES];
    microvolts = new double[trails.length];
    commonPowers = new double[trails.length];
    powers = new double[trails.length];
  }

  /**
   * Times the first so many {@link #places}, of which there are two or more, and keeps those from
   * the first regular interval to the last.
   */
  void time(int peaks, Swell swell) {
    for (int k = 1; k < peaks; k++) {
      sorted[k - 1] = places[k] - places[k - 1];
    }
    period = (int) median(peaks - 1);
    regularIntervals = 0;
    int filled = 0;
    int first = 0;
    int last = 0;
    for (int k = 1; k < peaks; k++) {
      int interval = places[k] - places[k - 1];
      if (Math.abs(interval - period) <= REGULAR_WITHIN * period) {
        first = regularIntervals++ == 0 ? k - 1 : first;
        last = k;
        filled += interval;
      }
    }
    count = last - first + 1;
    System.arraycopy(places, first, places, 0, count);
    hz = (double) PatternStream.RATE_HZ * regularIntervals / filled;
    regularity = Math.min(1, (double) (filled + period) / trails[0].samples.length);
    for (int k = 0; k < count; k++) {
      sorted[k] = swell.contrast(places[k]);
    }
    contrast = median(count);
  }

  private double median(int values) {
    Arrays.sort(sorted, 0, values);
    return sorted[values / 2];
  }

  /** Averages the peaks that were timed, of which there are four or more. */
  void average() {
    int length = Math.min(LONGEST_SAMPLES, period);
    for (int channel = 0; channel < trails.length; channel++) {
      average(channel, length);
    }
    double least = Scalp.ranked(microvolts, scalp.beyondEyes, Scalp.FIELD_CHANNELS - 1);
    double common = 0;
    double whole = 0;
    int largest = scalp.beyondEyes[0];
    for (int channel : scalp.beyondEyes) {
      if (microvolts[channel] >= least) {
        common += commonPowers[channel];
        whole += powers[channel];
      }
      largest = microvolts[channel] > microvolts[largest] ? channel : largest;
    }
    likeness = whole > 0 ? common / whole : 0;
    sharpness = MeanDischarge.sharpness(means[largest], length);
  }

  private void average(int channel, int length) {
    float[] samples = trails[channel].samples;
    float[] mean = means[channel];
    Arrays.fill(mean, 0);
    double power = 0;
    int whole = 0;
    for (int k = 0; k < count; k++) {
      int from = places[k] - (int) (PEAK_AT * length);
      if (from >= 0 && from + length <= samples.length) {
        for (int i = 0; i < length; i++) {
          mean[i] += samples[from + i];
        }
        power += variance(samples, from, length);
        whole++;
      }
    }
    double ofMean = variance(mean, 0, length) / whole / whole;
    powers[channel] = power / whole;
    // The mean of a few unrelated waves is not flat.
    commonPowers[channel] = Math.max(0, (whole * ofMean - powers[channel]) / (whole - 1));
    microvolts[channel] =
        ofMean > 0 && scalp.usable[channel]
            ? MeanDischarge.range(mean, length) / whole * Math.sqrt(commonPowers[channel] / ofMean)
            : 0;
  }

  private static double variance(float[] samples, int from, int length) {
    float sum = 0;
    float squares = 0;
    for (int i = from; i < from + length; i++) {
      sum += samples[i];
      squares += samples[i] * samples[i];
    }
    return (squares - sum * sum / length) / length;
  }

  /** How long before the newest sample a peak lies. */
  double ageSeconds(int peak) {
    return (double) (trails[0].samples.length - 1 - places[peak]) / PatternStream.RATE_HZ;
  }
}
