package org.ictus.internal.papers.types;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.dataset.Origin;
import org.ictus.internal.detect.types.TypeModel;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.recording.BidsTable;
import org.ictus.internal.recording.Recording;
import org.ictus.internal.recording.Recordings;
import org.ictus.internal.recording.io.TextLines;

/** A user's table that says which class each stretch of some recordings is of. */
final class ClassTable {
  private static final int MAX_ROWS = 100_000;
  private static final int MAX_CLASSES = 20;
  private static final String COLUMNS =
      "It needs the columns file and class, and may have from_s, to_s and person.";

  private final Path table;
  private final Path folder;
  private final InputOverrides overrides;
  private final Map<Path, Recording> opened = new HashMap<>();

  private ClassTable(Path table, Path folder, InputOverrides overrides) {
    this.table = table;
    this.folder = folder;
    this.overrides = overrides;
  }

  /** Files are named from {@code folder}. */
  static List<Stretch> read(Path table, Path folder, InputOverrides overrides) {
    List<Map<String, String>> rows = BidsTable.read(table, "file", MAX_ROWS, overrides).rows();
    if (rows.isEmpty()) {
      throw new BadInputException(table + " names no recording. " + COLUMNS);
    }
    // Times under another name would be passed over, and the whole file taken for the class.
    for (String column : rows.get(0).keySet()) {
      if (column.matches("(from|to|(onset|start|end|stop|duration)(_s)?)")
          && !rows.get(0).containsKey("from_s")) {
        throw new BadInputException(
            "%s has the column %s. Name its times from_s and to_s.".formatted(table, column));
      }
    }
    List<Stretch> stretches =
        rows.stream().map(new ClassTable(table, folder, overrides)::stretch).toList();
    long classes = stretches.stream().map(Stretch::name).distinct().count();
    if (classes < 2 || classes > MAX_CLASSES) {
      throw new BadInputException(
          "%s names %d class(es). From 2 to %d can be told apart."
              .formatted(table, classes, MAX_CLASSES));
    }
    return stretches;
  }

  private Stretch stretch(Map<String, String> row) {
    String file = row.getOrDefault("file", "");
    String name = row.getOrDefault("class", "").toLowerCase(Locale.ROOT).replaceAll("[ -]", "_");
    if (!TypeModel.isClassName(name)) {
      throw fault(
          file,
          name.isEmpty()
              ? "has no class. " + COLUMNS
              : "has a class that is not a word of up to 32 letters (a to z) and digits.");
    }
    Recording recording =
        opened.computeIfAbsent(resolve(file), path -> Recordings.open(path, overrides));
    double from = seconds(row, "from_s", 0);
    double to = seconds(row, "to_s", recording.durationSeconds());
    if (!(from >= 0 && from < to && from < recording.durationSeconds())) {
      throw fault(file, "has a from_s that does not lie in the recording and before its to_s.");
    }
    String person = row.getOrDefault("person", "");
    String patient = person.isEmpty() ? Origin.of(recording.path(), "").subject() : person;
    if (patient == null) {
      throw fault(file, "does not say whose it is. Add a column named person.");
    }
    return new Stretch(recording, patient, name, from, Math.min(to, recording.durationSeconds()));
  }

  private Path resolve(String file) {
    try {
      return folder.resolve(file).normalize();
    } catch (InvalidPathException e) {
      throw fault(file, "does not name a file.");
    }
  }

  private double seconds(Map<String, String> row, String column, double otherwise) {
    String text = row.getOrDefault(column, "");
    try {
      return text.isEmpty() || text.equals("n/a")
          ? otherwise
          : Double.parseDouble(text.replace(',', '.'));
    } catch (NumberFormatException e) {
      throw fault(
          row.getOrDefault("file", ""), "has a " + column + " that is not a number of seconds.");
    }
  }

  private BadInputException fault(String file, String problem) {
    return new BadInputException(
        "%s: the row of %s %s".formatted(table, TextLines.quote(file), problem));
  }
}
