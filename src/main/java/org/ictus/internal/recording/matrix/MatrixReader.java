package org.ictus.internal.recording.matrix;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.recording.contents.Gap;
import org.ictus.internal.recording.contents.Limits;
import org.ictus.internal.recording.contents.RawReader;

/** Streams columns of a {@link SampleMatrix}. */
final class MatrixReader implements RawReader {
  private final Rows rows;
  private final long rowCount;
  private final NavigableMap<Long, Long> sampleOfRow;
  private final int[] columns;
  private final double[] gains;
  private final int blockRows;
  private final double[] values;
  private long row;

  MatrixReader(
      Rows.Store store,
      List<SampleMatrix.Column> all,
      NavigableMap<Long, Long> sampleOfRow,
      int[] columns,
      long firstSample) {
    this.sampleOfRow = sampleOfRow;
    this.columns = columns;
    rowCount = store.count();
    gains = Arrays.stream(columns).mapToDouble(column -> all.get(column).gain()).toArray();
    blockRows = Limits.blockSamples(all.size());
    values = new double[blockRows * columns.length];
    row = Math.min(rowCount, Gap.rowAt(sampleOfRow, firstSample));
    rows = store.opener().get();
  }

  @Override
  public boolean read(SampleBlock block) {
    long end = Objects.requireNonNullElse(sampleOfRow.higherKey(row), rowCount);
    int count = (int) Math.min(end - row, blockRows);
    if (count == 0) {
      return false;
    }
    rows.read(row, count, columns, values);
    for (int sample = 0, at = 0; sample < count; sample++) {
      for (double gain : gains) {
        values[at++] *= gain;
      }
    }
    Map.Entry<Long, Long> run = sampleOfRow.floorEntry(row);
    block.wrap(values, 0, columns.length, count);
    block.place(run.getValue() + row - run.getKey(), 0, 0);
    row += count;
    return true;
  }

  @Override
  public void close() {
    rows.close();
  }
}
