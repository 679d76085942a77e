package org.ictus.internal.detect;

/**
 * Each channel's lower range of one feature over the last minutes, which a short burst cannot move.
 */
final class Baseline {
  private static final double QUANTILE = 0.3;

  /** Floats, as integers of the same order, which can be chosen between without a branch. */
  private final int[][] byAge;

  private final int[][] sorted;
  private final int[] added;
  private final float[] levels;

  Baseline(int channels, int capacity) {
    byAge = new int[channels][capacity];
    sorted = new int[channels][capacity];
    added = new int[channels];
    levels = new float[channels];
  }

  void add(int channel, double sample) {
    int[] values = sorted[channel];
    int value = reordered(Float.floatToRawIntBits((float) sample));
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
    int rank = (int) Math.round(QUANTILE * Math.min(count, values.length - 1));
    levels[channel] = Float.intBitsToFloat(reordered(values[rank]));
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

  /** The bits of negative floats run backwards. It is its own inverse. */
  private static int reordered(int bits) {
    return bits ^ ((bits >> 31) >>> 1);
  }

  private static int countBelow(int[] sorted, int count, int value) {
    int below = 0;
    for (int left = count; left > 0; left >>= 1) {
      int half = (left + 1) >> 1;
      below += half & (int) (((long) sorted[below + half - 1] - value) >> 63);
    }
    return below;
  }
}
