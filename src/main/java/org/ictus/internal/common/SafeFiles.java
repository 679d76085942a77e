package org.ictus.internal.common;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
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
  /** Writes what is too large to hold in memory. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private SafeFiles() {}

  /** Writes UTF-8 text as {@link #replace(Path, Content)} does. */
  public static void replace(Path file, String text) {
    replace(file, text.getBytes(StandardCharsets.UTF_8));
  }

  public static void replace(Path file, byte[] content) {
    replace(file, out -> out.write(content));
  }

  /** Creates the folder if need be, writes beside the file, then renames over it. */
  public static void replace(Path file, Content content) {
    replace(file, content, /* secret= */ false);
  }

  /** As {@link #replace(Path, String)}, for a file that only its owner may read. */
  public static void replacePrivately(Path file, String text) {
    replace(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)), /* secret= */ true);
  }

  private static void replace(Path file, Content content, boolean secret) {
    Path target = file.toAbsolutePath();
    if (Files.isDirectory(target)) {
      throw new BadInputException("Cannot write " + file + ": it is a folder. Name a file.");
    }
    Path partial = target.resolveSibling(".ictus-" + UUID.randomUUID() + ".partial");
    try {
      if (Files.exists(target) && !Files.isRegularFile(target)) {
        write(
            target,
            content,
            StandardOpenOption.WRITE); // A device or a pipe must not be renamed over.
        return;
      }
      Files.createDirectories(Objects.requireNonNull(target.getParent()));
      try {
        if (secret) {
          // A temporary file is its owner's alone from the start, on every system.
          Files.move(Files.createTempFile(target.getParent(), ".ictus-", ".partial"), partial);
        }
        write(partial, content, secret ? StandardOpenOption.WRITE : StandardOpenOption.CREATE_NEW);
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

  private static void write(Path file, Content content, StandardOpenOption how) throws IOException {
    try (var out = new BufferedOutputStream(Files.newOutputStream(file, how))) {
      content.writeTo(out);
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    }
  }
}
