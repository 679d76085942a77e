package org.ictus.internal.soak;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import org.ictus.internal.common.Folders;
import org.ictus.internal.testing.Background;

/** Measures how long a live bed is not watched across a restart. Run it with scripts/soak. */
public final class RestartTrial {
  private static final int RESTARTS = 7;
  private static final int RUNNING_MILLIS = 10_000;

  private RestartTrial() {}

  /** Takes the number of other processes that are to keep the processor busy. */
  public static void main(String[] arguments) throws Exception {
    Path state = Files.createTempDirectory("ictus-restart");
    var spinners = new ArrayList<Process>();
    double[] seconds = new double[RESTARTS];
    try (var amplifier = new Amplifiers(1)) {
      Launched monitor = watching(state);
      for (int i = 0; i < Integer.parseInt(arguments[0]); i++) {
        spinners.add(new ProcessBuilder("sh", "-c", "while :; do :; done").start());
      }
      for (int i = 0; i < RESTARTS; i++) {
        Thread.sleep(RUNNING_MILLIS);
        Instant stopped = Instant.now();
        monitor.stop();
        monitor = watching(state);
        seconds[i] =
            Duration.between(stopped, Collections.min(monitor.firstWatched())).toMillis() / 1e3;
      }
      monitor.stop();
    } finally {
      spinners.forEach(Process::destroy);
      Folders.delete(state);
    }
    Arrays.sort(seconds);
    System.out.printf(
        "Not watched, in %d restarts: median %.1f s, from %.1f to %.1f s%n",
        RESTARTS, seconds[RESTARTS / 2], seconds[0], seconds[RESTARTS - 1]);
    System.exit(0);
  }

  private static Launched watching(Path state) throws IOException {
    var monitor = new Launched(state, "monitor", "lsl:" + Amplifiers.name(0));
    Background.until(() -> !monitor.firstWatched().isEmpty());
    return monitor;
  }
}
