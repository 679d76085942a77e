package org.ictus.internal.stay.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Folders;
import org.ictus.internal.common.Period;
import org.ictus.internal.stay.Rows;
import org.ictus.internal.stay.Timeline;
import org.ictus.internal.stay.Track;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * One stream's folder and its index. One thread changes it, and any may read it. Its files keep the
 * times with which they were {@link #written}, wherever the stream has been placed since.
 */
final class StoredStream {
  /** Padding costs as much disk as signal, so a longer gap begins a new segment. */
  private static final double LONGEST_PADDING_SECONDS = 30;

  private final Path folder;
  private final StreamFile description;
  private final Timeline written;
  private final RecordFormat format;
  private final SegmentFiles files;
  private final NavigableMap<Long, Segment> segments = new ConcurrentSkipListMap<>();
  private volatile Timeline placed;
  private volatile double claimedStart;
  private volatile double end;
  private long trackBytes;

  /** The segment that may still grow. */
  private @Nullable Segment open;

  StoredStream(Path folder, Timeline written, StreamFile description) {
    this.folder = folder;
    this.description = description;
    this.written = written;
    placed = written;
    claimedStart = written.start();
    format = new RecordFormat(written);
    files = new SegmentFiles(format, ZoneId.systemDefault());
    end = written.start();
  }

  static StoredStream load(Path folder) throws IOException {
    StreamFile description = StreamFile.read(folder);
    var stream = new StoredStream(folder, description.timeline(), description);
    for (Path file : Folders.children(folder)) {
      Segment.of(file, stream.format).ifPresent(stream::index);
      if (stream.track(Track.SCORES).owns(file)) {
        stream.reach(stream.track(Track.SCORES).lastTime(file));
      }
      stream.trackBytes += file.toString().endsWith(TrackFiles.SUFFIX) ? Files.size(file) : 0;
    }
    stream.findLastSample();
    return stream;
  }

  private void index(Segment segment) {
    Map.Entry<Long, Segment> before = segments.floorEntry(segment.first());
    // A crash in the middle of a cut leaves a part beside its whole.
    if (before == null || before.getValue().end() <= segment.first()) {
      segments.put(segment.first(), segment);
    }
  }

  /** The last record may end in padding, which is no part of the stream. */
  private void findLastSample() {
    if (!segments.isEmpty()) {
      long last = segments.lastEntry().getValue().end() - 1;
      read(last, last + 1, record -> reach(written.time(endSample(record))));
    }
  }

  private long endSample(DataRecord record) {
    int[] gaps = record.gaps();
    boolean padded = gaps.length > 0 && gaps[gaps.length - 1] == format.samples();
    return record.index() * format.samples() + (padded ? gaps[gaps.length - 2] : format.samples());
  }

  private void reach(double time) {
    end = Math.max(end, time);
  }

  Path folder() {
    return folder;
  }

  /** Where it lies now. */
  Timeline timeline() {
    return placed;
  }

  Timeline written() {
    return written;
  }

  StoredStay.Placement placement() {
    return new StoredStay.Placement(claimedStart, placed.start(), placed.pace());
  }

  void place(StoredStay.Placement at) {
    claimedStart = at.claimed();
    placed = written.placed(at.start(), at.pace());
  }

  /** Where a period of its files lies now. */
  Period placed(Period asWritten) {
    return written.on(placed, asWritten);
  }

  /**
   * How long monitors had run on the folder when a segment was whole; 0 if that was not counted.
   */
  double runSeconds(Segment segment) {
    return Double.isNaN(description.runS())
        ? 0
        : description.runS() + segment.end() * format.seconds();
  }

  RecordFormat format() {
    return format;
  }

  /** As far as anything of the stream is on disk. */
  Period period() {
    return placed(new Period(written.start(), end));
  }

  List<Segment> segments() {
    return List.copyOf(segments.values());
  }

  boolean isOpen(Segment segment) {
    return segment.equals(open);
  }

  long bytes() {
    return trackBytes + segments.values().stream().mapToLong(s -> s.bytes(format)).sum();
  }

  TrackFiles track(Track track) {
    return new TrackFiles(track, description.columns(track), folder, written.start());
  }

  /** Hands over the stored records from {@code first} up to {@code end}, in order. */
  void read(long first, long end, Consumer<DataRecord> sink) {
    long from = Objects.requireNonNullElse(segments.floorKey(first), first);
    for (Segment segment : segments.subMap(from, Math.max(from, end)).values()) {
      Path file = segment.file(folder, format);
      try {
        files.read(file, segment, first, end, sink);
      } catch (NoSuchFileException deleted) {
        LoggerFactory.getLogger(StoredStream.class).debug("{} has gone", file);
      } catch (IOException e) {
        throw BadInputException.cannot("read", file, e);
      }
    }
  }

  /** Stores records, which come in order. Those that are stored already are passed over. */
  void append(List<DataRecord> records, long segmentRecords) throws IOException {
    requireFolder();
    long stored = segments.isEmpty() ? Long.MIN_VALUE : segments.lastEntry().getValue().end();
    var run = new ArrayList<DataRecord>();
    for (DataRecord record : records.stream().filter(r -> r.index() >= stored).toList()) {
      Segment growing = open;
      if (growing == null
          || record.index() - growing.first() >= segmentRecords
          || (record.index() - growing.end() - run.size()) * format.seconds()
              > LONGEST_PADDING_SECONDS) {
        extend(run);
        growing = new Segment(record.index(), record.index());
        open = growing;
      }
      pad(run, growing.end() + run.size(), record);
      run.add(record);
    }
    extend(run);
  }

  private void pad(List<DataRecord> run, long from, DataRecord next) {
    if (from < next.index()) {
      byte[] held = format.newSamples();
      format.hold(next.bytes(), 0, held, 0, format.samples());
      for (long index = from; index < next.index(); index++) {
        run.add(new DataRecord(index, held, new int[] {0, format.samples()}));
      }
    }
  }

  /** After a failure, the next records begin a new segment. */
  private void extend(List<DataRecord> run) throws IOException {
    Segment before = open;
    if (before != null && !run.isEmpty()) {
      open = null;
      files.append(before.file(folder, format), before, run);
      open = new Segment(before.first(), before.end() + run.size());
      segments.put(before.first(), open);
      reach(written.time(endSample(run.get(run.size() - 1))));
      run.clear();
    }
  }

  void append(Track track, Rows rows) throws IOException {
    if (rows.count() > 0) {
      requireFolder();
      trackBytes += track(track).append(rows);
    }
  }

  private void requireFolder() throws IOException {
    if (!Files.exists(folder.resolve(StreamFile.NAME))) {
      // It is new, or someone has deleted it.
      segments.clear();
      open = null;
      trackBytes = 0;
      description.write(folder);
    }
  }

  /** Puts on the disk the EEG of a period, which the system may still hold in memory. */
  void sync(Period period) throws IOException {
    for (Segment segment : segments.values()) {
      if (placed(segment.period(format)).overlaps(period)) {
        Disk.sync(folder.resolve(StreamFile.NAME));
        Disk.sync(segment.file(folder, format));
      }
    }
  }

  /** No more records will come. */
  void close() {
    open = null;
  }

  /** Mends the segment that was being written when the last monitor died. */
  void mend() throws IOException {
    if (!segments.isEmpty()) {
      Segment last = segments.lastEntry().getValue();
      files.mend(last.file(folder, format), last);
    }
  }

  /** Deletes all of a segment but what lies in the clips, and returns the bytes that this frees. */
  long cut(Segment segment, List<Period> clips) throws IOException {
    List<Segment> parts =
        Files.exists(segment.file(folder, format)) ? parts(segment, clips) : List.of();
    if (parts.equals(List.of(segment))) {
      return 0;
    }
    // Last to first: a part that begins with the segment takes the place of its file.
    for (int i = parts.size() - 1; i >= 0; i--) {
      files.copy(folder, segment, parts.get(i));
      segments.put(parts.get(i).first(), parts.get(i));
    }
    if (segments.remove(segment.first(), segment)) {
      Files.deleteIfExists(segment.file(folder, format));
    }
    return segment.bytes(format) - parts.stream().mapToLong(part -> part.bytes(format)).sum();
  }

  private List<Segment> parts(Segment segment, List<Period> clips) {
    double start = format.time(0);
    List<Period> inRecords =
        segment
            .period(format)
            .parts(clips.stream().map(clip -> placed.on(written, clip)).toList())
            .stream()
            .map(
                clip ->
                    new Period(
                        Math.floor((clip.from() - start) / format.seconds() + 1e-3),
                        Math.ceil((clip.to() - start) / format.seconds() - 1e-3)))
            .filter(records -> records.seconds() > 0)
            .toList();
    return Period.union(inRecords).stream()
        .map(part -> new Segment((long) part.from(), (long) part.to()))
        .toList();
  }
}
