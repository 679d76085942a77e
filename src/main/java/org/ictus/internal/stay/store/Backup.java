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
import java.time.ZoneId;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ictus.internal.alarm.Journal;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Folders;
import org.ictus.internal.common.SafeFiles;
import org.ictus.internal.stay.StayFolder;
import org.slf4j.LoggerFactory;
import org.sqlite.SQLiteConfig;

/** Copies a state folder, whether or not a monitor is writing it. */
public final class Backup {
  private static final String DATABASE = ".sqlite";
  private static final int MOST_TRIES = 5;

  /**
   * The locks, who is signed in, SQLite's side files, files half written, and the learner's scratch
   * folder.
   */
  private static final Pattern PASSING =
      Pattern.compile(
          "(users\\.)?lock|sessions\\.json|token|learning|.*\\.sqlite-(wal|shm|journal)|\\..*\\.partial");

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
    Journal.read(stateFolder).close();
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
    for (int tries = 0; tries < MOST_TRIES; tries++) {
      boolean whole = false;
      try {
        whole = copy();
      } finally {
        if (!whole) {
          Folders.children(to).forEach(Folders::delete);
        }
      }
      if (whole) {
        try (Stream<Path> all = Files.walk(to)) {
          LongSummaryStatistics sizes =
              all.filter(Files::isRegularFile)
                  .mapToLong(file -> file.toFile().length())
                  .summaryStatistics();
          return new Result(sizes.getCount(), sizes.getSum());
        }
      }
    }
    throw new BadInputException(
        "Patients kept changing in " + from + " while it was copied. Try again.");
  }

  /**
   * Returns false if a stay ended meanwhile, since the journal and the folders may then disagree.
   */
  private boolean copy() throws IOException {
    List<StayFolder> endedBefore = ended(from);
    // The journal is read first, so that each of its alarms finds its EEG, and is named last, so
    // that a copy that was cut short is no state folder.
    List<Path> databases =
        Folders.children(from).stream().filter(file -> file.toString().endsWith(DATABASE)).toList();
    for (Path database : databases) {
      snapshot(database, partial(database));
    }
    copyFolder(from);
    for (StayFolder stay :
        Stream.concat(ended(to).stream(), StayFolder.allPresent(to).stream()).toList()) {
      StayStore.load(stay.path(), ZoneId.systemDefault()).mend();
    }
    for (Path database : databases) {
      Files.move(partial(database), copyOf(database));
    }
    return endedBefore.containsAll(ended(from));
  }

  private static List<StayFolder> ended(Path stateFolder) {
    return StayFolder.allPresent(stateFolder).stream()
        .flatMap(bed -> bed.earlier().stream())
        .toList();
  }

  private Path copyOf(Path path) {
    return to.resolve(from.relativize(path));
  }

  private Path partial(Path database) {
    return to.resolve("." + database.getFileName() + ".partial");
  }

  private static void snapshot(Path database, Path copy) throws IOException {
    SafeFiles.replace(
        copy, ""); // SQLite fills an empty file, and would make one that all can read.
    var config = new SQLiteConfig();
    config.setReadOnly(true);
    try (Connection connection = config.createConnection("jdbc:sqlite:" + database.toUri());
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
      List<Path> listed = Folders.children(folder).stream().filter(Backup::isToCopy).toList();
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

  private static boolean isToCopy(Path path) {
    String name = String.valueOf(path.getFileName());
    return !PASSING.matcher(name).matches() && !name.endsWith(DATABASE);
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
