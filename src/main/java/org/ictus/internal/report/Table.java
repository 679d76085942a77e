package org.ictus.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.internal.common.SafeText;

/** Rows of text for a page or a terminal. Columns of numbers are set to the right. */
public final class Table {
  private static final Pattern NUMBER_OR_BLANK = Pattern.compile("[-+−]?\\d.*|[-–]?|n/a");

  private final List<String> header;
  private final List<List<String>> rows = new ArrayList<>();

  private final BitSet asides = new BitSet();

  public Table(String... header) {
    this(List.of(header));
  }

  public Table(List<String> header) {
    this.header = List.copyOf(header);
  }

  public Table row(String... cells) {
    return row(List.of(cells));
  }

  public Table row(List<String> cells) {
    if (cells.size() != header.size()) {
      throw new IllegalArgumentException(cells + " does not fit the columns " + header);
    }
    rows.add(List.copyOf(cells));
    return this;
  }

  /** A row that comments on the one above it, and is set more quietly on a page. */
  public Table aside(List<String> cells) {
    asides.set(rows.size());
    return row(cells);
  }

  /** Aligned lines that are safe to print on a terminal. */
  public String text() {
    List<List<String>> lines = Stream.concat(Stream.of(header), rows.stream()).toList();
    boolean[] numeric = numericColumns();
    int[] widths = new int[header.size()];
    Arrays.setAll(widths, k -> lines.stream().mapToInt(c -> c.get(k).length()).max().orElse(0));
    var text = new StringBuilder();
    for (List<String> cells : lines) {
      var line = new StringBuilder();
      for (int k = 0; k < widths.length; k++) {
        String cell = SafeText.terminal(cells.get(k));
        String padding = " ".repeat(widths[k] - cell.length());
        line.append(numeric[k] ? padding + cell : cell + padding).append("  ");
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }

  record Cell(String text, boolean number) {}

  record Row(boolean aside, List<Cell> cells) {}

  Map<String, Object> forPage() {
    boolean[] numeric = numericColumns();
    Function<List<String>, List<Cell>> cells =
        row ->
            IntStream.range(0, row.size()).mapToObj(k -> new Cell(row.get(k), numeric[k])).toList();
    IntFunction<Row> row = i -> new Row(asides.get(i), cells.apply(rows.get(i)));
    return Map.of(
        "header",
        cells.apply(header),
        "rows",
        IntStream.range(0, rows.size()).mapToObj(row).toList());
  }

  private boolean[] numericColumns() {
    boolean[] numeric = new boolean[header.size()];
    Arrays.fill(numeric, 1, numeric.length, true);
    for (List<String> row : rows) {
      for (int k = 1; k < numeric.length; k++) {
        numeric[k] &= NUMBER_OR_BLANK.matcher(row.get(k)).matches();
      }
    }
    return numeric;
  }
}
