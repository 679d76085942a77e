package org.ictus.internal.access;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.ictus.internal.common.Threads;

/**
 * Does a request's work on the state folder, so that a hung disk cannot keep people from its alarm.
 */
final class DiskThread {
  private static final long PATIENCE_SECONDS = 3;

  private final ExecutorService thread =
      new ThreadPoolExecutor(
          0, 1, 10, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), Threads.named("access"));
  private volatile Future<?> overdue = CompletableFuture.completedFuture(null);

  /** Waits a few seconds at most. While earlier work hangs, this is left undone. */
  void run(Runnable work) {
    if (!overdue.isDone()) {
      return;
    }
    Future<?> done = thread.submit(work);
    try {
      done.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
    } catch (TimeoutException e) {
      overdue = done;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (ExecutionException e) {
      throw new IllegalStateException(e);
    }
  }
}
