package org.ictus.internal.recording.table;

import java.nio.file.Path;
import java.util.List;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.recording.contents.Format;
import org.ictus.internal.recording.io.Decimals;
import org.ictus.internal.recording.io.NumberReader;
import org.ictus.internal.recording.io.Separator;
import org.ictus.internal.recording.io.TextLines;

/** Steps through the rows of samples in a table, and refuses one that does not fit its layout. */
final class TableRows implements AutoCloseable {
  private final TableLayout layout;
  private final TextLines lines;
  private final NumberReader numbers;
  private List<String> cells = List.of();
  private boolean cutShort;

  TableRows(Path file, TableLayout layout) {
    this.layout = layout;
    lines = TextLines.open(file);
    numbers = new NumberReader(lines);
  }

  /** Moves to the next row; false after the last. */
  boolean next() {
    for (String line = lines.next(); line != null; line = lines.next()) {
      if (lines.number() < layout.firstLine() || TextLines.isComment(line)) {
        continue;
      }
      cells = layout.splitter().apply(line);
      int filled = Separator.filled(cells);
      if (filled == 0) {
        continue;
      }
      // The OpenBCI GUI leaves out auxiliary values that a packet does not carry.
      boolean ragged = layout.format() == Format.OPENBCI;
      if (cells.size() < layout.width() && !lines.terminated()) {
        cutShort = true;
        return false;
      }
      if (ragged
          ? cells.size() <= layout.signals().size()
          : cells.size() < layout.width() || filled > layout.width()) {
        throw lines.fault(
            "%s has %d cell(s), but the table has %d column(s). Check the separator and the decimal mark."
                .formatted(TextLines.quote(line), cells.size(), layout.width()));
      }
      return true;
    }
    return false;
  }

  /** Whether the file ended in the middle of a row, which was left out. */
  boolean cutShort() {
    return cutShort;
  }

  double value(TableLayout.Column column) {
    String cell = cells.get(column.index());
    if (column.mayHoldWords()) {
      return Decimals.parse(cell);
    }
    return Cells.isMissing(cell) ? Double.NaN : numbers.read(cell, column.label());
  }

  /** The time column's value, in its own unit. */
  double time() {
    String cell = cells.get(layout.timeColumn());
    double time = Cells.time(cell);
    if (Double.isNaN(time)) {
      throw fault(
          TextLines.quote(cell)
              + " is not a time. Correct it, or give --rate to do without that column.");
    }
    return time;
  }

  BadInputException fault(String problem) {
    return lines.fault(problem);
  }

  @Override
  public void close() {
    lines.close();
  }
}
