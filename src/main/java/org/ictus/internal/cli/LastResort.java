package org.ictus.internal.cli;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.slf4j.LoggerFactory;

/**
 * Ends a process that can no longer do its job, so that its service manager starts it again. A dead
 * monitor is noticed; a half-dead one is not.
 */
final class LastResort {
  private static final long STOP_SECONDS = 45;

  private LastResort() {}

  /** For a thread that has died, or has run out of memory. */
  static void died(Thread thread, Throwable failure) {
    boolean memory = failure instanceof OutOfMemoryError;
    try {
      if (memory) {
        System.err.println("ictus: out of memory. Give Java more, as with ICTUS_JAVA_OPTS=-Xmx2g.");
      } else {
        LoggerFactory.getLogger(LastResort.class)
            .error("Thread {} failed: {}", thread.getName(), failure.toString(), failure);
      }
    } finally {
      // Libraries replace their own threads.
      if (memory || thread.getName().startsWith("ictus-") || thread.getName().equals("main")) {
        Runtime.getRuntime().halt(Main.EXIT_FAILURE);
      }
    }
  }

  /** Bounds a stop that a signal has asked for. */
  static void stopAnyway() {
    CompletableFuture.delayedExecutor(STOP_SECONDS, TimeUnit.SECONDS, Runnable::run)
        .execute(
            () -> {
              System.err.println("ictus: could not stop cleanly in " + STOP_SECONDS + " s.");
              Runtime.getRuntime().halt(Main.EXIT_FAILURE);
            });
  }
}
