package org.ictus.internal.archive.clips;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import org.ictus.internal.alarm.TechnicalAlarm;
import org.ictus.internal.common.Threads;

/** What the beds' reviews share: the memory, the disk, and the one thread that uses the disk. */
public final class ReviewStore implements AutoCloseable {
  private static final long MEGABYTE = 1L << 20;
  private static final long MOST_HISTORY_BYTES = 1024 * MEGABYTE;
  private static final long DISK_BYTES = 16_384 * MEGABYTE;
  private static final long MOST_DISK_BYTES_PER_BED = 2_048 * MEGABYTE;
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  private final Path stateFolder;
  private final int beds;
  private final long historyBytes;
  private final TechnicalAlarm alarm;
  private final AtomicLong capturedBytes = new AtomicLong();
  private final ScheduledExecutorService disk = Threads.timer("reviews");

  /** Gives a fifth of the heap to the beds' histories, and half as much again to growing clips. */
  public ReviewStore(Path stateFolder, int beds, TechnicalAlarm alarm) {
    this(
        stateFolder,
        beds,
        alarm,
        Math.min(Runtime.getRuntime().maxMemory() / 5, MOST_HISTORY_BYTES));
  }

  public ReviewStore(Path stateFolder, int beds, TechnicalAlarm alarm, long historyBytes) {
    this.stateFolder = stateFolder;
    this.beds = Math.max(1, beds);
    this.alarm = alarm;
    this.historyBytes = historyBytes;
  }

  /** Starts applying the retention, now and every hour, to beds of past runs too. */
  public void expireHourly(List<PatientFolder> running) {
    Runnable sweep =
        () -> {
          running.forEach(patient -> patient.trim(Instant.now(), diskBytesPerBed()));
          for (PatientFolder bed : PatientFolder.allPresent(stateFolder)) {
            bed.expireEarlier(Instant.now());
            if (running.stream().noneMatch(patient -> patient.path().equals(bed.path()))) {
              bed.trim(Instant.now(), Long.MAX_VALUE);
            }
          }
        };
    var unused = disk.scheduleWithFixedDelay(() -> guarded(sweep), 0, 1, TimeUnit.HOURS);
  }

  public PatientFolder folder(String bed) {
    return PatientFolder.present(stateFolder, bed);
  }

  int beds() {
    return beds;
  }

  long historyBytesPerBed() {
    return historyBytes / beds;
  }

  public long diskBytesPerBed() {
    return Math.min(DISK_BYTES / beds, MOST_DISK_BYTES_PER_BED);
  }

  /** Counts memory that clips take or give back, and returns the share of their budget in use. */
  public double account(long bytes) {
    return capturedBytes.addAndGet(bytes) / (historyBytes / 2.0);
  }

  /** Queues a write. A failure is a {@code storage} alarm, which the next success ends. */
  public void later(Runnable write) {
    disk.execute(
        () -> {
          if (guarded(write)) {
            alarm.clear();
          }
        });
  }

  private boolean guarded(Runnable task) {
    try {
      task.run();
      return true;
    } catch (RuntimeException e) {
      alarm.raise("EEG for review, or a bed's settings, cannot be kept. " + e.getMessage());
      return false;
    }
  }

  /** Runs a task after all that is queued, and waits for it. */
  public <T> T call(Callable<T> task) {
    try {
      return disk.submit(task).get(PATIENCE.toSeconds(), TimeUnit.SECONDS);
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } catch (TimeoutException e) {
      throw new IllegalStateException("The disk of the state folder does not answer.", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("Interrupted while waiting for the disk.", e);
    }
  }

  /** Finishes what is queued, within a bound. */
  @Override
  public void close() {
    disk.shutdown();
    try {
      disk.awaitTermination(PATIENCE.toSeconds(), TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
