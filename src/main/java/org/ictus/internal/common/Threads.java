package org.ictus.internal.common;

import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import org.slf4j.LoggerFactory;

/** Background threads that are named for their role and never keep the process alive. */
public final class Threads {
  private Threads() {}

  public static ThreadFactory named(String role) {
    return task -> {
      var thread = new Thread(task, "ictus-" + role);
      thread.setDaemon(true);
      return thread;
    };
  }

  /** One thread for delayed tasks. Once it is shut down, it ignores new ones. */
  public static ScheduledExecutorService timer(String role) {
    var timer =
        new ScheduledThreadPoolExecutor(1, named(role), new ThreadPoolExecutor.DiscardPolicy());
    timer.setRemoveOnCancelPolicy(true);
    timer.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
    return timer;
  }

  /** Runs one round of a task that must go on whatever happens to this round. */
  public static void survive(String role, Runnable round) {
    try {
      round.run();
    } catch (RuntimeException | Error e) {
      report("A round of the " + role, e);
    }
  }

  /**
   * Logs a failure that its thread will outlive. If the JVM itself has failed, nothing can be
   * trusted to ring any more, so the process's handler of last resort gets it too.
   */
  public static void report(String part, Throwable failure) {
    Thread.UncaughtExceptionHandler lastResort = Thread.getDefaultUncaughtExceptionHandler();
    if (failure instanceof OutOfMemoryError && lastResort != null) {
      lastResort.uncaughtException(Thread.currentThread(), failure);
    }
    LoggerFactory.getLogger(Threads.class)
        .error("{} failed: {}", part, failure.toString(), failure);
  }
}
