package org.ictus.internal.access;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.ictus.internal.common.Digests;
import org.ictus.internal.common.WallClock;
import org.jspecify.annotations.Nullable;

/** Checks passwords, slowly for a guesser and in bounded memory and threads. Any thread. */
final class PasswordCheck {
  private static final int MOST_WAITING = 32;

  private final GuessThrottle byNameAndAddress;
  private final GuessThrottle byAddress;
  private final Semaphore places = new Semaphore(MOST_WAITING);

  /** A hash takes 19 MiB and a core, which the beds need. */
  private final Object hashing = new Object();

  /** Scripts send their password with every request, so a right one is hashed only once. */
  private final Map<String, CompletableFuture<Boolean>> rightOrPending = new ConcurrentHashMap<>();

  PasswordCheck(WallClock clock) {
    byNameAndAddress = new GuessThrottle(/* freeGuesses= */ 5, Duration.ofSeconds(4), clock);
    byAddress = new GuessThrottle(/* freeGuesses= */ 20, Duration.ofSeconds(1), clock);
  }

  /** The hash is null for a name that no user has. */
  boolean isRight(String name, String password, @Nullable String hash, String address)
      throws InterruptedException {
    return inTurn(name, address, turns -> check(password, hash, turns));
  }

  /** For a token, whose check costs nothing but whose answer must wait like a password's. */
  void takeTurn(String name, String address, boolean right) throws InterruptedException {
    inTurn(
        name,
        address,
        turns -> {
          turns.forEach(
              right ? turn -> turn.wasRight(/* counted= */ false) : GuessThrottle.Turn::guessed);
          return right;
        });
  }

  private boolean inTurn(String name, String address, Predicate<List<GuessThrottle.Turn>> check)
      throws InterruptedException {
    if (!places.tryAcquire()) {
      throw new TooManyTries();
    }
    try {
      List<GuessThrottle.Turn> turns =
          List.of(
              byNameAndAddress.take(Digests.shortHash(address + " " + User.key(name))),
              byAddress.take(address));
      for (GuessThrottle.Turn turn : turns) {
        turn.await();
      }
      return check.test(turns);
    } finally {
      places.release();
    }
  }

  private boolean check(String password, @Nullable String hash, List<GuessThrottle.Turn> turns) {
    String key = Digests.sha256(hash + " " + password);
    var own = new CompletableFuture<Boolean>();
    CompletableFuture<Boolean> earlier = rightOrPending.putIfAbsent(key, own);
    if (earlier == null) {
      turns.forEach(GuessThrottle.Turn::guessed);
      settle(key, own, () -> Passwords.matches(password, hash));
    }
    boolean right = Objects.requireNonNullElse(earlier, own).join();
    if (right) {
      turns.forEach(turn -> turn.wasRight(/* counted= */ earlier == null));
    }
    return right;
  }

  private void settle(String key, CompletableFuture<Boolean> result, BooleanSupplier hash) {
    boolean right = false;
    try {
      synchronized (hashing) {
        right = hash.getAsBoolean();
      }
    } finally {
      if (!right) {
        rightOrPending.remove(key);
      }
      result.complete(right);
    }
  }
}
