package org.ictus.internal.stay.store;

import java.nio.file.Path;
import java.util.function.LongSupplier;

/** The room on the disk of a state folder. */
public record Volume(long totalBytes, LongSupplier freeBytes) {
  private static final long RESERVE_BYTES = 50_000_000;

  public static Volume of(Path folder) {
    return new Volume(folder.toFile().getTotalSpace(), folder.toFile()::getUsableSpace);
  }

  /** Left free for the journal, which matters more than the EEG. */
  long reserveBytes() {
    return Math.min(RESERVE_BYTES, totalBytes / 10);
  }

  /** What EEG may take. */
  long spareBytes() {
    return freeBytes.getAsLong() - reserveBytes();
  }
}
