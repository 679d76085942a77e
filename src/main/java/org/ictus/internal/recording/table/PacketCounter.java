package org.ictus.internal.recording.table;

import java.util.ArrayList;
import java.util.List;
import org.ictus.internal.recording.contents.Limits;

/** Finds lost packets by an eight-channel Cyton's one-byte counter. */
final class PacketCounter implements RowClock {
  private static final int LAP = 256;

  private final List<Skip> skips = new ArrayList<>();
  private long previous;
  private long rowCount;

  @Override
  public void observe(TableRows rows, long index) {
    long counter = (long) rows.time(/* required= */ true);
    int step = Math.floorMod(counter - previous, LAP);
    if (index > 0 && step > 1 && skips.size() < Limits.MAX_EVENTS) {
      skips.add(new Skip(index, step - 1));
    }
    previous = counter;
    rowCount++;
  }

  /** None if the column jumps so often that it cannot be that counter. */
  @Override
  public List<Skip> skips(double rateHz) {
    return skips.size() > rowCount / 4 ? List.of() : skips;
  }
}
