package org.ictus.internal.testing;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.ictus.internal.common.WallClock;

/** A clock that moves only when told to, and runs its rounds on the thread that moves it. */
public final class ManualClock implements WallClock {
  private static final Instant START = Instant.parse("2030-01-01T00:00:00Z");

  private static final class Task {
    final long periodNanos;
    final Runnable round;
    long dueNanos;

    Task(long periodNanos, Runnable round, long dueNanos) {
      this.periodNanos = periodNanos;
      this.round = round;
      this.dueNanos = dueNanos;
    }
  }

  private final List<Task> tasks = new CopyOnWriteArrayList<>();
  private volatile Instant start;
  private volatile long nanos;

  public ManualClock() {
    this(START);
  }

  public ManualClock(Instant start) {
    this.start = start;
  }

  @Override
  public Instant now() {
    return start.plusMillis(nanos / 1_000_000);
  }

  /** Sets the time of day, as a person or a time server would. The steady count goes on. */
  public void step(Duration by) {
    start = start.plus(by);
  }

  @Override
  public long nanos() {
    return nanos;
  }

  @Override
  public Rounds every(String role, Duration period, Runnable round) {
    var task = new Task(period.toNanos(), round, nanos + period.toNanos());
    tasks.add(task);
    return () -> tasks.remove(task);
  }

  @Override
  public void sleep(Duration length) {
    advance(length);
  }

  public void advanceSeconds(double seconds) {
    advance(Duration.ofNanos(Math.round(seconds * 1e9)));
  }

  /** Moves on, stopping at each round that falls due. */
  public synchronized void advance(Duration length) {
    long end = nanos + length.toNanos();
    for (Task next = dueBy(end); next != null; next = dueBy(end)) {
      nanos = next.dueNanos;
      next.dueNanos += next.periodNanos;
      next.round.run();
    }
    nanos = end;
  }

  private Task dueBy(long end) {
    return tasks.stream()
        .filter(task -> task.dueNanos <= end)
        .min(Comparator.comparingLong(task -> task.dueNanos))
        .orElse(null);
  }
}
