package org.ictus.internal.recording.table;

import java.util.List;

/** Follows a table's rows, to learn their rate and where some are missing. */
interface RowClock {
  /** Takes the rows to be evenly spaced, at a rate that it cannot tell. */
  RowClock NONE = (rows, index) -> {};

  /** So many samples are missing just before this row. */
  record Skip(long row, long samples) {}

  void observe(TableRows rows, long index);

  /** NaN if the rows do not tell. */
  default double rateHz() {
    return Double.NaN;
  }

  /** Whether the times say when rows arrived, and so give the rate only roughly. */
  default boolean comesInBursts() {
    return false;
  }

  /** The rows at which time begins anew. */
  default List<Long> splicedRows() {
    return List.of();
  }

  default List<String> notes() {
    return List.of();
  }

  default List<Skip> skips(double rateHz) {
    return List.of();
  }
}
