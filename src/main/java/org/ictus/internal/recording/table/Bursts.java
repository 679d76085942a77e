package org.ictus.internal.recording.table;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.ictus.internal.common.Numbers;

/**
 * Measures the rate of rows that were stamped as they arrived, many at once. Only a burst's last
 * row bears about its true time, so the rate is measured from one such row to another.
 */
final class Bursts {
  private static final List<Double> USUAL_RATES_HZ =
      DoubleStream.of(
              100, 125, 128, 160, 200, 220, 250, 256, 300, 400, 500, 512, 600, 1000, 1024, 1200,
              2000, 2048)
          .boxed()
          .toList();
  private static final double TOLERANCE = 0.02;

  private final double endsAboveSeconds;
  private long rows;
  private double seconds;
  private long openRows;
  private double openSeconds;

  /** Whether the open rows began at a burst's end, with no gap since. */
  private boolean anchored;

  Bursts(double endsAboveSeconds) {
    this.endsAboveSeconds = endsAboveSeconds;
  }

  void step(double stepSeconds, boolean isGap) {
    if (stepSeconds > endsAboveSeconds) {
      if (anchored) {
        rows += openRows;
        seconds += openSeconds;
      }
      openRows = 0;
      openSeconds = 0;
      anchored = !isGap;
    }
    openRows++;
    openSeconds += stepSeconds;
  }

  /**
   * The nearest rate that amplifiers have, if it is near; NaN before a whole burst has been seen.
   */
  double rateHz() {
    double measured = rows / seconds;
    double nearest =
        Collections.min(
            USUAL_RATES_HZ, Comparator.comparingDouble(usual -> Math.abs(usual - measured)));
    return Math.abs(measured / nearest - 1) < TOLERANCE ? nearest : Numbers.rounded(measured, 2);
  }
}
