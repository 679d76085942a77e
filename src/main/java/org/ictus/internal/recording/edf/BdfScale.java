package org.ictus.internal.recording.edf;

import java.math.RoundingMode;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.eeg.Channel;

/**
 * How one channel's microvolts map onto a file's integers. The physical range is the channel's
 * rails, so a replay sees the same samples as railed.
 */
public record BdfScale(String lowText, String highText, double low, double high, int digitalMax) {

  /** For unknown rails: over half a volt each way, in steps of exactly 1/16 µV. */
  public static final int OPEN_RANGE_MICROVOLTS = (1 << 19) - 1;

  private static final int OPEN_STEPS_PER_MICROVOLT = 16;
  private static final double WIDEST_FIELD_MICROVOLTS = 9_999_999;

  static BdfScale of(Channel channel, int digitalMax) {
    double low = Math.min(channel.lowRailMicrovolts(), channel.highRailMicrovolts());
    double high = Math.max(channel.lowRailMicrovolts(), channel.highRailMicrovolts());
    if (low >= -WIDEST_FIELD_MICROVOLTS && high <= WIDEST_FIELD_MICROVOLTS && high - low >= 1) {
      return between(low, high, digitalMax);
    }
    return between(
        -OPEN_RANGE_MICROVOLTS,
        OPEN_RANGE_MICROVOLTS,
        Math.min(digitalMax, OPEN_RANGE_MICROVOLTS * OPEN_STEPS_PER_MICROVOLT));
  }

  /** Rounded outwards, so that a sample on a rail is not clipped. */
  private static BdfScale between(double low, double high, int digitalMax) {
    String lowText = BdfHeader.number(Numbers.rounded(low, 6), RoundingMode.FLOOR);
    String highText = BdfHeader.number(Numbers.rounded(high, 6), RoundingMode.CEILING);
    return new BdfScale(
        lowText, highText, Double.parseDouble(lowText), Double.parseDouble(highText), digitalMax);
  }

  /**
   * NaN goes below the declared range: Ictus reads it back as NaN, and other tools as the lower
   * rail.
   */
  public int digital(double microvolts) {
    if (!Double.isFinite(microvolts)) {
      return -2 * Integer.highestOneBit(digitalMax);
    }
    double share = (Math.max(low, Math.min(high, microvolts)) - low) / (high - low);
    return (int) (Math.round(share * 2 * digitalMax) - digitalMax);
  }
}
