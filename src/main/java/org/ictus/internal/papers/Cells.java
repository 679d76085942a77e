package org.ictus.internal.papers;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.report.Chart;
import org.ictus.internal.report.Table;

/** A study's measured cells, and the ways to show them. */
public record Cells(List<Cell> all) {
  public Cells {
    all = List.copyOf(all);
  }

  public Cells where(Predicate<Cell> chosen) {
    return new Cells(all.stream().filter(chosen).toList());
  }

  /** The cells of each protocol, in the order in which they come. */
  Map<String, Cells> byProtocol() {
    var groups = new LinkedHashMap<String, Cells>();
    distinct(Cell::protocol)
        .forEach(name -> groups.put(name, where(cell -> cell.protocol().equals(name))));
    return groups;
  }

  /** Published beside measured accuracy, with a pair of bars for each cell. */
  public Chart bars(String title, Function<Cell, String> category) {
    var chart = new Chart(title, "", "accuracy, % (whiskers: ± sd)");
    chart.categories(all.stream().map(category).toList()).yRange(0, 100);
    if (all.stream().anyMatch(cell -> !Double.isNaN(cell.published()))) {
      chart.bars("published", values(Cell::published));
    }
    return chart.bars("measured", values(Cell::mean), values(Cell::sd));
  }

  /** Every published cell against its measure. */
  Chart agreement(String title) {
    Cells printed = where(cell -> !Double.isNaN(cell.published()));
    double[] ends = {Arrays.stream(printed.values(Cell::published)).min().orElse(0), 100};
    return new Chart(title, "published, %", "measured, %")
        .points("one cell", printed.values(Cell::published), printed.values(Cell::mean))
        .dashed("equal", ends, ends);
  }

  /** A line a cell. */
  Table listing() {
    var table = new Table("row", "column", "published", "measured", "sd", "difference");
    for (Cell cell : all) {
      double difference = Numbers.rounded(cell.mean() - cell.published(), 2) + 0.0;
      table.row(
          cell.row(),
          cell.column(),
          number(cell.published()),
          number(cell.mean()),
          number(cell.sd()),
          (difference > 0 ? "+" : "") + number(difference));
    }
    return table;
  }

  /** Rows and columns as the paper sets them; a listing where that would be mostly empty. */
  Table grid() {
    List<String> columns = distinct(Cell::column);
    List<String> rows = distinct(Cell::row);
    if (2 * all.size() <= rows.size() * columns.size() || columns.size() > 12) {
      return listing();
    }
    var table = new Table(Stream.concat(Stream.of(""), columns.stream()).toList());
    for (String row : rows) {
      Cells ofRow = where(cell -> cell.row().equals(row));
      table.row(ofRow.line(row, columns, Cells::withSpread));
      if (ofRow.all.stream().anyMatch(cell -> !Double.isNaN(cell.published()))) {
        table.aside(ofRow.line("published", columns, cell -> number(cell.published())));
      }
    }
    return table;
  }

  private List<String> line(String name, List<String> columns, Function<Cell, String> text) {
    Stream<String> cells =
        columns.stream()
            .map(column -> all.stream().filter(cell -> cell.column().equals(column)).findFirst())
            .map(cell -> cell.map(text).orElse(""));
    return Stream.concat(Stream.of(name), cells).toList();
  }

  private static String withSpread(Cell cell) {
    if (Double.isNaN(cell.mean())) {
      return "-";
    }
    return Numbers.fixed(cell.mean(), 1)
        + (Double.isNaN(cell.sd()) ? "" : " ± " + Numbers.fixed(cell.sd(), 1));
  }

  private static String number(double value) {
    return Double.isNaN(value) ? "-" : Numbers.fixed(value, 2);
  }

  private List<String> distinct(Function<Cell, String> part) {
    return all.stream().map(part).distinct().toList();
  }

  private double[] values(ToDoubleFunction<Cell> part) {
    return all.stream().mapToDouble(part).toArray();
  }
}
