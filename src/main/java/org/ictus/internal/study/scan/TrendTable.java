package org.ictus.internal.study.scan;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Csv;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.SafeFiles;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.recording.Recording;
import org.ictus.internal.recording.SignalReader;
import org.ictus.internal.recording.io.InputFiles;
import org.ictus.internal.trend.Measure;
import org.ictus.internal.trend.TrendEpoch;
import org.ictus.internal.trend.TrendStream;

/** A recording's trends as CSV: a row for every epoch, with empty cells for what is missing. */
final class TrendTable {
  private static final String HEADER =
      Csv.line(
          Stream.concat(Stream.of("time_s"), Arrays.stream(Measure.values()).map(Measure::column))
              .toList());

  private final StringBuilder text = new StringBuilder(HEADER);
  private double nextSeconds;

  private TrendTable() {}

  /** Replaces only a file that has the same columns. */
  static void write(Recording recording, Path file) {
    if (Files.exists(file)
        && !HEADER.equals(
            new String(InputFiles.head(file, HEADER.length()), StandardCharsets.UTF_8))) {
      throw new BadInputException(
          "Will not overwrite " + file + ": Ictus did not write it. Give another --out.");
    }
    var table = new TrendTable();
    var trends = new TrendStream(recording.layout(), table::add);
    var block = new SampleBlock();
    try (SignalReader reader = recording.read()) {
      while (reader.read(block)) {
        trends.accept(block);
      }
    }
    trends.finish();
    table.missingUntil(recording.durationSeconds() - TrendStream.EPOCH_SECONDS / 2);
    SafeFiles.replace(file, table.text.toString());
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
    text.append(
        Csv.line(
            DoubleStream.concat(DoubleStream.of(nextSeconds), cells)
                .mapToObj(cell -> Csv.plain(Numbers.rounded(cell, 3)))
                .toList()));
    nextSeconds += TrendStream.EPOCH_SECONDS;
  }
}
