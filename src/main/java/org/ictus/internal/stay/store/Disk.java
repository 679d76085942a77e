package org.ictus.internal.stay.store;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.ictus.internal.common.SafeFiles;
import org.slf4j.LoggerFactory;

/** Whole reads and writes at a place in a file. */
final class Disk {
  private Disk() {}

  static void write(FileChannel out, ByteBuffer bytes, long position) throws IOException {
    while (bytes.hasRemaining()) {
      out.write(bytes, position + bytes.position());
    }
  }

  /** Returns false if the file ends first. */
  static boolean read(FileChannel in, ByteBuffer bytes, long position) throws IOException {
    while (bytes.hasRemaining()) {
      if (in.read(bytes, position + bytes.position()) < 0) {
        return false;
      }
    }
    return true;
  }

  /**
   * Makes the journal if it is missing, and shuts others out of it. SQLite's side files take after
   * it.
   */
  static void keepPrivate(Path journal) throws IOException {
    // Closing a channel to a file that SQLite has open would free SQLite's locks on it.
    if (!Files.exists(journal)) {
      SafeFiles.open(journal, StandardOpenOption.CREATE, StandardOpenOption.WRITE).close();
    }
    for (String suffix : List.of("", "-wal", "-shm")) {
      shutOthersOut(journal.resolveSibling(journal.getFileName() + suffix));
    }
  }

  /** Does nothing where the file system has no such notion. */
  static void shutOthersOut(Path path) {

    if (Files.getFileAttributeView(path, PosixFileAttributeView.class) != null) {
      try {
        Files.setPosixFilePermissions(
            path,
            PosixFilePermissions.fromString(Files.isDirectory(path) ? "rwx------" : "rw-------"));
      } catch (IOException e) {
        LoggerFactory.getLogger(Disk.class).debug("{} keeps its permissions", path, e);
      }
    }
  }

  static void sync(Path file) throws IOException {
    try (FileChannel written = FileChannel.open(file, StandardOpenOption.WRITE)) {
      written.force(true);
    }
  }
}
