package org.ictus.internal.alarm;

import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import org.ictus.internal.common.Threads;
import org.jspecify.annotations.Nullable;

/**
 * Writes the journal on a thread of its own, and raises the {@code storage} alarm. What cannot be
 * written waits in memory and is tried again. Any thread.
 */
final class JournalWriter {
  private static final int CAPACITY = 100_000;
  private static final int BATCH = 1_000;
  private static final long RETRY_MILLIS = 1_000;

  /** One slow flush is common on a busy disk and loses nothing, so the alarm waits for this. */
  private static final long STALLED_MILLIS = 1_000;

  private final Path stateFolder;

  /** Null while the disk has no room to open it. Once started, for the thread alone. */
  private @Nullable Journal journal;

  private final OwnAlarm alarm;
  private final ScheduledExecutorService timer;
  private final ArrayDeque<Journal.Entry> waiting = new ArrayDeque<>();
  private final Thread thread = Threads.named("journal").newThread(this::run);
  private long submitted;
  private long written;
  private boolean behind;
  private boolean failed;
  private boolean closing;

  JournalWriter(
      Path stateFolder, @Nullable Journal journal, OwnAlarm alarm, ScheduledExecutorService timer) {
    this.stateFolder = stateFolder;
    this.journal = journal;
    this.alarm = alarm;
    this.timer = timer;
  }

  void start() {
    thread.start();
  }

  synchronized void submit(Journal.Entry entry) {
    if (waiting.size() < CAPACITY) {
      waiting.add(entry);
      submitted++;
      notifyAll();
    }
  }

  /**
   * Waits until all that was submitted is on disk; not at all if the disk is known to be behind.
   */
  synchronized void await(Duration patience) throws InterruptedException {
    long target = submitted;
    long deadline = System.nanoTime() + patience.toNanos();
    while (written < target && !behind) {
      long left = deadline - System.nanoTime();
      if (left <= 0) {
        behind = true;
        return;
      }
      TimeUnit.NANOSECONDS.timedWait(this, left);
    }
  }

  void close(Duration patience) throws InterruptedException {
    synchronized (this) {
      closing = true;
      notifyAll();
    }
    thread.join(patience.toMillis());
  }

  private void run() {
    try {
      for (List<Journal.Entry> batch = nextBatch(); !batch.isEmpty(); batch = nextBatch()) {
        if (!finish(batch.size(), store(batch))) {
          return;
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      if (journal != null) {
        journal.close();
      }
    }
  }

  private boolean store(List<Journal.Entry> batch) {
    ScheduledFuture<?> stalled =
        timer.schedule(
            () -> raise("the disk does not answer"), STALLED_MILLIS, TimeUnit.MILLISECONDS);
    try {
      journal = journal == null ? Journal.write(stateFolder) : journal;
      journal.store(batch);
      stalled.cancel(false);
      alarm.clear();
      return true;
    } catch (SQLException | RuntimeException e) {
      stalled.cancel(false);
      raise(Journal.reason(e));
      return false;
    }
  }

  private void raise(String reason) {
    alarm.raise(
        "The journal cannot be written ("
            + reason
            + "). Alarms still go out, but a restart would"
            + " lose them. Check the disk of the state folder.",
        Map.of());
  }

  private synchronized List<Journal.Entry> nextBatch() throws InterruptedException {
    long retryAt = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(RETRY_MILLIS);
    while (failed && !closing && retryAt - System.nanoTime() > 0) {
      TimeUnit.NANOSECONDS.timedWait(this, retryAt - System.nanoTime());
    }
    while (waiting.isEmpty() && !closing) {
      wait();
    }
    return waiting.stream().limit(BATCH).toList();
  }

  /** Returns whether to go on. */
  private synchronized boolean finish(int count, boolean stored) {
    failed = !stored;
    if (stored) {
      for (int i = 0; i < count; i++) {
        waiting.remove();
      }
      written += count;
    }
    behind = failed || (behind && !waiting.isEmpty());
    notifyAll();
    return stored || !closing;
  }
}
