package org.ictus.internal.common;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** The time, for every rule that depends on it. Tests pass one that they move by hand. */
public interface WallClock {
  WallClock SYSTEM =
      new WallClock() {
        @Override
        public Instant now() {
          return Instant.now().truncatedTo(ChronoUnit.MILLIS);
        }

        @Override
        public long nanos() {
          return System.nanoTime();
        }

        @Override
        public double sleptSeconds() {
          try {
            return Double.parseDouble(Files.readString(Path.of("/proc/uptime")).split(" ", 2)[0])
                - nanos() / 1e9;
          } catch (IOException notLinux) {
            return Double.NaN;
          }
        }

        @Override
        public void sleep(Duration length) throws InterruptedException {
          TimeUnit.NANOSECONDS.sleep(length.toNanos());
        }

        @Override
        public Rounds every(String role, Duration period, Runnable task) {
          ScheduledExecutorService timer = Threads.timer(role);
          var unused =
              timer.scheduleWithFixedDelay(
                  () -> Threads.survive(role, task),
                  period.toNanos(),
                  period.toNanos(),
                  TimeUnit.NANOSECONDS);
          return timer::shutdown;
        }
      };

  /** A task that is run again and again. */
  interface Rounds {
    void stop();
  }

  /** The time of day, to the millisecond. It may be set back, so intervals use {@link #nanos}. */
  Instant now();

  /** A steady count from an arbitrary start. */
  long nanos();

  /**
   * Grows by the time that the machine is suspended, in which {@link #nanos} stands; NaN if
   * unknown.
   */
  default double sleptSeconds() {
    return 0;
  }

  /** Returns once this much time has passed. */
  void sleep(Duration length) throws InterruptedException;

  /**
   * Runs a task once each period, on a thread of its own. A round that throws stops no later one.
   */
  Rounds every(String role, Duration period, Runnable task);
}
