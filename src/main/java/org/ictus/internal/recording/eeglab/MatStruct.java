package org.ictus.internal.recording.eeglab;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.recording.io.Decimals;
import org.ictus.internal.recording.matrix.Rows;

/**
 * The fields of a MATLAB struct that a reader kept. A field is text, a number, structs, or {@link
 * Samples}; an empty one is absent.
 */
record MatStruct(Map<String, Object> fields) {
  /**
   * The fields that say anything about the EEG. An EEGLAB file has dozens more, some as large as
   * the samples.
   */
  static final Set<String> WANTED =
      Set.of(
          "EEG",
          "ALLEEG",
          "srate",
          "nbchan",
          "pnts",
          "trials",
          "data",
          "chanlocs",
          "event",
          "labels",
          "type",
          "latency",
          "duration");

  /** Of structs within structs: the file, the data set, an event, and a cell around its type. */
  static final int MAX_DEPTH = 4;

  static final int MAX_TEXT_CHARS = 1000;

  /**
   * The numeric field {@code data}, which stays on disk. Its sizes are channels, samples and
   * perhaps epochs.
   */
  record Samples(List<Integer> sizes, Rows.Store store) {}

  record Array(List<MatStruct> items) {}

  double number(String name) {
    return fields.get(name) instanceof Double number ? number : Decimals.parse(text(name));
  }

  /** Text as it is, and a number as text. */
  String text(String name) {
    Object value = fields.get(name);
    return value instanceof Double number
        ? Numbers.plain(number)
        : value instanceof String text ? text.replace('\0', ' ').strip() : "";
  }

  List<MatStruct> structs(String name) {
    return fields.get(name) instanceof Array array ? array.items() : List.of();
  }

  static BadInputException damaged(Path file, String problem) {
    return new BadInputException(file + " is damaged: " + problem + ". Copy or save it again.");
  }
}
