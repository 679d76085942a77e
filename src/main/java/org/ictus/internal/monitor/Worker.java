package org.ictus.internal.monitor;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.ictus.internal.common.Threads;
import org.jspecify.annotations.Nullable;

/**
 * A thread that owns whole beds. It serves those with work in turn, and parks when none has any.
 */
final class Worker {
  /** A bed's place in its worker's queue. */
  final class Ticket {
    private final BooleanSupplier batch;
    private final AtomicBoolean queued = new AtomicBoolean();

    private Ticket(BooleanSupplier batch) {
      this.batch = batch;
    }

    /** Whether the worker has nothing to do just now, for any bed. Any thread. */
    boolean isWorkerIdle() {
      return idle;
    }

    /** Asks for a batch to be run. Any thread; it never waits for the worker. */
    void wake() {
      if (!queued.getAndSet(true)) {
        enqueue(this);
        LockSupport.unpark(thread);
      }
    }
  }

  private final Queue<Ticket> ready = new ArrayDeque<>();
  private final Thread thread;
  private volatile boolean stopping;
  private volatile boolean idle = true;

  Worker(String name) {
    thread = Threads.named(name).newThread(this::serve);
  }

  /** Takes on a bed. Its batch must not throw, and returns whether work is left. */
  Ticket admit(BooleanSupplier batch) {
    return new Ticket(batch);
  }

  void start() {
    thread.start();
  }

  void stop() {
    stopping = true;
    LockSupport.unpark(thread);
  }

  private void serve() {
    while (!stopping) {
      Ticket next = dequeue();
      idle = next == null;
      if (next == null) {
        LockSupport.park(this);
        continue;
      }
      next.queued.set(false);
      if (next.batch.getAsBoolean() && !next.queued.getAndSet(true)) {
        enqueue(next);
      }
    }
  }

  private synchronized void enqueue(Ticket ticket) {
    ready.add(ticket);
  }

  private synchronized @Nullable Ticket dequeue() {
    return ready.poll();
  }
}
