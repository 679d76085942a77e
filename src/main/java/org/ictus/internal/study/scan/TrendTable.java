package org.ictus.internal.study.scan;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.ictus.internal.common.Csv;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.recording.Recording;
import org.ictus.internal.recording.SignalReader;
import org.ictus.internal.trend.Measure;
import org.ictus.internal.trend.TrendEpoch;
import org.ictus.internal.trend.TrendStream;

/** A recording's trends as CSV: a row for every epoch, with empty cells for what is missing. */
final class TrendTable {
  private static final List<String> COLUMNS =
      Stream.concat(Stream.of("time_s"), Arrays.stream(Measure.values()).map(Measure::column))
          .toList();

  private final CsvFile.Rows rows;
  private double nextSeconds;

  private TrendTable(CsvFile.Rows rows) {
    this.rows = rows;
  }

  static void write(Recording recording, Path file) {
    CsvFile.write(file, COLUMNS, rows -> new TrendTable(rows).fill(recording));
  }

  private void fill(Recording recording) {
    rows.add(COLUMNS);
    var trends = new TrendStream(recording.layout(), this::add);
    var block = new SampleBlock();
    try (SignalReader reader = recording.read()) {
      while (reader.read(block)) {
        trends.accept(block);
      }
    }
    trends.finish();
    missingUntil(recording.durationSeconds() - TrendStream.EPOCH_SECONDS / 2);
  }

  private void add(TrendEpoch epoch) {
    missingUntil(epoch.startSeconds());
    addRow(epoch::value);
  }

  private void missingUntil(double seconds) {
    while (nextSeconds < seconds) {
      addRow(measure -> Double.NaN);
    }
  }

  private void addRow(ToDoubleFunction<Measure> values) {
    DoubleStream cells = Arrays.stream(Measure.values()).mapToDouble(values);
    rows.add(
        DoubleStream.concat(DoubleStream.of(nextSeconds), cells)
            .mapToObj(cell -> Csv.plain(Numbers.rounded(cell, 4)))
            .toList());
    nextSeconds += TrendStream.EPOCH_SECONDS;
  }
}
