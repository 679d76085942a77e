package org.ictus.internal.delivery;

/** Writes the requests of one receiver. Any thread. */
interface Wording {
  /** A request's body, and what to do once the receiver has taken it. */
  record Letter(String body, Runnable taken) {
    Letter(String body) {
      this(body, () -> {});
    }
  }

  Letter write(Notice notice);

  /** Whether it has anything to say of an event. */
  default boolean covers(Notice notice) {
    return true;
  }
}
