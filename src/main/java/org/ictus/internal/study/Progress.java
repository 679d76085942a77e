package org.ictus.internal.study;

import java.io.Console;
import java.io.PrintWriter;
import java.util.Optional;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.ictus.internal.common.SafeText;

/**
 * Shows long work advancing: a bar redrawn in place on a terminal, an occasional line in a log.
 * Steps may come from any thread.
 */
public final class Progress implements AutoCloseable {
  private static final int COLUMNS = 79;
  private static final int TERMINAL_INTERVAL_MS = 200;
  private static final int LOG_INTERVAL_MS = 10_000;

  private final ProgressBar bar;
  private final PrintWriter err;
  private final boolean terminal = onTerminal();
  private String lastLine = "";

  private Progress(PrintWriter err, String task, long steps) {
    this.err = err;
    bar =
        new ProgressBarBuilder()
            .setTaskName(SafeText.terminal(task))
            .setInitialMax(Math.max(1, steps))
            .setStyle(ProgressBarStyle.ASCII)
            .setUpdateIntervalMillis(terminal ? TERMINAL_INTERVAL_MS : LOG_INTERVAL_MS)
            .setConsumer(new DelegatingProgressBarConsumer(this::show, COLUMNS))
            .build();
  }

  public static Progress start(PrintWriter err, String task, long steps) {
    return new Progress(err, task, steps);
  }

  public void step() {
    bar.step();
  }

  @Override
  public void close() {
    bar.close();
    if (terminal) {
      err.println();
    }
    err.flush();
  }

  /** Java 22 to 24 have a console even when redirected, and a new method to tell. */
  private static boolean onTerminal() {
    Optional<Console> console = Optional.ofNullable(System.console());
    try {
      return console.isPresent()
          && (boolean) Console.class.getMethod("isTerminal").invoke(console.get());
    } catch (ReflectiveOperationException beforeJava22) {
      return true;
    }
  }

  private synchronized void show(String line) {
    if (line.equals(lastLine)) {
      return;
    }
    lastLine = line;
    err.print(terminal ? "\r" + line : line.stripTrailing() + "\n");
    err.flush();
  }
}
