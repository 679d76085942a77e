package org.ictus.internal.stay.store;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.ictus.internal.common.SafeFiles;
import org.ictus.internal.recording.edf.BdfHeader;

/** Reads and writes the files of one stream's segments. None stays open between two calls. */
record SegmentFiles(RecordFormat format, ZoneId zone) {

  private static final int BATCH_BYTES = 1 << 18;

  /** Adds records at a segment's end. If that fails, the file is as it was. */
  void append(Path file, Segment segment, List<DataRecord> records) throws IOException {
    boolean isNew = segment.records() == 0;
    try (FileChannel out =
        isNew
            ? SafeFiles.open(
                file,
                StandardOpenOption.WRITE,
                StandardOpenOption.CREATE,
                StandardOpenOption.TRUNCATE_EXISTING)
            : FileChannel.open(file, StandardOpenOption.WRITE)) {
      try {
        if (isNew) {
          Disk.write(out, ByteBuffer.wrap(format.header(segment.first(), zone)), 0);
        }
        write(out, segment, records);
        // The count comes last, so that the header never promises more than there is.
        count(out, segment.records() + records.size());
      } catch (IOException e) {
        out.truncate(isNew ? 0 : segment.bytes(format));
        throw e;
      }
    } catch (IOException e) {
      if (isNew) {
        Files.deleteIfExists(file);
      }
      throw e;
    }
  }

  private void write(FileChannel out, Segment segment, List<DataRecord> records)
      throws IOException {
    int batch = Math.min(records.size(), Math.max(1, BATCH_BYTES / format.bytes()));
    ByteBuffer buffer = ByteBuffer.allocate(batch * format.bytes());
    for (int done = 0; done < records.size(); done += batch) {
      buffer.clear();
      for (DataRecord record : records.subList(done, Math.min(records.size(), done + batch))) {
        format.write(record, segment.first(), buffer);
      }
      Disk.write(out, buffer.flip(), segment.position(segment.end() + done, format));
    }
  }

  /** Makes the size and the header agree, as they may not after a crash or in a copy. */
  void mend(Path file, Segment segment) throws IOException {
    try (FileChannel out = FileChannel.open(file, StandardOpenOption.WRITE)) {
      out.truncate(segment.bytes(format));
      count(out, segment.records());
    }
  }

  private static void count(FileChannel out, long records) throws IOException {
    String field = String.format(Locale.ROOT, "%-8d", records);
    Disk.write(out, StandardCharsets.US_ASCII.encode(field), BdfHeader.RECORD_COUNT_AT);
  }

  /** Hands over those of a segment's records that lie from {@code first} up to {@code end}. */
  void read(Path file, Segment segment, long first, long end, Consumer<DataRecord> sink)
      throws IOException {
    try (FileChannel in = FileChannel.open(file)) {
      for (long i = Math.max(first, segment.first()); i < Math.min(end, segment.end()); i++) {
        ByteBuffer stored = ByteBuffer.allocate(format.bytes());
        if (!Disk.read(in, stored, segment.position(i, format))) {
          return;
        }
        sink.accept(format.read(i, stored.array()));
      }
    }
  }

  /** Copies part of a segment into a file of its own, which is whole on the disk or not there. */
  void copy(Path folder, Segment whole, Segment part) throws IOException {
    Path partial = folder.resolve(".cut.partial");
    int batch = Math.max(1, BATCH_BYTES / format.bytes());
    try {
      for (long at = part.first(); at < part.end(); at += batch) {
        var records = new ArrayList<DataRecord>();
        read(whole.file(folder, format), whole, at, Math.min(part.end(), at + batch), records::add);
        append(partial, new Segment(part.first(), at), records);
      }
      Disk.sync(partial);

      Files.move(partial, part.file(folder, format), StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
  }
}
