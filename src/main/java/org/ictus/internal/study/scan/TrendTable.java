package org.ictus.internal.study.scan;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.ictus.internal.common.Csv;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.Period;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.pattern.PatternStream;
import org.ictus.internal.recording.Recording;
import org.ictus.internal.recording.SignalReader;
import org.ictus.internal.recording.contents.Gap;
import org.ictus.internal.trend.Measure;
import org.ictus.internal.trend.TrendStream;

/** A recording's trends as CSV: a row for every epoch, with empty cells for what is missing. */
final class TrendTable {
  /** A table that begins with these is Ictus's own, of whichever release. */
  private static final List<String> FIRST_COLUMNS =
      List.of("time_s", Measure.AEEG_LEFT_LOW_UV.column());

  private final Recording recording;
  private final TrendStream trends;

  /** By each epoch's number. The spectra are not kept. */
  private final Map<Long, double[]> measures = new HashMap<>();

  /** Measures whatever that stream is given. */
  TrendTable(Recording recording, PatternStream patterns) {
    this.recording = recording;
    trends =
        new TrendStream(
            patterns,
            epoch ->
                measures.put(
                    Math.round(epoch.startSeconds() / TrendStream.EPOCH_SECONDS),
                    Arrays.stream(Measure.values()).mapToDouble(epoch::value).toArray()));
  }

  /** For a recording that the detector refuses, which has trends all the same. */
  static void writeUnwatched(Recording recording, Path file) {
    var patterns = new PatternStream(recording.layout(), span -> {});
    var table = new TrendTable(recording, patterns);
    var block = new SampleBlock();
    try (SignalReader reader = recording.read()) {
      while (reader.read(block)) {
        patterns.accept(block);
      }
    }
    table.write(file, List.of(new Gap(0, recording.durationSeconds())));
  }

  /** Call it after the last block, with the detector's blind times in order. */
  void write(Path file, List<Gap> blind) {
    trends.finish();
    CsvFile.write(file, FIRST_COLUMNS, rows -> fill(rows, blind));
  }

  private void fill(CsvFile.Rows rows, List<Gap> blind) {
    var columns = new ArrayList<>(List.of("time_s"));
    Arrays.stream(Measure.values()).map(Measure::column).forEach(columns::add);
    columns.add("watched");
    rows.add(columns);
    double step = TrendStream.EPOCH_SECONDS;
    var whole = new Period(0, recording.durationSeconds());
    var blindSeconds = new HashMap<Long, Double>();
    for (Gap gap : blind) {
      for (long row = (long) (gap.onsetSeconds() / step); row * step < gap.endSeconds(); row++) {
        double overlap =
            Math.min(gap.endSeconds(), (row + 1) * step) - Math.max(gap.onsetSeconds(), row * step);
        blindSeconds.merge(row, overlap, Double::sum);
      }
    }
    double[] missing =
        DoubleStream.generate(() -> Double.NaN).limit(Measure.values().length).toArray();
    for (long row = 0; row * step < whole.to() - step / 2 || measures.containsKey(row); row++) {
      double seconds = new Period(row * step, (row + 1) * step).within(whole).seconds();
      double watched = Math.max(0, 1 - blindSeconds.getOrDefault(row, 0.0) / seconds);
      rows.add(
          Stream.of(
                  new double[] {row * step},
                  measures.getOrDefault(row, missing),
                  new double[] {watched})
              .flatMapToDouble(Arrays::stream)
              .mapToObj(cell -> Csv.plain(Numbers.rounded(cell, 4)))
              .toList());
    }
  }
}
