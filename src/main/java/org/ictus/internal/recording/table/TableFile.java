package org.ictus.internal.recording.table;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.recording.Contents;
import org.ictus.internal.recording.Format;
import org.ictus.internal.recording.RawReader;
import org.ictus.internal.recording.Signal;
import org.ictus.internal.recording.io.Decimals;
import org.ictus.internal.recording.io.TextLines;
import org.jspecify.annotations.Nullable;

/** Opens a Bonn record. */
public final class TableFile {
  private static final double BONN_RATE_HZ = 173.61;

  private TableFile() {}

  public static Contents read(Path file, @Nullable Double givenRateHz) {
    var all = DoubleStream.builder();
    try (TextLines lines = TextLines.open(file)) {
      for (String line = lines.next(); line != null; line = lines.next()) {
        double value = Decimals.parse(line);
        if (Double.isNaN(value) && !line.strip().equalsIgnoreCase("nan")) {
          throw lines.fault(TextLines.quote(line) + " is not a number.");
        }
        all.add(value);
      }
    }
    double[] values = all.build().toArray();
    double rateHz = givenRateHz == null ? BONN_RATE_HZ : givenRateHz;
    var signal =
        new Signal(
            "EEG",
            "uV",
            rateHz,
            values.length,
            Double.NEGATIVE_INFINITY,
            Double.POSITIVE_INFINITY,
            0,
            Signal.Role.BY_LABEL);
    return new Contents(
        Format.BONN,
        null,
        0,
        values.length / rateHz,
        List.of(signal),
        List.of(),
        List.of(),
        List.of(),
        indices ->
            new RawReader() {
              private int next;

              @Override
              public boolean read(SampleBlock block) {
                int count = Math.min(1024, values.length - next);
                if (count == 0) {
                  return false;
                }
                block.wrap(Arrays.copyOfRange(values, next, next + count), 0, 1, count);
                block.place(next, 0, 0);
                next += count;
                return true;
              }

              @Override
              public void close() {}
            });
  }
}
