package org.ictus.internal.recording;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.recording.io.LabelNames;
import org.ictus.internal.recording.io.Separator;
import org.ictus.internal.recording.io.TextLines;

/**
 * A small BIDS table.
 *
 * @param rows each by its columns' names, in lower case; none if the table lacks its key column
 */
public record BidsTable(boolean hasKey, List<Map<String, String>> rows, List<String> notes) {
  /** The header is the first line that names the key column. */
  public static BidsTable read(Path file, String key, int maxRows, InputOverrides overrides) {
    var rows = new ArrayList<Map<String, String>>();
    try (TextLines lines = TextLines.open(file, LabelNames.encoding(file, overrides))) {
      List<String> columns = List.of();
      Separator separator = Separator.TAB;
      for (String line = lines.next(); line != null; line = lines.nextRow(separator)) {
        if (!columns.contains(key)) {
          separator = Separator.of(line);
          columns =
              separator.split(line.toLowerCase(Locale.ROOT)).stream()
                  .map(name -> name.replace(' ', '_'))
                  .toList();
          continue;
        }
        List<String> cells = separator.split(line);
        var row = new HashMap<String, String>();
        for (int i = 0; i < Math.min(cells.size(), columns.size()); i++) {
          row.putIfAbsent(columns.get(i), cells.get(i));
        }
        rows.add(row);
        if (rows.size() > maxRows) {
          throw lines.fault("the table has over " + maxRows + " rows, which is Ictus's limit.");
        }
      }
      return new BidsTable(columns.contains(key), rows, lines.notes());
    }
  }
}
