package org.ictus.internal.recording.xdf;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.ictus.internal.recording.contents.Limits;
import org.jspecify.annotations.Nullable;

/** What one pass over an XDF file learns of a stream: its samples' times, or its markers. */
final class XdfStream {
  /** Time stamps jitter, and amplifiers send in bursts; only a longer step is a gap. */
  private static final double BREAK_SECONDS = 1;

  /** How many clock offsets to either side of a place in the file may belong to it. */
  private static final int OFFSETS_NEARBY = 4;

  private static final int ROWS_BETWEEN_BOOKMARKS = 8192;

  /** A time on the sender's clock, and where in the file it was found. */
  record Stamp(double seconds, long position) {}

  /** Samples with no break between them. */
  record Run(long firstRow, long rows, Stamp first, Stamp last) {}

  record Marker(Stamp time, String text) {}

  private record Offset(long position, double senderSeconds, double seconds) {}

  final long id;
  final StreamHeader header;
  private final Path file;
  private final List<Run> runs = new ArrayList<>();
  private final List<Marker> markers = new ArrayList<>();
  private final List<Offset> offsets = new ArrayList<>();
  private final NavigableMap<Long, Long> chunkOfRow = new TreeMap<>();
  private boolean afterDamage;
  private long rows;
  private long runStart;
  private Stamp runFirst = new Stamp(0, 0);
  private double lastSeconds;
  private long lastPosition;

  XdfStream(Path file, long id, StreamHeader header) {
    this.file = file;
    this.id = id;
    this.header = header;
  }

  void readOffset(XdfChunks chunk) {
    var offset = new Offset(chunk.start(), chunk.float64(), chunk.float64());
    if (Double.isFinite(offset.senderSeconds + offset.seconds)
        && offsets.size() < Limits.MAX_EVENTS) {
      offsets.add(offset);
    }
  }

  void skipSamples(XdfChunks chunk) {
    for (long left = chunk.count(); left > 0; left--) {
      chunk.stamp();
      if (header.holdsText()) {
        header.channels().forEach(channel -> chunk.skip(chunk.count()));
      } else {
        chunk.skip((long) header.valueType().bytes * header.channels().size());
      }
    }
  }

  /** Makes the next time stamp size a gap, however short. */
  void mayHaveLostSamples() {
    afterDamage = true;
  }

  /**
   * A row at or before this one that begins a chunk, and where that chunk is; null if there are no
   * rows.
   */
  Map.@Nullable Entry<Long, Long> bookmarkBefore(long row) {
    return chunkOfRow.floorEntry(row);
  }

  void readSamples(XdfChunks chunk) {
    if (chunkOfRow.isEmpty() || rows - chunkOfRow.lastKey() >= ROWS_BETWEEN_BOOKMARKS) {
      chunkOfRow.put(rows, chunk.start());
    }
    double period = header.rateHz() > 0 ? 1 / header.rateHz() : 0;
    for (long left = chunk.count(); left > 0; left--, rows++) {
      double stamp = chunk.stamp();
      double seconds = Double.isFinite(stamp) ? stamp : lastSeconds + period;
      boolean breaks =
          period > 0
              && !header.holdsText()
              && Math.abs(seconds - lastSeconds - period)
                  > (afterDamage ? period / 2 : BREAK_SECONDS);
      afterDamage &= !Double.isFinite(stamp);
      if (rows == 0 || breaks) {
        if (rows > 0) {
          runs.add(currentRun());
          Limits.checkEvents(file, runs.size(), "gaps");
        }
        runStart = rows;
        runFirst = new Stamp(seconds, chunk.start());
      }
      lastSeconds = seconds;
      lastPosition = chunk.start();
      if (header.holdsText()) {
        readMarker(chunk);
      } else {
        chunk.skip((long) header.valueType().bytes * header.channels().size());
      }
    }
  }

  long rows() {
    return rows;
  }

  List<Run> runs() {
    return rows == 0 ? List.of() : Stream.concat(runs.stream(), Stream.of(currentRun())).toList();
  }

  List<Marker> markers() {
    return markers;
  }

  /**
   * A time on the recorder's clock. A sender that restarts begins its clock anew, so the offset is
   * sought near the same place in the file, and only then by time.
   */
  double recorderSeconds(Stamp stamp) {
    int after =
        -Collections.binarySearch(
                offsets,
                new Offset(stamp.position, 0, 0),
                Comparator.comparingLong(Offset::position))
            - 1;
    return stamp.seconds
        + offsets
            .subList(
                Math.max(0, after - OFFSETS_NEARBY),
                Math.min(offsets.size(), after + OFFSETS_NEARBY))
            .stream()
            .min(
                Comparator.comparingDouble(
                    offset -> Math.abs(offset.senderSeconds - stamp.seconds)))
            .map(Offset::seconds)
            .orElse(0.0);
  }

  private Run currentRun() {
    return new Run(runStart, rows - runStart, runFirst, new Stamp(lastSeconds, lastPosition));
  }

  private void readMarker(XdfChunks chunk) {
    var parts = new ArrayList<String>();
    for (int i = 0; i < header.channels().size(); i++) {
      parts.add(chunk.text(chunk.count()));
    }
    String text = String.join(" ", parts).strip();
    markers.add(
        new Marker(
            new Stamp(lastSeconds, lastPosition), text.substring(0, Math.min(text.length(), 400))));
    Limits.checkEvents(file, markers.size(), "markers");
  }
}
