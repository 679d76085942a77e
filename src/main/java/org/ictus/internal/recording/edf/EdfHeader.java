package org.ictus.internal.recording.edf;

import java.time.LocalDateTime;
import java.util.List;
import org.ictus.internal.recording.contents.Format;
import org.jspecify.annotations.Nullable;

/**
 * The header of an EDF or BDF file, checked against the file's size. The patient's field is never
 * read, so no name can reach any output.
 *
 * @param records the whole data records that the file really holds
 * @param ownRateHz the exact rate of a file that Ictus recorded, which the eight characters of the
 *     record's duration cannot always give; NaN for any other file
 */
record EdfHeader(
    Format format,
    int bytesPerSample,
    @Nullable LocalDateTime start,
    long records,
    double recordSeconds,
    long recordBytes,
    double ownRateHz,
    List<EdfSignal> signals,
    List<String> notes) {
  static final int BLOCK_BYTES = 256;

  /** Where a data record begins in the file. */
  long position(long record) {
    return BLOCK_BYTES * (signals.size() + 1L) + record * recordBytes;
  }

  boolean recordedByIctus() {
    return !Double.isNaN(ownRateHz);
  }

  boolean discontinuous() {
    return format == Format.EDF_PLUS_D || format == Format.BDF_PLUS_D;
  }
}
