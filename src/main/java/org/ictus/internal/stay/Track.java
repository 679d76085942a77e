package org.ictus.internal.stay;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.internal.common.Period;
import org.ictus.internal.trend.Measure;
import org.ictus.internal.trend.TrendEpoch;
import org.ictus.internal.trend.TrendStream;

/**
 * The two series that are kept beside the EEG. A row is a 32-bit float for each column. A stream's
 * folder names the columns that its files have, so a column may be added or dropped; one whose
 * meaning changes needs a new name.
 */
public enum Track {
  /** Filed under the end of the window. */
  SCORES,
  /** Filed under the start of the epoch. */
  TRENDS;

  private static final List<String> SCORE_COLUMNS = List.of("score", "threshold", "window_s");
  private static final List<String> TREND_COLUMNS =
      withSpectra(
          Arrays.stream(Measure.values()).map(Measure::storedColumn).toList(), TrendEpoch.BINS);

  /** A trend is asked for by its start, and rows by the time after which they come. */
  private static final double INSTANT_SECONDS = 1e-4;

  public List<String> columns() {
    return this == SCORES ? SCORE_COLUMNS : TREND_COLUMNS;
  }

  /** These measures, and then the power of each side in so many bins of 0.5 Hz. */
  public static List<String> withSpectra(List<String> measures, int bins) {
    return Stream.concat(
            measures.stream(),
            Stream.of("left_power_", "right_power_")
                .flatMap(side -> IntStream.range(0, bins).mapToObj(bin -> side + bin)))
        .toList();
  }

  public int bytes() {
    return Float.BYTES * columns().size();
  }

  /** Fills a row of {@link #SCORES}. */
  public static void putScore(
      ByteBuffer row, double score, double threshold, double windowSeconds) {
    row.putFloat((float) score).putFloat((float) threshold).putFloat((float) windowSeconds);
  }

  public static Rows.Sink ofScores(Kept.ScoreSink sink) {
    return (time, row) -> sink.accept(time, row.getFloat(), row.getFloat(), row.getFloat());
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
