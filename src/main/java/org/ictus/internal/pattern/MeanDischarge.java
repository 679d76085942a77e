package org.ictus.internal.pattern;

import java.util.Arrays;
import org.ictus.internal.signal.HeadMap;

/**
 * The counted discharges averaged, in every channel. What is not locked to them, such as muscle,
 * averages away. Every measure is 0 when it is empty. It is reused.
 */
public final class MeanDischarge {
  /** With less {@link #fundamental}, the count is not the pattern's rate. */
  public static final double LEAST_FUNDAMENTAL = 0.2;

  /** A discharge lasts under half a second, so no more is averaged. */
  private static final double LONGEST_SECONDS = 0.5;

  /** The sharp peak lies this far into what is averaged, since its slow wave follows it. */
  private static final double PEAK_AT = 0.35;

  /** With fewer usable channels a field cannot be told from one electrode. */
  private static final int FIELD_CHANNELS = 6;

  private final Trail[] trails;
  private final int[] own;
  private final int[][] endIds;

  private final float[][] means;
  private final double[] microvolts;
  private double largestMicrovolts;
  private double likeness;
  private double sharpness;
  private double fundamental;

  private double spread;

  MeanDischarge(Trail[] trails, int[] own, HeadMap head, double rateHz) {
    this.trails = trails;
    this.own = own;

    means = new float[trails.length][(int) (LONGEST_SECONDS * rateHz)];
    microvolts = new double[trails.length];
    endIds = new int[trails.length][];
    Arrays.setAll(
        endIds, c -> head.ends(c).stream().mapToInt(end -> end.name().hashCode()).toArray());
  }

  /** Its size in any analysed channel, on either side, from trough to peak. */
  public double microvolts(int channel) {
    return microvolts[channel];
  }

  /** Its size in the channel of its own side where it is largest. The rest is measured there. */
  public double largestMicrovolts() {
    return largestMicrovolts;
  }

  /** The share of the signal's power that the average explains: 1 if all discharges are alike. */
  public double likeness() {
    return likeness;
  }

  /**
   * The share of its root mean square that lies in the third and higher harmonics. A sine has 0, a
   * tremor under 0.2, a sharp wave with its slow wave 0.2 to 0.7, and a heartbeat over 0.8.
   */
  public double sharpness() {
    return sharpness;
  }

  /**
   * The share of its root mean square at the discharges' own rate. It is near 0 where every second
   * wave of a faster rhythm was counted.
   */
  public double fundamental() {
    return fundamental;
  }

  /**
   * The share of its size that is left when the channels of any one electrode are ignored. It is
   * near 0 for a bad electrode, and 1 where there are too few channels to tell.
   */
  public double spread() {
    return spread;
  }

  void clear() {
    Arrays.fill(microvolts, 0);
    largestMicrovolts = 0;
    likeness = 0;
    sharpness = 0;
    fundamental = 0;
    spread = 0;
  }

  /** Averages one cycle around each of the first {@code count} places, moved by {@code shift}. */
  void average(int[] places, int count, int shift, double periodSamples, boolean[] usable) {
    clear();
    int length = (int) Math.min(means[0].length, Math.round(periodSamples));
    int start = shift - (int) Math.round(PEAK_AT * length);
    int first = 0;
    int end = count;
    while (first < end && places[first] + start < 0) {
      first++;
    }
    while (end > first && places[end - 1] + start + length > trails[0].samples.length) {
      end--;
    }
    for (int channel = 0; channel < trails.length && first < end; channel++) {
      if (usable[channel]) {
        float[] mean = means[channel];
        float[] samples = trails[channel].samples;
        float share = 1f / (end - first);
        Arrays.fill(mean, 0);
        int k = first;
        for (; k + 4 <= end; k += 4) {
          int a = places[k] + start;
          int b = places[k + 1] + start;
          int c = places[k + 2] + start;
          int d = places[k + 3] + start;
          for (int i = 0; i < length; i++) {
            mean[i] =
                mean[i]
                    + share * samples[a + i]
                    + share * samples[b + i]
                    + share * samples[c + i]
                    + share * samples[d + i];
          }
        }
        for (; k < end; k++) {
          int from = places[k] + start;
          for (int i = 0; i < length; i++) {
            mean[i] += share * samples[from + i];
          }
        }
        microvolts[channel] = range(mean, length);
      }
    }
    int largest = own[0];
    for (int channel : own) {
      largest = microvolts[channel] > microvolts[largest] ? channel : largest;
    }
    largestMicrovolts = microvolts[largest];
    if (largestMicrovolts > 0) {
      describe(means[largest], length);
      likeness =
          power(means[largest], 0, length)
              / meanPower(trails[largest].samples, places, first, end, start, length);
      spread = spreadBeyond(largest, usable);
    }
  }

  private void describe(float[] mean, int length) {
    fundamental = Math.sqrt(harmonicShare(mean, length, 1));
    sharpness = sharpness(mean, length);
  }

  static double sharpness(float[] cycle, int length) {
    return Math.sqrt(
        Math.max(0, 1 - harmonicShare(cycle, length, 1) - harmonicShare(cycle, length, 2)));
  }

  /** 1 for a flat line. */
  private static double harmonicShare(float[] cycle, int length, int harmonic) {
    double whole = power(cycle, 0, length) - harmonicPower(cycle, length, 0);
    return whole > 0 ? Math.max(0, 2 * harmonicPower(cycle, length, harmonic) / whole) : 1;
  }

  /** By Goertzel's recurrence. */
  private static double harmonicPower(float[] cycle, int length, int harmonic) {
    double feedback = 2 * Math.cos(2 * Math.PI * harmonic / length);
    double last = 0;
    double before = 0;
    for (int i = 0; i < length; i++) {
      double next = cycle[i] + feedback * last - before;
      before = last;
      last = next;
    }
    return (last * last + before * before - feedback * last * before) / length / length;
  }

  private double spreadBeyond(int largest, boolean[] usable) {
    int seen = 0;
    for (boolean is : usable) {
      seen += is ? 1 : 0;
    }
    double least = 1;
    for (int electrode : endIds[largest]) {
      double left = 0;
      for (int channel = 0; channel < trails.length; channel++) {
        boolean touches = false;
        for (int end : endIds[channel]) {
          touches |= end == electrode;
        }
        left = touches ? left : Math.max(left, microvolts[channel]);
      }
      least = Math.min(least, left / largestMicrovolts);
    }
    return seen < FIELD_CHANNELS ? 1 : least;
  }

  private static double meanPower(
      float[] samples, int[] places, int first, int end, int start, int length) {
    double sum = 0;
    for (int k = first; k < end; k++) {
      sum += power(samples, places[k] + start, length);
    }
    return sum / (end - first);
  }

  private static double power(float[] samples, int from, int length) {
    double squares = 0;
    for (int i = from; i < from + length; i++) {
      squares += samples[i] * samples[i];
    }
    return squares / length;
  }

  static double range(float[] samples, int length) {
    float high = samples[0];
    float low = samples[0];
    for (int i = 1; i < length; i++) {
      high = samples[i] > high ? samples[i] : high;
      low = samples[i] < low ? samples[i] : low;
    }
    return high - low;
  }
}
