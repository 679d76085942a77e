package org.ictus.internal.access;

import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Digests;
import org.ictus.internal.common.Json;
import org.ictus.internal.common.SafeFiles;
import org.ictus.internal.common.Stored;
import org.ictus.internal.common.WallClock;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Who is signed in. A session that is in use never runs out, and outlives a restart, because a
 * bedside screen depends on it. Only hashes of its secret are kept. Any thread.
 */
public final class Sessions {
  private static final Logger LOG = LoggerFactory.getLogger(Sessions.class);
  private static final String FILE_NAME = "sessions.json";
  private static final int VERSION = 1;
  private static final int SECRET_BYTES = 32;
  private static final SecureRandom RANDOM = new SecureRandom();
  private static final int MOST_PER_USER = 1_000;
  private static final Duration LONGEST_UNUSED = Duration.ofDays(7);
  private static final Duration RENEWAL = Duration.ofHours(1);

  /** The proof ties it to the user's credential at the time of signing in. */
  private record Session(String user, String proof, long usedEpochS) {}

  private record Content(int version, Map<String, Session> sessions) {}

  private final Map<String, Session> byId = new ConcurrentHashMap<>();

  /** When this run last saw each in use, so that a step of the wall clock signs no screen out. */
  private final Map<String, Long> usedNanos = new ConcurrentHashMap<>();

  private final DiskThread disk = new DiskThread();
  private final @Nullable Path file;
  private final WallClock clock;
  private final Function<String, Optional<User>> users;

  /** With no folder, sessions end with the process. */
  Sessions(@Nullable Path stateFolder, WallClock clock, Function<String, Optional<User>> users) {
    this.file = stateFolder == null ? null : stateFolder.resolve(FILE_NAME);
    this.clock = clock;
    this.users = users;
    if (file != null && Files.exists(file)) {
      try {
        byId.putAll(Stored.read(file, Content.class, VERSION).sessions());
      } catch (BadInputException e) {
        LOG.warn("{} cannot be read, so everyone must sign in again.", file);
      }
    }
  }

  static String newSecret() {
    var bytes = new byte[SECRET_BYTES];
    RANDOM.nextBytes(bytes);
    return HexFormat.of().formatHex(bytes);
  }

  /** Returns the new session's secret. */
  public String open(User user) {
    String secret = newSecret();
    byId.entrySet().removeIf(entry -> isStale(entry.getKey(), entry.getValue()));
    usedNanos.keySet().retainAll(byId.keySet());
    byId.entrySet().stream()
        .filter(entry -> entry.getValue().user().equals(user.name()))
        .sorted(Comparator.comparingLong(entry -> -entry.getValue().usedEpochS()))
        .skip(MOST_PER_USER - 1)
        .forEach(entry -> byId.remove(entry.getKey()));
    byId.put(Digests.sha256(secret), new Session(user.name(), proof(secret, user), nowSeconds()));
    usedNanos.put(Digests.sha256(secret), clock.nanos());
    save();
    return secret;
  }

  /** Empty if the session is unknown or has ended. */
  public Optional<User> user(String secret) {
    String id = Digests.sha256(secret);
    return Optional.ofNullable(byId.get(id))
        .filter(session -> !isStale(id, session))
        .flatMap(
            session ->
                users
                    .apply(session.user())
                    .filter(user -> session.proof().equals(proof(secret, user))));
  }

  /** Notes that a session is in use. Once an hour it says so, for its cookie to be renewed too. */
  public boolean renew(String secret) {
    String id = Digests.sha256(secret);
    Session old = byId.get(id);
    if (old != null) {
      usedNanos.put(id, clock.nanos());
    }
    boolean renewed =
        old != null
            && Math.abs(nowSeconds() - old.usedEpochS()) >= RENEWAL.toSeconds()
            && byId.replace(id, old, new Session(old.user(), old.proof(), nowSeconds()));
    if (renewed) {
      save();
    }
    return renewed;
  }

  public void close(String secret) {
    if (byId.remove(Digests.sha256(secret)) != null) {
      save();
    }
  }

  private static String proof(String secret, User user) {
    return Digests.sha256(secret + " " + user.credential());
  }

  private boolean isStale(String id, Session session) {
    Long seen = usedNanos.get(id);
    return seen != null
        ? clock.nanos() - seen > LONGEST_UNUSED.toNanos()
        : nowSeconds() - session.usedEpochS() > LONGEST_UNUSED.toSeconds();
  }

  private long nowSeconds() {
    return clock.now().getEpochSecond();
  }

  private void save() {
    disk.run(this::write);
  }

  /** A full disk must not stop anyone signing in to answer its alarm. */
  private void write() {
    try {
      if (file != null) {
        SafeFiles.replacePrivately(file, Json.line(new Content(VERSION, Map.copyOf(byId))));
      }
    } catch (BadInputException e) {
      LOG.warn("{} A restart will forget the last sign-ins and sign-outs.", e.getMessage());
    }
  }
}
