package org.ictus.internal.alarm;

import java.util.ArrayDeque;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.ictus.internal.common.Threads;
import org.jspecify.annotations.Nullable;

/** Feeds one sink in order, on a borrowed thread, so that a stuck sink holds up only itself. */
final class Subscriber {

  private static final int CAPACITY = 100_000;

  private final EventSink sink;
  private final Executor threads;
  private final ArrayDeque<Event> waiting = new ArrayDeque<>();
  private boolean draining;

  Subscriber(EventSink sink, Executor threads) {
    this.sink = sink;
    this.threads = threads;
  }

  synchronized void offer(Event event) {
    if (waiting.size() == CAPACITY) {
      waiting.remove();
    }
    waiting.add(event);
    if (!draining) {
      draining = true;
      threads.execute(this::drain);
    }
  }

  synchronized void awaitIdle(long deadlineNanos) throws InterruptedException {
    while (draining && deadlineNanos - System.nanoTime() > 0) {
      TimeUnit.NANOSECONDS.timedWait(this, deadlineNanos - System.nanoTime());
    }
  }

  private void drain() {
    for (Event event = next(); event != null; event = next()) {
      try {
        sink.publish(event);
      } catch (RuntimeException | Error e) {
        Threads.report("A listener to " + event.type().id(), e);
      }
    }
  }

  private synchronized @Nullable Event next() {
    draining = !waiting.isEmpty();
    notifyAll();
    return waiting.poll();
  }
}
