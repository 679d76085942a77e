package org.ictus.internal.testing;

import java.time.Duration;
import org.awaitility.Awaitility;
import org.awaitility.core.ThrowingRunnable;

/** Waits for a condition, for long enough that a busy machine fails no test. */
public final class Eventually {
  private Eventually() {}

  public static void holds(ThrowingRunnable assertion) {
    Awaitility.await()
        .pollInSameThread()
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(25))
        .atMost(Duration.ofSeconds(90))
        .untilAsserted(assertion);
  }
}
