package org.ictus.internal.study.scan;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Csv;
import org.ictus.internal.common.SafeFiles;
import org.ictus.internal.recording.io.InputFiles;

/** A table that is written as it is made, and takes its place only once it is whole. */
final class CsvFile {
  /** Takes the header, and then each row. */
  interface Rows {
    void add(List<?> cells);
  }

  private CsvFile() {}

  /** Replaces only a file whose header begins with these columns. */
  static void write(Path file, List<String> firstColumns, Consumer<Rows> maker) {
    String start = Csv.line(firstColumns).strip();
    if (Files.exists(file)
        && !start.equals(
            new String(InputFiles.head(file, start.length()), StandardCharsets.UTF_8))) {
      throw new BadInputException(
          "Will not overwrite " + file + ": Ictus did not write it. Give another --out.");
    }
    SafeFiles.replace(
        file,
        out ->
            maker.accept(
                cells -> {
                  try {
                    out.write(Csv.line(cells).getBytes(StandardCharsets.UTF_8));
                  } catch (IOException e) {
                    throw new UncheckedIOException(e);
                  }
                }));
  }
}
