package org.ictus.internal.cli;

import java.nio.charset.StandardCharsets;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.slf4j.LoggerFactory;

/**
 * Ends a process that can no longer do its job, so that its service manager starts it again. A dead
 * monitor is noticed; a half-dead one is not.
 */
final class LastResort {
  private static final long STOP_SECONDS = 45;

  private static final byte[] NO_MEMORY =
      "ictus: out of memory. Give Java more, as with ICTUS_JAVA_OPTS=-Xmx2g.\n"
          .getBytes(StandardCharsets.UTF_8);

  private LastResort() {}

  /** With the heap full not even a call can be linked, so the exit's calls are rehearsed now. */
  static void install() {
    var unused = isOutOfMemory(new OutOfMemoryError());
    say(0);
    Runtime.getRuntime().removeShutdownHook(Thread.currentThread()); // It loads what halt uses.
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, failure) -> {
          if (isOutOfMemory(failure)) {
            exitOutOfMemory();
          } else {
            died(thread, failure);
          }
        });
  }

  private static boolean isOutOfMemory(Throwable failure) {
    return failure instanceof OutOfMemoryError;
  }

  private static synchronized void exitOutOfMemory() {
    try {
      say(NO_MEMORY.length);
    } finally {
      Runtime.getRuntime().halt(Main.EXIT_FAILURE);
    }
  }

  private static void say(int bytes) {
    System.err.write(NO_MEMORY, 0, bytes);
    System.err.flush();
  }

  private static void died(Thread thread, Throwable failure) {
    try {
      LoggerFactory.getLogger(LastResort.class)
          .error("Thread {} failed: {}", thread.getName(), failure.toString(), failure);
    } finally {
      // Libraries replace their own threads.
      if (thread.getName().startsWith("ictus-") || thread.getName().equals("main")) {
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
