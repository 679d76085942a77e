package org.ictus.internal.access;

import java.util.List;
import java.util.Optional;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.FileStamp;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The users as their file has them now. Losing the file, or its last user, never opens a running
 * server to everyone, and never stops the beds being watched. Any thread.
 */
final class Users {

  private final @Nullable UserFile file;
  private final DiskThread disk = new DiskThread();
  private Optional<FileStamp> stamp = Optional.empty();
  private volatile List<User> users = List.of();
  private volatile boolean everAny;

  /** Null where there is no state folder, and so no user. */
  Users(@Nullable UserFile file) {
    this.file = file;
    refresh();
  }

  Optional<User> find(String name) {
    disk.run(this::refresh);
    return UserFile.find(users, name);
  }

  boolean areInUse() {
    if (!everAny) {
      disk.run(this::refresh);
    }
    return everAny;
  }

  private synchronized void refresh() {
    Optional<FileStamp> now = file == null ? Optional.empty() : FileStamp.of(file.path());
    if (file == null || now.isEmpty() || now.equals(stamp)) {
      return;
    }
    stamp = now;
    try {
      users = file.users();
      everAny |= !users.isEmpty();
    } catch (BadInputException e) {
      everAny = true;
      LoggerFactory.getLogger(Users.class)
          .warn(
              "{} Meanwhile, {}.",
              e.getMessage(),
              users.isEmpty() ? "no user can sign in" : "the users stay as they were");
    }
  }
}
