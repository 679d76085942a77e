package org.ictus.internal.papers;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import org.ictus.internal.study.Progress;

/** Runs independent jobs on every core, showing progress. */
public final class Workers {
  private final PrintWriter err;

  public Workers(PrintWriter err) {
    this.err = err;
  }

  /** The jobs' results in order. The first failure, in that order, is thrown as it is. */
  public <T> List<T> run(String task, List<Supplier<T>> jobs) {
    ExecutorService pool = Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
    try (Progress progress = Progress.start(err, task, jobs.size())) {
      List<CompletableFuture<T>> results =
          jobs.stream().map(job -> CompletableFuture.supplyAsync(job, pool)).toList();
      var finished = new ArrayList<T>();
      for (CompletableFuture<T> result : results) {
        finished.add(result.join());
        progress.step();
      }
      return finished;
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    } finally {
      pool.shutdownNow();
    }
  }
}
