package org.ictus.internal.recording.table;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ictus.internal.recording.io.Decimals;

/** The cells of a table's first rows, and what they show of its columns. */
record FirstRows(List<List<String>> rows) {
  private static final int ROWS_TO_SHOW_A_TREND = 20;

  /** A shape that at least one row in this many has is the table's own, and no slip. */
  private static final int COMMON_ONE_IN = 20;

  static final int MIN_SAMPLES_IN_A_ROW = 64;

  List<String> first() {
    return rows.get(0);
  }

  /** The first row with the commonest number of cells filled. Rows for events fill others. */
  List<String> typical() {
    Map<Long, Long> counts =
        rows.stream()
            .collect(
                Collectors.groupingBy(
                    FirstRows::cellsFilled, LinkedHashMap::new, Collectors.counting()));
    long commonest = Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
    return rows.stream().filter(row -> cellsFilled(row) == commonest).findFirst().orElseThrow();
  }

  /** The fewest cells that rows commonly have. */
  int narrowest() {
    return IntStream.range(0, Math.min(rows.size(), 2 * COMMON_ONE_IN))
        .map(i -> rows.get(i).size())
        .distinct()
        .filter(size -> isCommon(row -> row.size() == size))
        .min()
        .orElse(first().size());
  }

  boolean isCommon(Predicate<List<String>> shape) {
    long count = rows.stream().filter(shape).count();
    return count > 1 && count * COMMON_ONE_IN >= rows.size();
  }

  /** Whether there are a few long rows, as when each is a channel. */
  boolean looksTransposed() {
    return first().size() >= Math.max(MIN_SAMPLES_IN_A_ROW, 4 * rows.size());
  }

  boolean risesSteadily(int column) {
    double[] values = values(column);
    return values.length >= ROWS_TO_SHOW_A_TREND
        && values[values.length - 1] > values[0]
        && IntStream.range(1, values.length).allMatch(i -> values[i] >= values[i - 1])
        && Arrays.stream(values).distinct().count() > values.length / 20;
  }

  /** Whether a column counts packets: up by one or two a row, but for laps and losses. */
  boolean counts(int column) {
    double[] values = values(column);
    return values.length >= ROWS_TO_SHOW_A_TREND
        && DoubleStream.of(1, 2)
            .anyMatch(
                step ->
                    IntStream.range(1, values.length)
                            .filter(i -> values[i] - values[i - 1] == step)
                            .count()
                        > 0.9 * values.length);
  }

  /** One unit of a column of Unix times, in seconds or milliseconds; NaN for any other column. */
  double unixUnitSeconds(int column) {
    return DoubleStream.of(1, 1e-3)
        .filter(
            unit ->
                rows.stream()
                    .allMatch(
                        row ->
                            column < row.size()
                                && Cells.isUnixTime(Decimals.parse(row.get(column)) * unit)))
        .findFirst()
        .orElse(Double.NaN);
  }

  double[] values(int column) {
    return rows.stream()
        .mapToDouble(row -> column < row.size() ? Cells.time(row.get(column)) : Double.NaN)
        .toArray();
  }

  private static long cellsFilled(List<String> row) {
    return row.stream().filter(cell -> !cell.isEmpty()).count();
  }
}
