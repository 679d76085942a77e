package org.ictus.internal.recording;

import java.util.Arrays;
import java.util.List;
import org.ictus.internal.eeg.Channel;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.eeg.StreamLayout;

/**
 * Ranges for an export that just hold its EEG, for the finest steps. A few seconds that are far off
 * the scale are clipped, so that they do not make the steps of all the rest coarse.
 */
public final class FittedRanges {
  /** Half the widest range whose steps are fine: 0.5 µV in EDF, and 1/16 µV in BDF. */
  private static final double EDF_REACH_MICROVOLTS = 1 << 14;

  private static final double BDF_REACH_MICROVOLTS = 1 << 19;

  /** No second of EEG swings further. */
  private static final double MAX_SWING_MICROVOLTS = 10_000;

  /** This share of the seconds, at either end, may lie outside the range. */
  private static final double OUTLYING_SHARE = 0.1;

  private static final int MAX_LEVELS = 1024;

  private FittedRanges() {}

  /** Reads to the end, and closes the reader. */
  public static StreamLayout of(SignalReader reader, boolean bdf) {
    StreamLayout layout = reader.layout();
    List<Extent> extents = layout.channels().stream().map(Extent::new).toList();
    long samplesASecond = Math.max(2, Math.round(layout.rateHz()));
    long samples = 0;
    try (reader) {
      for (var block = new SampleBlock(); reader.read(block); ) {
        for (int i = 0; i < block.count(); i++) {
          for (int c = 0; c < extents.size(); c++) {
            extents.get(c).accept(block.value(i, c));
          }
          if (++samples % samplesASecond == 0) {
            extents.forEach(Extent::endSecond);
          }
        }
      }
    }
    extents.forEach(Extent::endSecond);
    return new StreamLayout(
        layout.rateHz(),
        extents.stream()
            .map(extent -> extent.fitted(bdf ? BDF_REACH_MICROVOLTS : EDF_REACH_MICROVOLTS))
            .toList());
  }

  /** Where one channel's samples lie. */
  private static final class Extent {
    private final Channel channel;

    /** The levels of seconds that may be EEG, evenly spread over all of them. */
    private final double[] levels = new double[MAX_LEVELS];

    private int levelCount;
    private long seconds;
    private long stride = 1;
    private double low = Double.POSITIVE_INFINITY;
    private double high = Double.NEGATIVE_INFINITY;
    private double secondLow = Double.POSITIVE_INFINITY;
    private double secondHigh = Double.NEGATIVE_INFINITY;

    Extent(Channel channel) {
      this.channel = channel;
    }

    void accept(double value) {
      if (Double.isFinite(value)) {
        secondLow = Math.min(secondLow, value);
        secondHigh = Math.max(secondHigh, value);
      }
    }

    void endSecond() {
      double swing = secondHigh - secondLow;
      if (swing > 0 && swing < MAX_SWING_MICROVOLTS && seconds++ % stride == 0) {
        if (levelCount == MAX_LEVELS) {
          levelCount /= 2;
          stride *= 2;
          Arrays.setAll(levels, i -> levels[Math.min(2 * i, MAX_LEVELS - 1)]);
        }
        levels[levelCount++] = secondLow + swing / 2;
      }
      low = Math.min(low, secondLow);
      high = Math.max(high, secondHigh);
      secondLow = Double.POSITIVE_INFINITY;
      secondHigh = Double.NEGATIVE_INFINITY;
    }

    Channel fitted(double reachMicrovolts) {
      if (low > high) {
        return channel;
      }
      double from = low;
      double to = high;
      if (levelCount > 0 && high - low > 2 * reachMicrovolts) {
        double[] sorted = Arrays.stream(levels, 0, levelCount).sorted().toArray();
        int outlying = (int) (OUTLYING_SHARE * (levelCount - 1) + 0.5);
        double usualLow = sorted[outlying];
        double usualHigh = sorted[levelCount - 1 - outlying];
        // A drifting channel needs as much room again as it is seen to drift over.
        double reach = Math.max(reachMicrovolts, usualHigh - usualLow);
        from = Math.max(low, usualLow - reach);
        to = Math.min(high, usualHigh + reach);
      }
      // Some room, or the largest wave would look like a saturated amplifier.
      double room = 10 + (to - from) / 10;
      return new Channel(
          channel.label(),
          Math.max(channel.lowRailMicrovolts(), Math.floor(from - room)),
          Math.min(channel.highRailMicrovolts(), Math.ceil(to + room)));
    }
  }
}
