package org.ictus.internal.alarm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Folders;
import org.ictus.internal.common.SafeFiles;
import org.ictus.internal.common.WallClock;
import org.ictus.internal.stay.store.Database;
import org.ictus.internal.stay.store.StateLock;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * A running monitor's hold on its journal. A file that is damaged is set aside whole, and one that
 * has been deleted is begun anew: neither may stop the beds from being watched. For one thread at a
 * time.
 */
final class JournalFile implements AutoCloseable {
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss.SSS'Z'").withZone(ZoneOffset.UTC);

  /** An empty file, which even a full disk has room for. It is there until all has been stored. */
  private static final String RUNNING = "running";

  private final boolean leftUnfinished;
  private final Path folder;
  private final WallClock clock;
  private final Consumer<String> lost;
  private StateLock lock;
  private @Nullable Database journal;
  private Optional<Object> fileKey = Optional.empty();

  /**
   * Locks the state folder.
   *
   * @param lost hears, in words for a person, that what was journalled so far is no longer there
   */
  JournalFile(Path folder, WallClock clock, Consumer<String> lost) {
    this.folder = folder;
    this.clock = clock;
    this.lost = lost;
    lock = StateLock.take(folder);
    leftUnfinished = Files.exists(folder.resolve(RUNNING));
  }

  /** Whether the last monitor may have known more than it stored. */
  boolean wasLeftUnfinished() {
    return leftUnfinished;
  }

  void setUnfinished(boolean unfinished) {
    try {
      if (unfinished) {
        SafeFiles.open(folder.resolve(RUNNING), StandardOpenOption.CREATE, StandardOpenOption.WRITE)
            .close();
      } else {
        Files.deleteIfExists(folder.resolve(RUNNING));
      }
    } catch (IOException e) {
      LoggerFactory.getLogger(JournalFile.class)
          .debug("The mark of a running monitor stays as it is", e);
    }
  }

  /** Lets a reader take up what the last run left, as far as the disk and the file allow. */
  void takeUp(Consumer<Journal> reader) {
    try {
      reader.accept(new Journal(open()));
    } catch (BadInputException e) {
      if (Database.lacksRoom(e)) {
        takeUpWithoutRoom(reader);
      } else if (setAsideIfDamaged(e)) {
        beginAnew();
      } else {
        throw e;
      }
    }
  }

  /** Now, so that the stays come back from their spares before the beds look for them. */
  private void beginAnew() {
    try {
      open();
    } catch (BadInputException e) {
      LoggerFactory.getLogger(JournalFile.class).warn("{}", e.getMessage());
    }
  }

  private void takeUpWithoutRoom(Consumer<Journal> reader) {
    closeJournal();
    try (Journal stored = Journal.read(folder)) {
      reader.accept(stored);
    } catch (BadInputException e) {
      LoggerFactory.getLogger(JournalFile.class)
          .warn("The last run's alarms cannot be read now. {}", e.getMessage());
    }
  }

  /** The journal, opened if need be. */
  Database open() {
    if (journal == null) {
      if (!Files.exists(folder.resolve(StateLock.FILE_NAME))) {
        lock.close();
        lock = StateLock.take(folder);
      }
      journal = Database.own(folder);
      fileKey = fileKey();
    }
    return journal;
  }

  /** SQLite would go on writing to a deleted file, and say nothing. */
  void noticeDeletion() {
    if (journal != null && !fileKey().equals(fileKey)) {
      closeJournal();
      lost.accept(
          "The state folder or its journal was deleted or replaced while the monitor ran. What was kept there is gone, and a new journal has been begun.");
    }
  }

  /** Returns whether that was the cause of the failure. */
  boolean setAsideIfDamaged(Exception failure) {
    if (!Database.isDamage(failure)) {
      return false;
    }
    closeJournal();
    Path aside = folder.resolve("damaged-" + STAMP.format(clock.now()));
    try {
      Folders.createPrivate(aside);
      for (String suffix : List.of("-wal", "-shm", "")) {
        Path part = folder.resolve(Database.FILE_NAME + suffix);
        if (Files.exists(part)) {
          Files.move(part, aside.resolve(part.getFileName()));
        }
      }
    } catch (IOException e) {
      // The next write finds the damage again, and rings.
      LoggerFactory.getLogger(JournalFile.class)
          .warn("The damaged journal cannot be set aside: {}", e.toString());
      return true;
    }
    lost.accept(
        "The journal was damaged. It has been set aside whole, in %s of the state folder, and a new one begun. Earlier alarms may be missing."
            .formatted(aside.getFileName()));
    return true;
  }

  private Optional<Object> fileKey() {
    try {
      Object key =
          Files.readAttributes(folder.resolve(Database.FILE_NAME), BasicFileAttributes.class)
              .fileKey();
      return Optional.of(Objects.requireNonNullElse(key, folder));
    } catch (IOException gone) {
      return Optional.empty();
    }
  }

  private void closeJournal() {
    if (journal != null) {
      journal.close();
      journal = null;
    }
  }

  @Override
  public void close() {
    closeJournal();
    lock.close();
  }
}
