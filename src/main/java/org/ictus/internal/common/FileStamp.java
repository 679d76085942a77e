package org.ictus.internal.common;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What changes when a file is written or replaced. */
public record FileStamp(@Nullable Object fileKey, Instant modified, long size) {
  /** Empty if there is no such file. */
  public static Optional<FileStamp> of(Path file) {
    try {
      var seen = Files.readAttributes(file, BasicFileAttributes.class);
      return Optional.of(
          new FileStamp(seen.fileKey(), seen.lastModifiedTime().toInstant(), seen.size()));
    } catch (IOException absent) {
      return Optional.empty();
    }
  }
}
