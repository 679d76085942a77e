package org.ictus.internal.access;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import org.ictus.internal.common.WallClock;

/**
 * Spaces out the tries of whoever keeps getting a password wrong. It locks nobody out: the gap has
 * a ceiling, and a right password does not use up a turn. Any thread.
 */
final class GuessThrottle {
  private static final int MOST_KEYS = 10_000;
  private static final long FIRST_GAP_NANOS = Duration.ofMillis(500).toNanos();
  private static final long LONGEST_WAIT_NANOS = Duration.ofSeconds(10).toNanos();
  private static final long FORGET_NANOS = Duration.ofMinutes(15).toNanos();

  private static final class History {
    int guesses;
    long lastGuessNanos;
    long nextTurnNanos;

    History(long nowNanos) {
      lastGuessNanos = nowNanos;
      nextTurnNanos = nowNanos;
    }
  }

  /** One try's place in the line. */
  final class Turn {
    private final History history;
    private final long startNanos;
    private final long endNanos;

    private Turn(History history, long startNanos, long endNanos) {
      this.history = history;
      this.startNanos = startNanos;
      this.endNanos = endNanos;
    }

    void await() throws InterruptedException {
      long leftNanos = startNanos - clock.nanos();
      if (leftNanos > 0) {
        clock.sleep(Duration.ofNanos(leftNanos));
      }
    }

    /** Counts it as wrong before it is checked, so that tries in parallel gain nothing. */
    void guessed() {
      synchronized (GuessThrottle.this) {
        history.guesses++;
        history.lastGuessNanos = clock.nanos();
      }
    }

    void wasRight(boolean counted) {
      synchronized (GuessThrottle.this) {
        history.guesses -= counted ? 1 : 0;
        if (history.nextTurnNanos == endNanos) {
          history.nextTurnNanos = startNanos;
        }
      }
    }
  }

  private final Map<String, History> byKey =
      new LinkedHashMap<>(16, 0.75f, /* accessOrder= */ true);
  private final int freeGuesses;
  private final long longestGapNanos;
  private final WallClock clock;

  GuessThrottle(int freeGuesses, Duration longestGap, WallClock clock) {
    this.freeGuesses = freeGuesses;
    this.longestGapNanos = longestGap.toNanos();
    this.clock = clock;
  }

  /** Throws {@link TooManyTries} if the line is too long. */
  synchronized Turn take(String key) {
    long now = clock.nanos();
    History history = byKey.get(key);
    if (history == null || now - history.lastGuessNanos > FORGET_NANOS) {
      history = new History(now);
      byKey.put(key, history);
    }
    if (byKey.size() > MOST_KEYS) {
      byKey.remove(byKey.keySet().iterator().next());
    }
    long waitNanos = Math.max(0, history.nextTurnNanos - now);
    if (waitNanos > LONGEST_WAIT_NANOS) {
      throw new TooManyTries();
    }
    int excess = history.guesses + 1 - freeGuesses;
    long gapNanos =
        excess < 0 ? 0 : Math.min(longestGapNanos, FIRST_GAP_NANOS << Math.min(excess, 10));
    history.nextTurnNanos = now + waitNanos + gapNanos;
    return new Turn(history, now + waitNanos, history.nextTurnNanos);
  }
}
