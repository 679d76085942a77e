package org.ictus.internal.stay;

import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.ictus.internal.common.Period;
import org.ictus.internal.trend.TrendEpoch;
import org.ictus.internal.trend.TrendStream;

/** The two series that are kept beside the EEG, and how each lies in a row of bytes. */
public enum Track {
  /** Filed under the end of the window: the score and the threshold. */
  SCORES(2 * Float.BYTES),
  /** Filed under the start of the epoch: its values. */
  TRENDS(Float.BYTES * TrendEpoch.VALUES);

  /** A trend is asked for by its start, and rows by the time after which they come. */
  private static final double INSTANT_SECONDS = 1e-4;

  private final int bytes;

  Track(int bytes) {
    this.bytes = bytes;
  }

  public int bytes() {
    return bytes;
  }

  /** Fills a row of {@link #SCORES}. */
  public static void putScore(ByteBuffer row, double score, double threshold) {
    row.putFloat((float) score).putFloat((float) threshold);
  }

  public static Rows.Sink ofScores(Kept.ScoreSink sink) {
    return (time, row) -> sink.accept(time, row.getFloat(), row.getFloat());
  }

  /** Fills a row of {@link #TRENDS}. */
  public static void putTrend(ByteBuffer row, TrendEpoch epoch) {
    row.asFloatBuffer().put(epoch.values());
  }

  public static Rows.Sink ofTrends(Consumer<TrendEpoch> sink) {
    var values = new float[TrendEpoch.VALUES];
    return (time, row) -> {
      row.asFloatBuffer().get(values);
      sink.accept(TrendEpoch.of(time, TrendStream.EPOCH_SECONDS, values));
    };
  }

  /** The period to ask {@link Rows} for, to get the epochs that begin in this one. */
  public static Period ofEpochsIn(Period period) {
    return period.widened(INSTANT_SECONDS, -INSTANT_SECONDS);
  }
}
