package org.ictus.internal.cli;

import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import org.ictus.internal.common.Threads;

/**
 * Notices a heap so full that the collector does nearly all the work. Java may never throw for
 * that.
 */
final class HeapWatch {
  private static final long SPAN_MILLIS = 10_000;
  private static final double HOPELESS_SHARE = 0.9;

  private long sinceMillis = uptimeMillis();
  private long collectedMillis = collectedMillis();

  void check() {
    long spanMillis = uptimeMillis() - sinceMillis;
    if (spanMillis >= SPAN_MILLIS) {
      long collectingMillis = collectedMillis() - collectedMillis;
      sinceMillis += spanMillis;
      collectedMillis += collectingMillis;
      Runtime heap = Runtime.getRuntime();
      // A machine that was suspended in the middle of a collection has no full heap.
      if (collectingMillis > HOPELESS_SHARE * spanMillis
          && heap.totalMemory() - heap.freeMemory() > HOPELESS_SHARE * heap.maxMemory()) {
        Threads.report(
            "The heap", new OutOfMemoryError("Nearly all time goes to collecting garbage"));
      }
    }
  }

  private static long uptimeMillis() {
    return System.nanoTime() / 1_000_000;
  }

  private static long collectedMillis() {
    return ManagementFactory.getGarbageCollectorMXBeans().stream()
        .mapToLong(GarbageCollectorMXBean::getCollectionTime)
        .sum();
  }
}
