package org.ictus.internal.pattern;

import java.util.Arrays;

/**
 * How much sharp activity one side of the head has, moment by moment. Real discharges often change
 * their shape from one to the next, which hides them from a {@link Blend}, but each still lifts
 * this.
 */
final class Swell {
  /** The series is this many samples older than the channels'. */
  private static final int LATE_SAMPLES = 8;

  private static final int FLANK_SAMPLES = 4;
  private static final int SMOOTHED_SAMPLES = 7;

  /** The phases of one discharge lie closer than this. */
  private static final int DEAD_SAMPLES = 17;

  private static final int STRETCHES = 5;

  /** A peak counts if it rises this share of the way from the floor to the usual height. */
  private static final double COUNTED_SHARE = 0.45;

  /** The floor is read from every so many samples. */
  private static final int FLOOR_STEP = 16;

  private static final double FLOOR_SHARE = 0.3;

  private final Trail[] trails;
  private final int[] channels;
  private final Trail series;
  private final float[] rough = new float[PatternStream.RATE_HZ + SMOOTHED_SAMPLES - 1];
  private final float[] soft = new float[PatternStream.RATE_HZ + 2 * FLANK_SAMPLES];
  private final float[] highs = new float[STRETCHES];
  private final float[] levels;
  private float floor;

  Swell(Trail[] trails, int[] channels) {
    this.trails = trails;
    this.channels = channels;
    series = new Trail(trails[0].samples.length);
    levels = new float[series.samples.length / FLOOR_STEP];
  }

  /** Follows the channels' newest second, and finds the floor of the newest so many samples. */
  void advance(int heldSamples) {
    int hop = PatternStream.RATE_HZ;
    int at = series.makeRoom(hop);
    System.arraycopy(rough, hop, rough, 0, SMOOTHED_SAMPLES - 1);
    Arrays.fill(rough, SMOOTHED_SAMPLES - 1, rough.length, 0);
    for (int channel : channels) {
      float[] x = trails[channel].samples;
      int first = at - 2 * FLANK_SAMPLES - 1;
      for (int i = 0; i < soft.length; i++) {
        soft[i] = softened(x, first + i);
      }
      for (int i = 0; i < hop; i++) {
        float flanks = soft[i] + soft[i + 2 * FLANK_SAMPLES];
        rough[SMOOTHED_SAMPLES - 1 + i] += Math.abs(soft[i + FLANK_SAMPLES] - flanks / 2);
      }
    }
    for (int i = 0; i < hop; i++) {
      float sum = 0;
      for (int k = 0; k < SMOOTHED_SAMPLES; k++) {
        sum += rough[i + k];
      }
      series.samples[at + i] = sum;
    }
    int count = heldSamples / FLOOR_STEP;
    for (int k = 0; k < count; k++) {
      levels[k] = series.samples[series.samples.length - 1 - k * FLOOR_STEP];
    }
    Arrays.sort(levels, 0, count);
    floor = levels[(int) (FLOOR_SHARE * count)];
  }

  /** With less of the muscle's frequencies. */
  private static float softened(float[] x, int at) {
    return x[at - 1] + 2 * x[at] + x[at + 1];
  }

  void forget() {
    Arrays.fill(series.samples, 0);
    Arrays.fill(rough, 0);
  }

  /** Writes where its peaks lie among the channels' samples, and returns how many there are. */
  int peaks(int heldSamples, int[] places) {
    float[] swell = series.samples;
    int from = swell.length - heldSamples + LATE_SAMPLES;
    for (int stretch = 0; stretch < STRETCHES; stretch++) {
      float high = 0;
      int end = from + (stretch + 1) * (swell.length - from) / STRETCHES;
      for (int i = from + stretch * (swell.length - from) / STRETCHES; i < end; i++) {
        high = swell[i] > high ? swell[i] : high;
      }
      highs[stretch] = high;
    }
    Arrays.sort(highs);
    double needed = floor + COUNTED_SHARE * (highs[STRETCHES / 2] - floor);
    int count = 0;
    for (int i = from + 1; i < swell.length - 1; i++) {
      if (swell[i] > needed && swell[i] > swell[i - 1] && swell[i] >= swell[i + 1]) {
        if (count == 0 || i - LATE_SAMPLES - places[count - 1] >= DEAD_SAMPLES) {
          places[count++] = i - LATE_SAMPLES;
        } else if (swell[i] > swell[places[count - 1] + LATE_SAMPLES]) {
          places[count - 1] = i - LATE_SAMPLES;
        }
      }
    }
    return count;
  }

  /** Its height at one of the channels' samples, over its floor. */
  double contrast(int place) {
    return series.samples[Math.min(series.samples.length - 1, place + LATE_SAMPLES)]
        / Math.max(1e-3, floor);
  }
}
