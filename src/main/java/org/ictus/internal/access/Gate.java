package org.ictus.internal.access;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Optional;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.WallClock;
import org.jspecify.annotations.Nullable;

/** Tells who someone is: by a password, by the shared token, or by a session. Any thread. */
public final class Gate {
  private final Users users;
  private final Optional<User> tokenHolder;
  private final Sessions sessions;
  private final PasswordCheck passwords;

  /**
   * Reads the users and the sessions.
   *
   * @param usersIn a state folder; null for no users
   * @param sessionsIn a state folder; null to keep sessions in memory alone
   * @param token null or blank if there is none
   */
  public Gate(
      @Nullable Path usersIn, @Nullable Path sessionsIn, @Nullable String token, WallClock clock) {
    if (token != null
        && token
            .chars()
            .anyMatch(
                c -> c == 0xFFFD || (Character.isISOControl(c) && !Character.isWhitespace(c)))) {
      throw new BadInputException(
          "ICTUS_HTTP_TOKEN holds characters that cannot be read or sent. Make one with: openssl rand -hex 32");
    }
    users = new Users(usersIn == null ? null : new UserFile(usersIn));
    tokenHolder =
        Optional.ofNullable(token)
            .filter(text -> !text.isBlank())
            .map(text -> new User(User.TOKEN, Role.ADMIN, text.strip()));
    sessions = new Sessions(sessionsIn, clock, this::named);
    passwords = new PasswordCheck(clock);
  }

  public boolean hasUsers() {
    return users.areInUse();
  }

  public boolean hasToken() {
    return tokenHolder.isPresent();
  }

  /** Whether nobody needs to sign in. */
  public boolean isOpen() {
    return !hasToken() && !hasUsers();
  }

  public Sessions sessions() {
    return sessions;
  }

  /** The user of this name as of now, who may be the holder of the token. */
  public Optional<User> named(String name) {
    return name.equals(User.TOKEN) ? tokenHolder : users.find(name);
  }

  public Optional<User> byToken(String given) {
    byte[] bytes = given.strip().getBytes(StandardCharsets.UTF_8);
    return tokenHolder.filter(
        holder ->
            MessageDigest.isEqual(bytes, holder.credential().getBytes(StandardCharsets.UTF_8)));
  }

  /**
   * May wait some seconds, after wrong passwords from this address.
   *
   * @throws TooManyTries if it would have to wait longer
   */
  public Optional<User> byPassword(String name, String password, String address)
      throws InterruptedException {
    Optional<User> user = users.find(name);
    boolean right =
        passwords.isRight(name, password, user.map(User::credential).orElse(null), address);
    return user.filter(found -> right);
  }
}
