package org.ictus.internal.access;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Optional;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.WallClock;
import org.jspecify.annotations.Nullable;

/** Tells who someone is: by a password, by a token, or by a session. Any thread. */
public final class Gate {
  private static final int SHORTEST_TOKEN = 16;

  private final Users users;
  private final Optional<User> chosenToken;
  private final Sessions sessions;
  private final PasswordCheck passwords;
  private final @Nullable Path stateFolder;
  private final boolean ownsFolder;
  private volatile Optional<User> randomToken = Optional.empty();

  /**
   * Reads the users and the sessions, and writes nothing.
   *
   * @param usersIn a state folder; null for no users
   * @param sessionsIn that folder, for the monitor that owns it; null to keep sessions in memory
   * @param token that of ICTUS_HTTP_TOKEN; null or blank if there is none
   */
  public Gate(
      @Nullable Path usersIn, @Nullable Path sessionsIn, @Nullable String token, WallClock clock) {
    chosenToken =
        Optional.ofNullable(token)
            .filter(text -> !text.isBlank())
            .map(Gate::usable)
            .map(Gate::holder);
    users = new Users(usersIn == null ? null : new UserFile(usersIn));
    sessions = new Sessions(sessionsIn, clock, this::named);
    passwords = new PasswordCheck(clock);
    stateFolder = usersIn;
    ownsFolder = sessionsIn != null;
  }

  private static String usable(String given) {
    String token = given.strip();
    String remedy = " Make one with: openssl rand -hex 32";
    if (token
        .chars()
        .anyMatch(c -> c == 0xFFFD || (Character.isISOControl(c) && !Character.isWhitespace(c)))) {
      throw new BadInputException(
          "ICTUS_HTTP_TOKEN holds characters that cannot be read or sent." + remedy);
    }
    if (token.codePointCount(0, token.length()) < SHORTEST_TOKEN) {
      throw new BadInputException(
          "ICTUS_HTTP_TOKEN is an admin's key, so it needs %s characters or more.%s"
              .formatted(SHORTEST_TOKEN, remedy));
    }
    return token;
  }

  private static User holder(String token) {
    return new User(User.TOKEN, Role.ADMIN, token);
  }

  /** Where no way to sign in is set up, gives the random token that holds until there is a user. */
  public Optional<String> issueToken() {
    if (!isSetUp()) {
      randomToken =
          Optional.of(
              holder(
                  stateFolder == null
                      ? Sessions.newSecret()
                      : FolderToken.of(stateFolder, ownsFolder)));
    }
    return randomToken.map(User::credential);
  }

  public boolean hasUsers() {
    return users.areInUse();
  }

  public boolean hasToken() {
    return tokenHolder().isPresent();
  }

  /** Whether there are users or ICTUS_HTTP_TOKEN. */
  public boolean isSetUp() {
    return chosenToken.isPresent() || hasUsers();
  }

  /** The random token says only that its holder can read the terminal or the folder. */
  public boolean isAnonymous(User user) {
    return randomToken.filter(user::equals).isPresent();
  }

  public Sessions sessions() {
    return sessions;
  }

  /** The user of this name as of now, who may be the holder of the token. */
  public Optional<User> named(String name) {
    return name.equals(User.TOKEN) ? tokenHolder() : users.find(name);
  }

  private Optional<User> tokenHolder() {
    return isSetUp() ? chosenToken : randomToken;
  }

  /** Slows a guesser of ICTUS_HTTP_TOKEN, as {@link #byPassword} does. */
  public Optional<User> byToken(String given, String address) throws InterruptedException {
    Optional<User> holder = tokenHolder();
    boolean right =
        holder.isPresent()
            && MessageDigest.isEqual(
                given.strip().getBytes(StandardCharsets.UTF_8),
                holder.get().credential().getBytes(StandardCharsets.UTF_8));
    // The random one cannot be guessed, and slowing it would let any account hold up its owner.
    if (chosenToken.isPresent()) {
      passwords.takeTurn(User.TOKEN, address, right);
    }
    return holder.filter(found -> right);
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
