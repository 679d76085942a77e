package org.ictus.internal.alarm;

import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.ictus.internal.common.Threads;
import org.ictus.internal.stay.store.Database;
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
  private static final long STALLED_NANOS = TimeUnit.SECONDS.toNanos(1);

  /** Once started, for the thread alone. */
  private final JournalFile file;

  private final TechnicalAlarm alarm;

  private final ArrayDeque<Database.Entry> waiting = new ArrayDeque<>();
  private final Thread thread = Threads.named("journal").newThread(this::run);
  private long submitted;
  private long written;
  private boolean behind;
  private boolean failed;
  private boolean overflowed;
  private boolean closing;

  /** When the write under way began, or null. A disk works in real time, whatever the clock. */
  private volatile @Nullable Long writingSinceNanos;

  JournalWriter(JournalFile file, TechnicalAlarm alarm) {
    this.file = file;
    this.alarm = alarm;
  }

  void start() {
    thread.start();
  }

  synchronized void submit(Database.Entry entry) {
    overflowed = waiting.size() >= CAPACITY;
    if (!overflowed) {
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

  /**
   * Whether all that was submitted gets to the disk in this time. It does not wait for one that is
   * failing.
   */
  synchronized boolean isStored(Duration patience) throws InterruptedException {
    long target = submitted;
    long deadline = System.nanoTime() + patience.toNanos();
    while (written < target && !failed && deadline - System.nanoTime() > 0) {
      TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
    }
    return written >= target && !overflowed;
  }

  void close(Duration patience) throws InterruptedException {
    synchronized (this) {
      closing = true;
      notifyAll();
    }
    thread.join(patience.toMillis());
  }

  /** Raises the alarm for a write that has hung. */
  void check() {
    Long since = writingSinceNanos;
    if (since != null && System.nanoTime() - since > STALLED_NANOS) {
      raise("the disk does not answer");
    } else if (since == null && !isFailing()) {
      alarm.clear();
    }
  }

  private synchronized boolean isFailing() {
    return failed;
  }

  private void run() {
    try (file) {
      file.setUnfinished(true);
      List<Database.Entry> batch;
      do {
        batch = nextBatch();
      } while (finish(batch.size(), store(batch)));
      file.setUnfinished(isFailing());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private boolean store(List<Database.Entry> batch) {
    writingSinceNanos = System.nanoTime();
    try {
      file.noticeDeletion();
      if (!batch.isEmpty()) {
        file.open().store(batch);
      }
      return true;
    } catch (SQLException | RuntimeException e) {
      file.setAsideIfDamaged(e);
      raise(Database.reason(e));
      return false;
    }
  }

  private void raise(String reason) {
    alarm.raise(
        "The journal cannot be written ("
            + reason
            + "). Alarms still go out, but a restart would"
            + " lose them. Check the disk of the state folder.");
  }

  /** Empty once a second, so that a deleted journal is noticed on a quiet night too. */
  private synchronized List<Database.Entry> nextBatch() throws InterruptedException {
    long retryAt = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(RETRY_MILLIS);
    while ((failed || waiting.isEmpty()) && !closing && retryAt - System.nanoTime() > 0) {
      TimeUnit.NANOSECONDS.timedWait(this, retryAt - System.nanoTime());
    }

    return waiting.stream().limit(BATCH).toList();
  }

  /** Returns whether to go on. */
  private synchronized boolean finish(int count, boolean stored) {
    failed = !stored;
    writingSinceNanos = null;
    if (stored) {
      for (int i = 0; i < count; i++) {
        waiting.remove();
      }
      written += count;
    }
    behind = failed || (behind && !waiting.isEmpty());
    notifyAll();
    return !closing || (stored && !waiting.isEmpty());
  }
}
