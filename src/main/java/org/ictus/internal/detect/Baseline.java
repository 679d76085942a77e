package org.ictus.internal.detect;

/**
 * Each channel's lower range of one feature over the last minutes, which a short burst cannot move.
 */
final class Baseline {
  private static final double QUANTILE = 0.3;

  /** Keeps every difference of two values a number. */
  private static final double LARGEST = Float.MAX_VALUE;

  private final float[][] byAge;
  private final float[][] sorted;
  private final int[] added;
  private final float[] levels;

  Baseline(int channels, int capacity) {
    byAge = new float[channels][capacity];
    sorted = new float[channels][capacity];
    added = new int[channels];
    levels = new float[channels];
  }

  void add(int channel, double sample) {
    float[] values = sorted[channel];
    float value = (float) Math.max(-LARGEST, Math.min(LARGEST, sample));
    int count = Math.min(added[channel], values.length);
    int slot = added[channel]++ % values.length;
    int vacant = count < values.length ? count : countBelow(values, count, byAge[channel][slot]);
    int place = countBelow(values, count, value);
    if (place > vacant) {
      place--;
      System.arraycopy(values, vacant + 1, values, vacant, place - vacant);
    } else {
      System.arraycopy(values, place, values, place + 1, vacant - place);
    }
    values[place] = value;
    byAge[channel][slot] = value;
    levels[channel] = values[(int) Math.round(QUANTILE * Math.min(count, values.length - 1))];
  }

  /** As if it had seen nothing but this level, so many times. */
  void assume(int channel, double level, int times) {
    added[channel] = 0;
    for (int i = 0; i < times; i++) {
      add(channel, level);
    }
  }

  /** Needs one sample or more. */
  double level(int channel) {
    return levels[channel];
  }

  /**
   * A binary search that chooses by a difference's sign, since no branch here could be foreseen.
   */
  private static int countBelow(float[] sorted, int count, float value) {
    int below = 0;
    for (int left = count; left > 0; left /= 2) {
      int half = (left + 1) / 2;
      below += half & (Float.floatToRawIntBits(sorted[below + half - 1] - value + 0f) >> 31);
    }
    return below;
  }
}
