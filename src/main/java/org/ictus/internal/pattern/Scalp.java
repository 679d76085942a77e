package org.ictus.internal.pattern;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ictus.internal.eeg.Electrode;
import org.ictus.internal.signal.HeadMap;

/**
 * The parts of the head by which a pattern's field is judged, and which channels are usable now.
 */
final class Scalp {
  /** Electrodes from this far forward lie over the eyes: the AF and Fp rows. */
  private static final double BROW = 3;

  private static final int LEAST_CHANNELS_A_SIDE = 2;

  /** A wave is the eyes' if it is this many times larger over them than anywhere else. */
  private static final double BOTH_EYES_TIMES = 1.8;

  private static final double ONE_EYE_TIMES = 2.5;

  /** So is one on both sides, of which less than this share reaches the back of the head. */
  private static final double BEHIND_BROW = 0.36;

  private static final double BEHIND_FRONT = 0.17;

  /** One electrode feeds two channels, so a field must show in three. */
  static final int FIELD_CHANNELS = 3;

  final int[] left;
  final int[] right;
  private final int[] overEyes;

  /** Every placed channel that does not lie over the eyes. */
  final int[] beyondEyes;

  /** The channels that lie behind the line from ear to ear. */
  private final int[] back;

  final boolean[] usable;

  Scalp(HeadMap head) {
    double[] forward = head.places(Electrode::y);
    IntPredicate atBrow = c -> head.ends(c).stream().anyMatch(end -> end.y() >= BROW);
    usable = new boolean[head.channels()];
    left = where(c -> head.liesOn(HeadMap.LEFT, c));
    right = where(c -> head.liesOn(HeadMap.RIGHT, c));
    overEyes = where(atBrow);
    beyondEyes = where(c -> !head.ends(c).isEmpty() && !atBrow.test(c));
    back = where(c -> forward[c] < 0);
  }

  private int[] where(IntPredicate test) {
    return IntStream.range(0, usable.length).filter(test).toArray();
  }

  /** Whether both sides can be compared, away from the eyes. */
  boolean showsPatterns() {
    return usableBeyondEyes(left) >= LEAST_CHANNELS_A_SIDE
        && usableBeyondEyes(right) >= LEAST_CHANNELS_A_SIDE;
  }

  /** Blinks and flutter are largest at the brow, and have nearly gone by the middle of the head. */
  boolean isFieldOfTheEyes(double[] microvolts) {
    double brow = ranked(microvolts, overEyes, 0);
    double beyond = ranked(microvolts, beyondEyes, 0);
    double leftSize = size(microvolts, left);
    double rightSize = size(microvolts, right);
    if (Math.min(leftSize, rightSize) < Math.max(leftSize, rightSize) / 2) {
      return brow > ONE_EYE_TIMES * beyond;
    }
    double behind = ranked(microvolts, back, 0);
    return brow > BOTH_EYES_TIMES * beyond
        || behind < (brow > 0.95 * beyond ? BEHIND_BROW * brow : BEHIND_FRONT * beyond);
  }

  /**
   * The size in the third largest channel over that in the largest. It is near 0 for a bad
   * electrode.
   */
  double breadth(double[] microvolts) {
    return ranked(microvolts, beyondEyes, FIELD_CHANNELS - 1) / ranked(microvolts, beyondEyes, 0);
  }

  private int usableBeyondEyes(int[] side) {
    int count = 0;
    for (int channel : side) {
      count += usable[channel] && Arrays.binarySearch(beyondEyes, channel) >= 0 ? 1 : 0;
    }
    return count;
  }

  /**
   * Of values that are not negative: the largest for rank 0, and so on up to rank 2. 0 if there is
   * none.
   */
  static double ranked(double[] values, int[] channels, int rank) {
    double first = 0;
    double second = 0;
    double third = 0;
    for (int channel : channels) {
      third = Math.max(third, Math.min(second, values[channel]));
      second = Math.max(second, Math.min(first, values[channel]));
      first = Math.max(first, values[channel]);
    }
    return switch (rank) {
      case 0 -> first;
      case 1 -> second;
      case 2 -> third;
      default -> throw new IllegalArgumentException("Rank " + rank);
    };
  }

  /** A side's size: the mean of its largest channels. */
  static double size(double[] microvolts, int[] side) {
    int count = Math.min(FIELD_CHANNELS, side.length);
    double sum = 0;
    for (int rank = 0; rank < count; rank++) {
      sum += ranked(microvolts, side, rank);
    }
    return sum / count;
  }
}
