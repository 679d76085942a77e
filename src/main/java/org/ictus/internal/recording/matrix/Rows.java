package org.ictus.internal.recording.matrix;

import java.util.function.Supplier;

/** Reads stored values, where a row is one sample and a column is one channel. For one thread. */
public interface Rows extends AutoCloseable {
  /**
   * Puts these columns of {@code count} rows into {@code values}, row by row. No call goes back
   * before the end of the last.
   */
  void read(long firstRow, int count, int[] columns, double[] values);

  @Override
  void close();

  /** So many rows, and the way to read them. */
  record Store(long count, Supplier<Rows> opener) {}
}
