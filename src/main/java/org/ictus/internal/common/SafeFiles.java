package org.ictus.internal.common;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;

/**
 * Writes files that only their owner can read, and never leaves half a file in place of a whole
 * one.
 */
public final class SafeFiles {
  /** Writes what is too large to hold in memory. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private enum Readers {
    OWNER,
    /** The owner of a new file, and whoever was let read a file that is replaced. */
    OWNER_OR_AS_BEFORE,
    /** As the system's defaults have it. */
    ANYONE
  }

  private SafeFiles() {}

  /** Opens a file. If that creates it, only its owner can read it. */
  public static FileChannel open(Path file, OpenOption... options) throws IOException {
    return FileChannel.open(file, Set.of(options), mode(file, "rw-------"));
  }

  /** None where files have no modes, as on Windows. They then inherit their folder's access. */
  static FileAttribute<?>[] mode(Path path, String mode) {
    return path.getFileSystem().supportedFileAttributeViews().contains("posix")
        ? new FileAttribute<?>[] {
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(mode))
        }
        : new FileAttribute<?>[0];
  }

  /** Writes UTF-8 text as {@link #replace(Path, Content)} does. */
  public static void replace(Path file, String text) {
    replace(file, text.getBytes(StandardCharsets.UTF_8));
  }

  public static void replace(Path file, byte[] content) {
    replace(file, out -> out.write(content));
  }

  /**
   * Creates the folder if need be, writes beside the file, then renames over it. A file that is
   * replaced keeps its permissions, and a link to one stays a link.
   */
  public static void replace(Path file, Content content) {
    replace(file, content, Readers.OWNER_OR_AS_BEFORE);
  }

  /** As {@link #replace(Path, String)}, for a secret, whatever the old file's permissions were. */
  public static void replacePrivately(Path file, String text) {
    replace(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)), Readers.OWNER);
  }

  /** As {@link #replace(Path, String)}, for output that another account is meant to collect. */
  public static void replaceReadably(Path file, String text) {
    replace(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)), Readers.ANYONE);
  }

  /** Whether only its owner has access. Where files have no modes, the folder's rules decide. */
  public static boolean isPrivate(Path file) throws IOException {
    var view = Files.getFileAttributeView(file, PosixFileAttributeView.class);
    return view == null
        || view.readAttributes().permissions().stream()
            .allMatch(permission -> permission.name().startsWith("OWNER"));
  }

  private static void replace(Path file, Content content, Readers readers) {
    Path target = file.toAbsolutePath();
    if (Files.isDirectory(target)) {
      throw new BadInputException("Cannot write " + file + ": it is a folder. Name a file.");
    }
    try {
      if (!Files.exists(target)) {
        writeAndRename(target, content, readers);
      } else if (Files.isRegularFile(target)) {
        writeAndRename(target.toRealPath(), content, readers);
      } else {
        // A device or a pipe must not be renamed over.
        write(target, content, StandardOpenOption.WRITE);
      }
    } catch (IOException e) {
      throw BadInputException.cannot("write", file, e);
    }
  }

  private static void writeAndRename(Path target, Content content, Readers readers)
      throws IOException {
    Path folder = Objects.requireNonNull(target.getParent());
    boolean replaces = Files.exists(target);
    // A temporary file is its owner's alone from the start, on every system.
    Path partial =
        readers == Readers.ANYONE && !replaces
            ? Files.createFile(
                Files.createDirectories(folder).resolve(".ictus-" + UUID.randomUUID() + ".partial"))
            : Files.createTempFile(Folders.createPrivate(folder), ".ictus-", ".partial");
    try {
      write(partial, content, StandardOpenOption.WRITE);
      try (FileChannel written = FileChannel.open(partial, StandardOpenOption.WRITE)) {
        written.force(true);
      }
      if (replaces && readers != Readers.OWNER) {
        copyAccess(target, partial);
      }
      Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  private static void copyAccess(Path from, Path to) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(to, PosixFileAttributeView.class);
    if (view == null) {
      return;
    }
    PosixFileAttributes old = Files.readAttributes(from, PosixFileAttributes.class);
    var permissions = new HashSet<>(old.permissions());
    try {
      view.setGroup(old.group());
      view.setOwner(old.owner());
    } catch (FileSystemException notAllowed) {
      // What one group was allowed must not pass to another.
      if (!view.readAttributes().group().equals(old.group())) {
        permissions.removeIf(permission -> permission.name().startsWith("GROUP"));
      }
    }
    // Some file systems, such as FAT, give every file the same and refuse any change.
    if (!permissions.equals(view.readAttributes().permissions())) {
      view.setPermissions(permissions);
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
