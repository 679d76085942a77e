package org.ictus.internal.recording.edf;

import java.math.RoundingMode;
import java.util.ArrayList;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.eeg.Channel;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.eeg.StreamLayout;

/**
 * How one channel's microvolts map onto a file's integers. The physical range is the channel's
 * rails, so a replay sees the same samples as railed.
 */
public record BdfScale(String lowText, String highText, double low, double high, int digitalMax) {

  /** For unknown rails: over half a volt each way, in steps of exactly 1/16 µV. */
  private static final int OPEN_RANGE_MICROVOLTS = (1 << 19) - 1;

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
    double share = microvolts < low ? 0 : microvolts > high ? 1 : (microvolts - low) / (high - low);
    return (int) (Math.round(share * 2 * digitalMax) - digitalMax);
  }

  /** A channel with no known rails may sit on any offset; move the file's range to hold it. */
  public static StreamLayout rangedFor(StreamLayout layout, SampleBlock block) {
    var channels = new ArrayList<>(layout.channels());
    int range = OPEN_RANGE_MICROVOLTS;
    for (int i = 0; i < channels.size(); i++) {
      double level = Math.rint(block.value(0, i));
      if (Double.isInfinite(channels.get(i).highRailMicrovolts())
          && Math.abs(level) > range / 2.0) {
        channels.set(
            i,
            new Channel(
                channels.get(i).label(), Math.min(level, 0) - range, Math.max(level, 0) + range));
      }
    }
    return new StreamLayout(layout.rateHz(), channels);
  }
}
