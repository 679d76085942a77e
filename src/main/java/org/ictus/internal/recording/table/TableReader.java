package org.ictus.internal.recording.table;

import java.util.List;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.recording.contents.Limits;
import org.ictus.internal.recording.contents.RawReader;

/** Streams columns of a table. */
final class TableReader implements RawReader {
  private final TableRows rows;
  private final List<TableLayout.Column> columns;
  private final List<RowClock.Skip> skips;
  private final long rowCount;
  private final long firstSample;
  private final double[] values;
  private int nextSkip;
  private long row;
  private long skipped;

  /**
   * Reads {@code rowCount} rows and no more, though the file may have grown since they were
   * counted.
   */
  TableReader(
      TableRows rows,
      List<TableLayout.Column> columns,
      List<RowClock.Skip> skips,
      long rowCount,
      long firstSample) {
    this.firstSample = firstSample;
    this.rows = rows;
    this.columns = columns;
    this.skips = skips;
    this.rowCount = rowCount;
    values = new double[Limits.blockSamples(columns.size()) * columns.size()];
  }

  @Override
  public boolean read(SampleBlock block) {
    if (nextSkip < skips.size() && skips.get(nextSkip).row() == row) {
      skipped += skips.get(nextSkip++).samples();
    }
    long end = nextSkip < skips.size() ? skips.get(nextSkip).row() : rowCount;
    int count = (int) Math.min(end - row, values.length / columns.size());
    for (int sample = 0; sample < count; sample++) {
      if (!rows.next()) {
        throw rows.fault("the file changed while it was read.");
      }
      // Text has no index, but the rows before a seek's target need not be turned into numbers.
      for (int channel = 0;
          channel < columns.size() && row + skipped + sample >= firstSample;
          channel++) {
        values[sample * columns.size() + channel] = rows.value(columns.get(channel));
      }
    }
    block.wrap(values, 0, columns.size(), count);
    block.place(row + skipped, 0, 0);
    row += count;
    return count > 0;
  }

  @Override
  public void close() {
    rows.close();
  }
}
