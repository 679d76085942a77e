package org.ictus.internal.stay.store;

import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;
import org.ictus.internal.common.Period;

/**
 * One BDF+ file of a stream. Its name is its start in UTC, and its size says how long it is, so a
 * listing of the folder is the whole index, and no crash can leave the two at odds.
 *
 * @param end the record after its last
 */
record Segment(long first, long end) {
  static final String SUFFIX = ".bdf";

  private static final DateTimeFormatter NAME =
      DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss.SSSX", Locale.ROOT).withZone(ZoneOffset.UTC);

  static String name(double time) {
    return NAME.format(Period.instant(time));
  }

  /** The segment in this file; empty if its name is not a segment's, or it has no whole record. */
  static Optional<Segment> of(Path file, RecordFormat format) {
    String name = String.valueOf(file.getFileName());
    if (!name.matches("\\d{8}T\\d{6}\\.\\d{3}Z\\" + SUFFIX)) {
      return Optional.empty();
    }
    double start = Period.seconds(NAME.parse(name.replace(SUFFIX, ""), Instant::from));
    long first = Math.round((start - format.time(0)) / format.seconds());
    long records = (file.toFile().length() - format.headerBytes()) / format.bytes();
    return records > 0 ? Optional.of(new Segment(first, first + records)) : Optional.empty();
  }

  long records() {
    return end - first;
  }

  long bytes(RecordFormat format) {
    return position(end, format);
  }

  long position(long record, RecordFormat format) {
    return format.headerBytes() + (record - first) * format.bytes();
  }

  Period period(RecordFormat format) {
    return new Period(format.time(first), format.time(end));
  }

  Path file(Path folder, RecordFormat format) {
    return folder.resolve(name(format.time(first)) + SUFFIX);
  }
}
