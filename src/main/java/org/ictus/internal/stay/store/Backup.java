package org.ictus.internal.stay.store;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Folders;
import org.ictus.internal.common.SafeFiles;
import org.slf4j.LoggerFactory;
import org.sqlite.SQLiteConfig;

/** Copies a state folder, whether or not a monitor is writing it. */
public final class Backup {

  private static final int MOST_TRIES = 5;

  /**
   * The locks, who is signed in, SQLite's side files, files half written, and the learner's scratch
   * folder.
   */
  private static final Pattern PASSING =
      Pattern.compile(
          "(users\\.)?lock|running|sessions\\.json|token|learning|journal\\.sqlite.*|\\..*\\.partial");

  /** What was copied. */
  public record Result(long files, long bytes) {}

  private final Path from;
  private final Path to;

  private Backup(Path from, Path to) {
    this.from = from;
    this.to = to;
  }

  /**
   * Fills a new or empty folder. If it fails, it leaves nothing there that could pass for a backup.
   */
  public static Result write(Path stateFolder, Path target) {
    Database.read(stateFolder).close();
    Folders.requireEmpty(target);
    try {
      Path from = stateFolder.toRealPath();
      boolean isNew = !Files.exists(target);
      Path to = Folders.createPrivate(target).toRealPath();
      if (to.startsWith(from)) {
        if (isNew) {
          Files.delete(to);
        }
        throw new BadInputException(
            target + " is inside the state folder. Name a folder outside it.");
      }
      return new Backup(from, to).copyOrClear();
    } catch (IOException e) {
      throw BadInputException.cannot("back up to", target, e);
    }
  }

  private Result copyOrClear() throws IOException {
    try {
      copy();
    } catch (IOException | RuntimeException e) {
      Folders.children(to).forEach(Folders::delete);
      throw e;
    }
    try (Stream<Path> all = Files.walk(to)) {
      LongSummaryStatistics sizes =
          all.filter(Files::isRegularFile)
              .mapToLong(file -> file.toFile().length())
              .summaryStatistics();
      return new Result(sizes.getCount(), sizes.getSum());
    }
  }

  private void copy() throws IOException {
    // The journal is read first, so that each of its marks finds its EEG, and is named last, so
    // that a copy that was cut short is no state folder.
    Path partial = Files.createTempFile(to, ".journal-", ".partial");
    snapshot(partial);
    copyFolder(from);
    try (Stream<Path> streams =
        Files.find(to, Integer.MAX_VALUE, (file, any) -> file.endsWith(StreamFile.NAME))) {
      for (Path description : streams.toList()) {
        mend(Objects.requireNonNull(description.getParent()));
      }
    }
    Files.move(partial, to.resolve(Database.FILE_NAME));
  }

  private static void mend(Path stream) throws IOException {
    try {
      StoredStream.load(stream).mend();
    } catch (BadInputException damaged) {
      LoggerFactory.getLogger(Backup.class)
          .warn("This is copied as it is. {}", damaged.getMessage());
    }
  }

  private Path copyOf(Path path) {
    return to.resolve(from.relativize(path));
  }

  private void snapshot(Path copy) throws IOException {

    var config = new SQLiteConfig();
    config.setReadOnly(true);
    try (Connection connection = config.createConnection(Database.url(from));
        PreparedStatement vacuum = connection.prepareStatement("VACUUM INTO ?")) {
      vacuum.setString(1, copy.toString());
      vacuum.execute();
    } catch (SQLException e) {
      throw new IOException(e.getMessage(), e);
    }
    Disk.sync(copy);
  }

  /**
   * Goes over a folder again if its list of files has changed meanwhile, as it does when retention
   * cuts a segment into clips.
   */
  private void copyFolder(Path folder) throws IOException {
    Folders.createPrivate(copyOf(folder));
    List<Path> copied = List.of();
    for (int pass = 0; pass < MOST_TRIES; pass++) {
      List<Path> listed = Folders.children(folder).stream().filter(this::isToCopy).toList();
      if (listed.equals(copied)) {
        return;
      }
      copied.stream()
          .filter(each -> !listed.contains(each))
          .map(this::copyOf)
          .forEach(Folders::delete);
      for (Path each : listed) {
        if (!Files.isDirectory(each)) {
          copyFile(each);
        } else if (!copied.contains(each)) {
          copyFolder(each);
        }
      }
      copied = listed;
    }
  }

  private boolean isToCopy(Path path) {
    String name = String.valueOf(path.getFileName());
    // A journal that was set aside as damaged is copied like any file.
    return !PASSING.matcher(name).matches()
        || (name.startsWith(Database.FILE_NAME) && !from.equals(path.getParent()));
  }

  private void copyFile(Path file) throws IOException {
    Path copy = copyOf(file);
    try {
      if (!Files.exists(copy)
          || Files.size(copy) != Files.size(file)
          || copy.toFile().lastModified() != file.toFile().lastModified()) {
        FileTime modified = Files.getLastModifiedTime(file);
        try (InputStream in = Files.newInputStream(file)) {
          SafeFiles.replace(copy, in::transferTo);
        }
        Files.setLastModifiedTime(copy, modified);
      }
    } catch (NoSuchFileException deleted) {
      LoggerFactory.getLogger(Backup.class).debug("{} has gone", file);
    }
  }
}
