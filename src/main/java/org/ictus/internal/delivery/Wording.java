package org.ictus.internal.delivery;

import java.util.concurrent.CompletableFuture;

/** Writes the requests of one receiver. Any thread. */
interface Wording {
  /** A request's body, and what to do once the receiver has taken it. */
  record Letter(String body, Runnable taken) {
    Letter(String body) {
      this(body, () -> {});
    }
  }

  /** Completes, within a second, once it knows what it needs to {@link #write} of an event. */
  default CompletableFuture<?> prepare(Notice notice) {
    return CompletableFuture.completedFuture(notice);
  }

  Letter write(Notice notice);

  /** Whether it has anything to say of an event. */
  default boolean covers(Notice notice) {
    return true;
  }
}
