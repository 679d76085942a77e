package org.ictus.internal.stay.store;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.ictus.internal.common.Period;
import org.ictus.internal.common.SafeFiles;
import org.ictus.internal.stay.Rows;
import org.ictus.internal.stay.Track;

/**
 * One stream's scores or trends on disk: a file for each 24 hours, of rows in time order. A row is
 * its time as a 64-bit float and then a 32-bit float for each of its columns, all little-endian.
 */
record TrackFiles(Track track, List<String> columns, Path folder, double streamStart) {
  static final String SUFFIX = ".rows";

  private static final double DAY_SECONDS = 86_400;
  private static final int READ_BYTES = 1 << 16;

  /** Returns the number of bytes added. A row that a crash left torn is written over. */
  long append(Rows rows) throws IOException {
    var byDay = new TreeMap<Long, ByteBuffer>();
    int room = Math.toIntExact(rows.count() * rowBytes());
    rows.forEach(
        (time, row) ->
            byDay
                .computeIfAbsent(day(time), day -> Rows.buffer(room))
                .putDouble(time)
                .put(row.slice(row.position(), track.bytes())));
    for (Map.Entry<Long, ByteBuffer> day : byDay.entrySet()) {
      try (FileChannel out =
          SafeFiles.open(file(day.getKey()), StandardOpenOption.WRITE, StandardOpenOption.CREATE)) {
        long end = out.size() / rowBytes() * rowBytes();
        try {
          Disk.write(out, day.getValue().flip(), end);
        } catch (IOException e) {
          out.truncate(end);
          throw e;
        }
      }
    }
    return room;
  }

  /** The rows after the period's start and up to its end, which must be finite. */
  void read(Period period, Rows.Sink sink) throws IOException {
    for (long day = day(period.from()); day <= day(period.to()); day++) {
      if (Files.exists(file(day))) {
        try (FileChannel in = FileChannel.open(file(day))) {
          read(
              in,
              firstAfter(in, period.from()),
              firstAfter(in, period.to()),
              inTodaysColumns(sink));
        }
      }
    }
  }

  /** A column that the files lack is NaN. */
  private Rows.Sink inTodaysColumns(Rows.Sink sink) {
    if (columns.equals(track.columns())) {
      return sink;
    }
    int[] places = track.columns().stream().mapToInt(columns::indexOf).toArray();
    ByteBuffer today = Rows.buffer(track.bytes());
    return (time, row) -> {
      today.clear();
      for (int place : places) {
        today.putFloat(place < 0 ? Float.NaN : row.getFloat(row.position() + place * Float.BYTES));
      }
      sink.accept(time, today.flip());
    };
  }

  /** The time of a file's last row; minus infinity if it has none. */
  double lastTime(Path file) throws IOException {
    try (FileChannel in = FileChannel.open(file)) {
      long rows = firstAfter(in, Double.MAX_VALUE);
      return rows == 0 ? Double.NEGATIVE_INFINITY : time(in, rows - 1);
    }
  }

  boolean owns(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.startsWith(prefix()) && name.endsWith(SUFFIX);
  }

  private void read(FileChannel in, long first, long end, Rows.Sink sink) throws IOException {
    int batch = READ_BYTES / rowBytes();

    for (long row = first; row < end; row += batch) {
      ByteBuffer rows = Rows.buffer((int) Math.min(batch, end - row) * rowBytes());
      Disk.read(in, rows, row * rowBytes());
      for (int at = 0, read = rows.position(); at + rowBytes() <= read; at += rowBytes()) {
        sink.accept(rows.getDouble(at), rows.position(at + Double.BYTES));
      }
    }
  }

  private long firstAfter(FileChannel in, double time) throws IOException {
    long low = 0;
    long high = in.size() / rowBytes();
    while (low < high) {
      long middle = (low + high) >>> 1;
      double found = time(in, middle);
      // A power cut can leave zeros at the end of a file.
      if (found > time || (found == 0 && (middle > 0 || streamStart > 0))) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  private double time(FileChannel in, long row) throws IOException {
    ByteBuffer time = Rows.buffer(Double.BYTES);
    Disk.read(in, time, row * rowBytes());
    return time.getDouble(0);
  }

  private long day(double time) {
    return (long) Math.max(0, (time - streamStart) / DAY_SECONDS);
  }

  private Path file(long day) {
    return folder.resolve(String.format(Locale.ROOT, "%s%04d%s", prefix(), day + 1, SUFFIX));
  }

  private String prefix() {
    return track.name().toLowerCase(Locale.ROOT) + "-";
  }

  private int rowBytes() {
    return Double.BYTES + Float.BYTES * columns.size();
  }
}
