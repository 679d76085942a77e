package org.ictus.internal.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.ictus.internal.app.Session;
import org.ictus.internal.common.SafeText;
import org.ictus.internal.common.WallClock;
import org.ictus.internal.config.RunRequest;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.CommandSpec;

/** Runs the beds of {@code monitor}, {@code demo} or {@code ward} until something ends them. */
final class Monitoring {
  private static final long STATUS_MILLIS = 500;

  private Monitoring() {}

  static int run(RunRequest request, CommandSpec spec) throws InterruptedException {
    PrintWriter out = spec.commandLine().getOut();
    Console console =
        request.json()
            ? new JsonConsole(out, spec.commandLine().getErr())
            : new TextConsole(out, request.ward());
    var stop = new CountDownLatch(1);
    try (var signals = new StopSignals(stop::countDown)) {
      var session = new Session(request, console);
      try (session) {
        console.opened(session.address());
        session
            .notices()
            .forEach(notice -> spec.commandLine().getErr().println(SafeText.terminal(notice)));
        var unused = session.start().thenRun(stop::countDown);
        var bell = new Bell(spec.commandLine().getErr(), Ansi.AUTO.enabled(), WallClock.SYSTEM);
        awaitStop(
            stop,
            request.duration(),
            () -> {
              console.refresh(session.beds());
              bell.ringFor(session.unheard());
            });
      }
      session.summaries().forEach(console::publish);
      session
          .partingWords()
          .ifPresent(words -> spec.commandLine().getErr().println(SafeText.terminal(words)));
      if (session.failure().isPresent()) {
        throw session.failure().get();
      }
    }
    return 0;
  }

  private static void awaitStop(CountDownLatch stop, @Nullable Duration limit, Runnable meanwhile)
      throws InterruptedException {
    long begun = System.nanoTime();
    var heap = new HeapWatch();
    while (true) {
      long leftNanos =
          limit == null ? Long.MAX_VALUE : limit.toNanos() - (System.nanoTime() - begun);
      if (leftNanos <= 0
          || stop.await(
              Math.min(leftNanos, TimeUnit.MILLISECONDS.toNanos(STATUS_MILLIS)),
              TimeUnit.NANOSECONDS)) {
        return;
      }
      meanwhile.run();
      heap.check();
    }
  }
}
