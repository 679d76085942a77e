package org.ictus.internal.testing;

import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;

/** Work on a thread of its own, which is interrupted and awaited on closing. */
public final class Background<T> implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  private final CompletableFuture<T> result = new CompletableFuture<>();
  private final Thread thread;

  public Background(Callable<T> work) {
    thread =
        new Thread(
            () -> {
              try {
                result.complete(work.call());
              } catch (Exception | AssertionError e) {
                result.completeExceptionally(e);
              }
            });
    thread.setDaemon(true);
    thread.start();
  }

  /** Waits for a condition, for far longer than it should take. */
  public static void until(Callable<Boolean> condition) {
    await()
        .atMost(PATIENCE)
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(10))
        .pollInSameThread()
        .dontCatchUncaughtExceptions()
        .until(condition);
  }

  /** Waits for the work to end by itself. */
  public T join() {
    until(result::isDone);
    return result.join();
  }

  @Override
  public void close() {
    thread.interrupt();
    until(() -> !thread.isAlive());
  }
}
