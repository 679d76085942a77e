package org.ictus.internal.stay.store;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Folders;
import org.ictus.internal.common.SafeFiles;
import org.slf4j.LoggerFactory;

/** Keeps a second monitor out of a state folder. The system frees it however the process ends. */
public final class StateLock implements AutoCloseable {
  /** Closing a second channel to a file would free this process's lock, so none is opened. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  public static final String FILE_NAME = "lock";

  private final Path folder;
  private final FileChannel channel;

  private StateLock(Path folder, FileChannel channel) {
    this.folder = folder;
    this.channel = channel;
  }

  public static StateLock take(Path stateFolder) {
    try {
      Path folder = Folders.createPrivate(stateFolder).toRealPath();
      if (!HELD.contains(folder)) {
        FileChannel channel =
            SafeFiles.open(
                folder.resolve(FILE_NAME), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (channel.tryLock() != null) {
          HELD.add(folder);
          return new StateLock(folder, channel);
        }
        channel.close();
      }
    } catch (IOException e) {
      throw BadInputException.cannot("use the state folder", stateFolder, e);
    }
    throw new BadInputException(
        "Another monitor is using the state folder "
            + stateFolder
            + ". Give this one its own with --state DIR, or watch both beds with 'ictus ward'.");
  }

  /** Finds out by taking the lock for a moment. */
  public static boolean isHeld(Path stateFolder) {
    try (StateLock free = take(stateFolder)) {
      return false;
    } catch (BadInputException refused) {
      if (refused.getCause() != null) {
        throw refused;
      }
      return true;
    }
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      LoggerFactory.getLogger(StateLock.class).debug("The lock did not close cleanly", e);
    }
    HELD.remove(folder);
  }
}
