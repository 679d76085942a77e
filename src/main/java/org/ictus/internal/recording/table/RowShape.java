package org.ictus.internal.recording.table;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ictus.internal.recording.io.Separator;

/**
 * How many cells a table's rows may have.
 *
 * @param width how many columns the table has
 * @param least the cells that every row needs; those after them are usually empty, and may be left
 *     out
 * @param longRowsAreUsual whether the first rows show that cells past the last column are no slip
 * @param usuallyEmpty the columns that only a row for an event fills
 */
record RowShape(int width, int least, boolean longRowsAreUsual, Set<Integer> usuallyEmpty) {
  static RowShape of(FirstRows rows, int width, List<TableLayout.Column> signals, int timeColumn) {
    List<String> typical = rows.typical();
    int needed = 1 + Math.max(timeColumn, signals.get(signals.size() - 1).index());
    return new RowShape(
        width,
        Math.max(needed, Math.min(width, Separator.filled(typical))),
        rows.isCommon(row -> Separator.filled(row) > width),
        IntStream.range(0, width)
            .filter(column -> column >= typical.size() || typical.get(column).isEmpty())
            .boxed()
            .collect(Collectors.toSet()));
  }
}
