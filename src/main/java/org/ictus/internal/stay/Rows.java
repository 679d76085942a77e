package org.ictus.internal.stay;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.ictus.internal.common.Period;

/**
 * The latest rows of a time and some bytes, in time order. It grows to its capacity and then
 * forgets the oldest. The caller locks.
 */
public final class Rows {
  /** Takes a row, which is read from the buffer's position and is valid only during the call. */
  @FunctionalInterface
  public interface Sink {
    void accept(double time, ByteBuffer row);
  }

  private static final int FIRST_ROOM = 8;

  private final int width;
  private final int capacity;
  private double[] times;
  private ByteBuffer rows;
  private long count;

  public Rows(Track track, int capacity) {
    this(track.bytes(), capacity);
  }

  private Rows(int width, int capacity) {
    this.width = width;
    this.capacity = capacity;
    times = new double[Math.min(FIRST_ROOM, capacity)];
    rows = buffer(times.length * width);
  }

  /** A buffer in the byte order of all rows. */
  public static ByteBuffer buffer(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Adds a row, and returns where the caller is to put its bytes. */
  public ByteBuffer add(double time) {
    if (count == times.length && count < capacity) {
      times = Arrays.copyOf(times, (int) Math.min(2 * count, capacity));
      rows = buffer(times.length * width).put(rows.clear());
    }
    int slot = slot(count++);
    times[slot] = time;
    return rows.position(slot * width);
  }

  /** How many rows were ever added. */
  public long count() {
    return count;
  }

  /** The time of the oldest row that is held; infinite if there is none. */
  public double oldestTime() {
    return count == 0 ? Double.POSITIVE_INFINITY : times[slot(oldest())];
  }

  /** Whether it has forgotten none. */
  public boolean isWhole() {
    return count <= capacity;
  }

  /** A copy of the rows after the period's start and up to its end, to read without the lock. */
  public Rows during(Period period) {
    return copy(firstAfter(period.from()), firstAfter(period.to()));
  }

  /** A copy of those rows still held that came after the first {@code known}. */
  public Rows since(long known) {
    return copy(Math.max(known, oldest()), count);
  }

  public void forEach(Sink sink) {
    for (long i = oldest(); i < count; i++) {
      sink.accept(times[slot(i)], rows.position(slot(i) * width));
    }
  }

  private Rows copy(long first, long end) {
    var copy = new Rows(width, (int) Math.max(1, end - first));
    for (long i = first; i < end; i++) {
      copy.add(times[slot(i)]).put(rows.slice(slot(i) * width, width));
    }
    return copy;
  }

  private long firstAfter(double time) {
    long low = oldest();
    long high = count;
    while (low < high) {
      long middle = (low + high) >>> 1;
      if (times[slot(middle)] > time) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  private long oldest() {
    return Math.max(0, count - capacity);
  }

  private int slot(long index) {
    return (int) (index % capacity);
  }
}
