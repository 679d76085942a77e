package org.ictus.internal.common;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Listing, filling and deleting folders of Ictus's own. */
public final class Folders {
  private Folders() {}

  /** In order of name; none if there is no such folder. */
  public static List<Path> children(Path folder) {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted().toList();
    } catch (IOException e) {
      throw BadInputException.cannot("read", folder, e);
    }
  }

  /** Writes a small file whole or not at all, and leaves it to the system to put on the disk. */
  public static void replaceUnsynced(Path file, String text) throws IOException {
    createPrivate(Objects.requireNonNull(file.toAbsolutePath().getParent()));
    Path partial = file.resolveSibling("." + file.getFileName() + ".partial");
    try (OutputStream out =
        Channels.newOutputStream(
            SafeFiles.open(
                partial,
                StandardOpenOption.CREATE,
                StandardOpenOption.TRUNCATE_EXISTING,
                StandardOpenOption.WRITE))) {
      out.write(text.getBytes(StandardCharsets.UTF_8));
    }
    Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
  }

  /** Deletes a file, or a folder with all in it, without following links. */
  public static void delete(Path path) {
    if (!Files.isSymbolicLink(path)) {
      children(path).forEach(Folders::delete);
    }
    try {
      Files.deleteIfExists(path);
    } catch (IOException e) {
      throw BadInputException.cannot("delete", path, e);
    }
  }

  /**
   * Refuses a folder that has anything in it, so that nothing is mixed with what is to be written.
   */
  public static void requireEmpty(Path folder) {
    if (Files.exists(folder) && !(Files.isDirectory(folder) && children(folder).isEmpty())) {
      throw new BadInputException(folder + " is not an empty folder. Name a new one.");
    }
  }

  /**
   * Makes a folder and its parents for their owner alone. Those that are there stay as they are.
   */
  public static Path createPrivate(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder, SafeFiles.mode(folder, "rwx------"));
    }
    return folder;
  }
}
