package org.ictus.internal.trend;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** Every trend over a few seconds, or over many epochs merged. What is missing is NaN. */
public final class TrendEpoch {
  /** Bin k of a spectrum lies at k times this. */
  public static final double BIN_HZ = 0.5;

  public static final int BINS = 41;

  private static final Measure[] MEASURES = Measure.values();

  /** The measures, then the left and the right spectrum in µV²/Hz. */
  public static final int VALUES = MEASURES.length + 2 * BINS;

  /** A side of the head, and the measures that it has for itself. */
  public enum Side {
    LEFT(Measure.AEEG_LEFT_LOW_UV, Measure.AEEG_LEFT_HIGH_UV, Measure.ALPHA_DELTA_LEFT),
    RIGHT(Measure.AEEG_RIGHT_LOW_UV, Measure.AEEG_RIGHT_HIGH_UV, Measure.ALPHA_DELTA_RIGHT);

    public final Measure aeegLow;
    public final Measure aeegHigh;
    public final Measure alphaDelta;

    Side(Measure aeegLow, Measure aeegHigh, Measure alphaDelta) {
      this.aeegLow = aeegLow;
      this.aeegHigh = aeegHigh;
      this.alphaDelta = alphaDelta;
    }

    int firstBin() {
      return MEASURES.length + (this == LEFT ? 0 : BINS);
    }
  }

  private final double startSeconds;
  private final double seconds;
  private final float[] values;

  private TrendEpoch(double startSeconds, double seconds, float[] values) {
    this.startSeconds = startSeconds;
    this.seconds = seconds;
    this.values = values;
  }

  /** From what {@link #values} gave. */
  public static TrendEpoch of(double startSeconds, double seconds, float[] values) {
    return new TrendEpoch(startSeconds, seconds, values.clone());
  }

  /**
   * One or more epochs, in order, as one: the aEEG from its lowest low to its highest high, and the
   * mean of everything else. An epoch counts only for the values that it has.
   */
  public static TrendEpoch merge(List<TrendEpoch> epochs) {
    var merged = new float[VALUES];
    for (int i = 0; i < VALUES; i++) {
      var present = new DoubleSummaryStatistics();
      for (TrendEpoch epoch : epochs) {
        boolean noRhythm = i == Measure.POSTERIOR_RHYTHM_HZ.index() && epoch.values[i] == 0;
        if (!Float.isNaN(epoch.values[i]) && !noRhythm) {
          present.accept(epoch.values[i]);
        }
      }
      merged[i] = present.getCount() == 0 ? Float.NaN : (float) summary(i, present);
    }
    double start = epochs.get(0).startSeconds;
    TrendEpoch last = epochs.get(epochs.size() - 1);
    return new TrendEpoch(start, last.startSeconds + last.seconds - start, merged);
  }

  private static double summary(int index, DoubleSummaryStatistics values) {
    if (index >= MEASURES.length) {
      return values.getAverage();
    }
    return switch (MEASURES[index]) {
      case AEEG_LEFT_LOW_UV, AEEG_RIGHT_LOW_UV -> values.getMin();
      case AEEG_LEFT_HIGH_UV, AEEG_RIGHT_HIGH_UV -> values.getMax();
      default -> values.getAverage();
    };
  }

  public double startSeconds() {
    return startSeconds;
  }

  public double seconds() {
    return seconds;
  }

  /** All {@link #VALUES} numbers, for storage. */
  public float[] values() {
    return Arrays.copyOf(values, VALUES);
  }

  public double value(Measure measure) {
    return values[measure.index()];
  }

  /** Whether a release stored it that measured suppression otherwise, and not the background. */
  public boolean isOutdated() {
    return Double.isNaN(value(Measure.VOLTAGE_UV));
  }

  /** A side's power in each bin, in decibels above 1 µV²/Hz. */
  public double[] spectrumDb(Side side) {
    return IntStream.range(side.firstBin(), side.firstBin() + BINS)
        .mapToDouble(i -> 10 * Math.log10(Math.max(1e-6, values[i])))
        .toArray();
  }
}
