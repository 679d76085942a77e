package org.ictus.internal.delivery;

import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;

/** What a receiver's last answers say of it, and how long to leave it alone. The caller locks. */
final class Health {
  private static final long FIRST_BACK_OFF_NANOS = Duration.ofMillis(500).toNanos();
  private static final long LONGEST_BACK_OFF_NANOS = Duration.ofSeconds(15).toNanos();
  private static final long LONGEST_ALARM_BACK_OFF_NANOS = Duration.ofSeconds(4).toNanos();
  private static final long FAILING_NANOS = Duration.ofSeconds(3).toNanos();
  private static final int FAILING_ATTEMPTS = 3;

  private String lastFailure = "";
  private boolean hurried;
  private boolean failing;
  private boolean unavailable;
  private int failuresInARow;
  private long firstFailureNanos;
  private long backOffUntilNanos;
  private long retryAfterUntilNanos;

  Health(long nowNanos) {
    backOffUntilNanos = nowNanos;
    retryAfterUntilNanos = nowNanos;
  }

  void succeeded(long nowNanos) {
    failuresInARow = 0;
    failing = false;
    unavailable = false;
    backOffUntilNanos = nowNanos;
  }

  void failed(Parcel parcel, Attempt attempt, boolean alarmWaits, long nowNanos) {
    lastFailure = attempt.detail();
    retryAfterUntilNanos =
        nowNanos + Math.max(askedToWaitNanos(nowNanos), attempt.retryAfter().toNanos());
    unavailable = attempt.outcome() == Attempt.Outcome.UNAVAILABLE;
    if (parcel.overtaken && !unavailable) {
      return;
    }
    if (failuresInARow++ == 0) {
      firstFailureNanos = nowNanos;
    }
    backOffUntilNanos = nowNanos + backOffNanos(failuresInARow, alarmWaits);
    failing |=
        attempt.equals(Attempt.TIMED_OUT)
            || (failuresInARow >= FAILING_ATTEMPTS
                && nowNanos - firstFailureNanos >= FAILING_NANOS);
  }

  /** News is worth one try at once: the receiver may have come back during a long back-off. */
  void hope(boolean forAlarm, long nowNanos) {
    unavailable = false;
    backOffUntilNanos = forAlarm ? nowNanos : backOffUntilNanos;
  }

  /** Shortens every back-off, because the process is about to end. */
  void hurry(long nowNanos) {
    hurried = true;
    backOffUntilNanos = nowNanos;
  }

  /** Doubles with each failure. The jitter keeps many monitors from retrying in step. */
  long backOffNanos(int failures, boolean urgent) {
    int doublings = hurried ? 0 : Math.min(failures - 1, 10);
    long ceiling =
        Math.min(
            FIRST_BACK_OFF_NANOS << doublings,
            urgent ? LONGEST_ALARM_BACK_OFF_NANOS : LONGEST_BACK_OFF_NANOS);
    return ThreadLocalRandom.current().nextLong(ceiling / 2, ceiling);
  }

  /** What is left of the last {@code Retry-After}. */
  long askedToWaitNanos(long nowNanos) {
    return Math.max(0, retryAfterUntilNanos - nowNanos);
  }

  boolean maySend(long nowNanos) {
    return askedToWaitNanos(nowNanos) == 0 && (!unavailable || mayRetry(nowNanos));
  }

  boolean mayRetry(long nowNanos) {
    return nowNanos - backOffUntilNanos >= 0;
  }

  String lastFailure() {
    return lastFailure;
  }

  boolean isWell() {
    return failuresInARow == 0;
  }

  /** Whether it has taken nothing for a while, so that an alarm would not get through either. */
  boolean isFailing() {
    return failing;
  }
}
