package org.ictus.internal.recording.table;

import java.util.List;
import java.util.function.Function;
import org.ictus.internal.recording.contents.Format;

/**
 * How to read the rows of one table.
 *
 * @param firstLine the number of the first line of samples
 * @param timeColumn the column of times or packet numbers, or {@link #NONE}
 * @param timeUnitSeconds one unit of that column; NaN if the header does not say
 * @param statedRateHz NaN unless the lines above the samples give one
 */
record TableLayout(
    Format format,
    Function<String, List<String>> splitter,
    long firstLine,
    RowShape shape,
    List<Column> signals,
    int timeColumn,
    double timeUnitSeconds,
    double statedRateHz,
    List<String> notes) {
  static final int NONE = -1;

  /**
   * A column that holds a signal.
   *
   * @param mayHoldWords true for a marker or other column that is known not to be EEG
   */
  record Column(int index, String label, String unit, boolean mayHoldWords) {}
}
