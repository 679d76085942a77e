package org.ictus.internal.recording.table;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.recording.contents.Format;
import org.ictus.internal.recording.io.Decimals;
import org.ictus.internal.recording.io.NumberReader;
import org.ictus.internal.recording.io.Separator;
import org.ictus.internal.recording.io.TextLines;
import org.jspecify.annotations.Nullable;

/** Steps through the rows of samples in a table, and refuses one that does not fit its layout. */
final class TableRows implements AutoCloseable {
  /** A marker, or an accelerometer's three values. */
  private static final int MAX_UNHEADED = 4;

  private static final int LONG_ROWS_TO_BE_USUAL = 20;
  private static final Pattern WHOLE = Pattern.compile("[-+]?\\d+");

  private final TableLayout layout;
  private final TextLines lines;
  private final NumberReader numbers;
  private List<String> cells = List.of();
  private boolean cutShort;
  private boolean sawShortRow;
  private long longRows;
  private String previousTime = "";

  TableRows(Path file, TableLayout layout, @Nullable Charset encoding) {
    this.layout = layout;
    lines = TextLines.open(file, encoding);
    numbers = new NumberReader(lines);
  }

  /** Moves to the next sample; false after the last. */
  boolean next() {
    return next(event -> {});
  }

  /** The same, handing over the text of each row on the way that is an event, not a sample. */
  boolean next(Consumer<String> events) {
    RowShape shape = layout.shape();
    for (String line = lines.next(); line != null; line = lines.next()) {
      if (lines.number() < layout.firstLine() || TextLines.isComment(line)) {
        continue;
      }
      cells = layout.splitter().apply(line);
      int filled = Separator.filled(cells);
      if (filled == 0) {
        continue;
      }
      if (!lines.terminated() && cells.size() < (sawShortRow ? shape.least() : shape.width())) {
        cutShort = true;
        return false;
      }
      if (cells.size() >= shape.least() && isEvent()) {
        events.accept(
            cells.stream()
                .filter(cell -> !cell.isEmpty() && !Cells.isValue(cell))
                .collect(Collectors.joining(" ")));
        continue;
      }
      if (cells.size() < shape.least() || (filled > shape.width() && !acceptsLongRow(filled))) {
        throw lines.fault(
            "%s has %d cell(s), but the table has %d column(s). Check the separator and the decimal mark."
                .formatted(TextLines.quote(line), cells.size(), shape.width()));
      }
      sawShortRow |= cells.size() < shape.width();
      longRows += filled > shape.width() ? 1 : 0;
      previousTime = timeCell();
      return true;
    }
    return false;
  }

  /**
   * A row with no EEG is a missing sample, unless it fills a column for events or takes no time.
   */
  private boolean isEvent() {
    for (TableLayout.Column column : layout.signals()) {
      if (!column.mayHoldWords() && !cells.get(column.index()).isEmpty()) {
        return false;
      }
    }
    return (!previousTime.isEmpty() && timeCell().equals(previousTime))
        || IntStream.range(0, cells.size())
            .anyMatch(
                i ->
                    !cells.get(i).isEmpty()
                        && (i >= layout.shape().width()
                            || layout.shape().usuallyEmpty().contains(i)));
  }

  /** Cells past the last column are harmless, unless a stray separator has pushed them there. */
  private boolean acceptsLongRow(int filled) {
    RowShape shape = layout.shape();
    if (layout.format() == Format.OPENBCI) {
      return true;
    }
    if (filled - shape.width() > Math.min(MAX_UNHEADED, shape.width() - 2)) {
      return false;
    }
    return shape.longRowsAreUsual()
        || longRows >= LONG_ROWS_TO_BE_USUAL
        || !Cells.isValue(cells.get(shape.width()))
        || layout.signals().stream()
            .map(column -> cells.get(column.index()))
            .noneMatch(cell -> cell.isEmpty() || WHOLE.matcher(cell).matches());
  }

  String timeCell() {
    return layout.timeColumn() == TableLayout.NONE ? "" : cells.get(layout.timeColumn());
  }

  List<String> notes() {
    return lines.notes();
  }

  /** Whether any row had cells past the last column. */
  boolean sawLongRow() {
    return longRows > 0;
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

  /** The time column's value, in its own unit; NaN if it has none, and none is required. */
  double time(boolean required) {
    String cell = timeCell();
    double time = Cells.time(cell);
    if (Double.isNaN(time) && required) {
      throw fault(TextLines.quote(cell) + " is not a time. Correct it, or give --rate.");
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
