package org.ictus.internal.delivery;

import java.time.Duration;
import java.util.Collection;
import java.util.function.BooleanSupplier;
import org.ictus.internal.common.WallClock;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Gives the receivers a bounded time to take what waits for them, as the process ends. */
final class LastCall {
  private static final Logger LOG = LoggerFactory.getLogger(LastCall.class);
  private static final Duration FOR_PROGRESS = Duration.ofSeconds(4);

  /** Hanging up on a slow receiver would send it the same event again at the next start. */
  private static final Duration FOR_AN_ANSWER = Duration.ofSeconds(10);

  private static final Duration IN_ALL = Duration.ofSeconds(30);
  private static final Duration STEP = Duration.ofMillis(20);

  private LastCall() {}

  /** It also waits while {@code owed} says that something has yet to be queued. */
  static void make(Collection<Receiver> receivers, BooleanSupplier owed, WallClock clock)
      throws InterruptedException {
    receivers.forEach(Receiver::hurry);
    try {
      awaitDeliveries(receivers, owed, clock);
    } finally {
      receivers.forEach(LastCall::stop);
    }
  }

  private static void awaitDeliveries(
      Collection<Receiver> receivers, BooleanSupplier owed, WallClock clock)
      throws InterruptedException {
    long startNanos = clock.nanos();
    long progressNanos = startNanos;
    long delivered = -1;
    while (owed.getAsBoolean()
        || receivers.stream().anyMatch(receiver -> receiver.status().queued() > 0)) {
      long now = clock.nanos();
      long total = receivers.stream().mapToLong(receiver -> receiver.status().delivered()).sum();
      if (total != delivered) {
        delivered = total;
        progressNanos = now;
      }
      Duration patience =
          owed.getAsBoolean() || receivers.stream().anyMatch(Receiver::isAwaitingAnswer)
              ? FOR_AN_ANSWER
              : FOR_PROGRESS;
      if (now - progressNanos > patience.toNanos() || now - startNanos > IN_ALL.toNanos()) {
        return;
      }
      clock.sleep(STEP);
    }
  }

  private static void stop(Receiver receiver) {
    receiver.stop();
    int left = receiver.status().queued();
    if (left > 0) {
      LOG.warn(
          "{} events have not reached {}. They go out at the next start with the same --state folder.",
          left,
          receiver.webhook().label());
    }
  }
}
