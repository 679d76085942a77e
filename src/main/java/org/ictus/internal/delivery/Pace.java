package org.ictus.internal.delivery;

import java.time.Duration;

/**
 * How long a receiver takes to answer, and so how many requests it may have at once. One that
 * serves them in turn answers later for each one added, and is soon back at one. The caller locks.
 */
final class Pace {
  private static final int MOST_AT_ONCE = 16;

  /** A receiver that is quicker than this clears a backlog in order, one event at a time. */
  private static final long QUICK_NANOS = Duration.ofMillis(200).toNanos();

  private static final long UNSTRAINED_NANOS = Duration.ofMillis(1900).toNanos();
  private static final long STRAINED_NANOS = Duration.ofSeconds(3).toNanos();
  private static final int CROWD = 20;
  private static final long CROWD_NANOS = Duration.ofSeconds(15).toNanos();

  private int atOnce = 1;
  private long answerNanos;

  void taken(long tookNanos, int waiting) {
    // One slow answer, such as the first after an outage, does not make a slow receiver.
    answerNanos += (Math.min(tookNanos, STRAINED_NANOS) - answerNanos) / 4;
    if (waiting <= atOnce || tookNanos > STRAINED_NANOS) {
      atOnce = Math.max(1, atOnce / 2);
    } else if (tookNanos > QUICK_NANOS && tookNanos < UNSTRAINED_NANOS) {
      atOnce = Math.min(MOST_AT_ONCE, atOnce + 1);
    }
  }

  void failed() {
    atOnce = 1;
  }

  int atOnce() {
    return atOnce;
  }

  /** Whether so many events would be old news by the time that it had taken them. */
  boolean isSwampedBy(int waiting) {
    return answerNanos > QUICK_NANOS && waiting > CROWD && waiting * answerNanos > CROWD_NANOS;
  }
}
