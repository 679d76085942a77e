package org.ictus.internal.access;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Folders;
import org.ictus.internal.common.Json;
import org.ictus.internal.common.SafeFiles;
import org.ictus.internal.common.Stored;
import org.jspecify.annotations.Nullable;

/** The users of a state folder. Commands change the file while a monitor reads it. */
public final class UserFile {
  public static final String FILE_NAME = "users.json";

  private static final int VERSION = 1;

  /** No colon, which ends the name in HTTP Basic. */
  private static final Pattern NAME =
      Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{M}\\p{N} ._@'-]{0,63}");

  private static final Pattern HASH =
      Pattern.compile("\\$argon2id\\$v=19\\$m=\\d{1,6},t=\\d\\d?,p=1(\\$[A-Za-z0-9+/]{16,}){2}");

  private record Content(int version, List<User> users) {}

  private final Path folder;
  private final Path file;

  public UserFile(Path stateFolder) {
    folder = stateFolder;
    file = stateFolder.resolve(FILE_NAME);
  }

  Path path() {
    return file;
  }

  /** None if there is no file. */
  public List<User> users() {
    if (Files.notExists(file) || Files.isRegularFile(folder)) {
      return List.of();
    }
    List<User> users = Stored.read(file, Content.class, VERSION).users();
    if (users == null || !users.stream().allMatch(UserFile::isWhole)) {
      throw Stored.damaged(file);
    }
    return users;
  }

  private static boolean isWhole(@Nullable User user) {
    return user != null
        && user.name() != null
        && user.role() != null
        && HASH.matcher(String.valueOf(user.credential())).matches();
  }

  /** The password is asked for only once the name is known to be usable. */
  public User add(String name, Role role, Supplier<String> password) {
    if (!NAME.matcher(name.strip()).matches() || User.key(name).equals(User.TOKEN)) {
      throw new BadInputException(
          "'%s' cannot be a user's name. A name has up to 64 letters, digits, spaces and . _ @ ' -, and is not '%s'."
              .formatted(name, User.TOKEN));
    }
    requireNew(users(), name);
    var user = new User(name.strip(), role, Passwords.hash(password.get()));
    change(
        users -> {
          requireNew(users, name);
          users.add(user);
        });
    return user;
  }

  public User remove(String name) {
    User user = named(users(), name);
    change(users -> users.remove(named(users, name)));
    return user;
  }

  public User setPassword(String name, Supplier<String> password) {
    User user = named(users(), name);
    String hash = Passwords.hash(password.get());
    change(
        users -> {
          User now = named(users, name);
          users.set(users.indexOf(now), new User(now.name(), now.role(), hash));
        });
    return user;
  }

  static Optional<User> find(List<User> users, String name) {
    String key = User.key(name);
    return users.stream().filter(user -> User.key(user.name()).equals(key)).findFirst();
  }

  private User named(List<User> users, String name) {
    return find(users, name)
        .orElseThrow(
            () ->
                new BadInputException(
                    "There is no user '%s' in %s. 'ictus users list' names them."
                        .formatted(name, folder)));
  }

  private static void requireNew(List<User> users, String name) {
    if (find(users, name).isPresent()) {
      throw new BadInputException(
          "There is a user '%s' already. Use 'ictus users password', or remove the user first."
              .formatted(name));
    }
  }

  /** Under a lock, so that two commands at once lose neither change. */
  private void change(Consumer<List<User>> edit) {
    try (FileChannel lock =
        SafeFiles.open(
            Folders.createPrivate(folder).resolve("users.lock"),
            StandardOpenOption.CREATE,
            StandardOpenOption.WRITE)) {
      lock.lock();
      var users = new ArrayList<>(users());
      edit.accept(users);
      SafeFiles.replacePrivately(file, Json.line(new Content(VERSION, users)) + "\n");
    } catch (IOException e) {
      throw BadInputException.cannot("write", file, e);
    }
  }
}
