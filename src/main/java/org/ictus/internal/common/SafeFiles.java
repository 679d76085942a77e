package org.ictus.internal.common;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.UUID;

/** File writes that never leave half a file in place of a whole one. */
public final class SafeFiles {
  private SafeFiles() {}

  /** Writes UTF-8 text as {@link #replace(Path, byte[])} does. */
  public static void replace(Path file, String text) {
    replace(file, text.getBytes(StandardCharsets.UTF_8));
  }

  /** Creates the folder if need be, writes beside the file, then renames over it. */
  public static void replace(Path file, byte[] content) {
    Path target = file.toAbsolutePath();
    if (Files.isDirectory(target)) {
      throw new BadInputException("Cannot write " + file + ": it is a folder. Name a file.");
    }
    Path partial = target.resolveSibling(".ictus-" + UUID.randomUUID() + ".partial");
    try {
      if (Files.exists(target) && !Files.isRegularFile(target)) {
        Files.write(target, content); // A device or a pipe must not be renamed over.
        return;
      }
      Files.createDirectories(Objects.requireNonNull(target.getParent()));
      try {
        Files.write(partial, content, StandardOpenOption.CREATE_NEW);
        try (FileChannel written = FileChannel.open(partial, StandardOpenOption.WRITE)) {
          written.force(true);
        }
        Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(partial);
      }
    } catch (IOException e) {
      throw BadInputException.cannot("write", file, e);
    }
  }
}
