package org.ictus.internal.delivery;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import org.ictus.internal.alarm.Delivery;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.common.WallClock;

/**
 * One URL's queue: one request at a time, in order while all goes well, with retries. Any thread.
 */
public final class Receiver {
  private static final long FIRST_BACK_OFF_NANOS = Duration.ofMillis(500).toNanos();
  private static final long LONGEST_BACK_OFF_NANOS = Duration.ofSeconds(15).toNanos();
  private static final long GIVE_UP_NANOS = Duration.ofDays(1).toNanos();
  private static final long FAILING_NANOS = Duration.ofSeconds(3).toNanos();
  private static final int FAILING_ATTEMPTS = 3;
  private static final int MAX_REJECTIONS = 3;

  /** Called with the receiver locked, so each must return at once. */
  interface Listener {
    void attempted(Delivery delivery);

    void failing(Receiver receiver, String detail);

    void recovered(Receiver receiver);
  }

  private final Webhook webhook;
  private final String key;
  private final WebhookClient client;
  private final WallClock clock;
  private final Listener listener;
  private final Outbox outbox = new Outbox();

  private boolean sending;
  private boolean hurried;
  private boolean stopped;
  private boolean failing;
  private boolean unavailable;
  private int failuresInARow;
  private long firstFailureNanos;
  private long backOffUntilNanos;
  private long retryAfterUntilNanos;
  private long delivered;
  private long failedAttempts;
  private long abandoned;

  Receiver(Webhook webhook, WebhookClient client, WallClock clock, Listener listener) {
    this.webhook = webhook;
    this.key = webhook.key();
    this.client = client;
    this.clock = clock;
    backOffUntilNanos = clock.nanos();
    retryAfterUntilNanos = backOffUntilNanos;
    this.listener = listener;
  }

  Webhook webhook() {
    return webhook;
  }

  public String key() {
    return key;
  }

  public synchronized void offer(Event event) {
    outbox.add(event, clock.nanos());
    // News is worth one try at once: the receiver may have come back during a long back-off.
    unavailable = false;
    sendNext();
  }

  /** Shortens the back-off, because the process is about to end. */
  synchronized void hurry() {
    hurried = true;
    backOffUntilNanos = clock.nanos();
    outbox.makeAllDue(backOffUntilNanos);
    sendNext();
  }

  synchronized void stop() {
    stopped = true;
  }

  synchronized ReceiverStatus status() {
    return new ReceiverStatus(
        key.substring(0, 6), delivered, failedAttempts, abandoned, outbox.size(), failing);
  }

  /** Starts the next attempt, if one is due. */
  synchronized void sendNext() {
    if (sending || stopped) {
      return;
    }
    long now = clock.nanos();
    long backOffLeft = backOffUntilNanos - now;
    long pause = Math.max(retryAfterUntilNanos - now, unavailable ? backOffLeft : 0);
    if (pause > 0) {

      return;
    }
    Optional<Outbox.Item> next = outbox.next(now, backOffLeft <= 0);
    if (next.isEmpty()) {

      return;
    }
    sending = true;
    var unused =
        client
            .send(webhook, next.get().event)
            .thenAcceptAsync(attempt -> finished(next.get(), attempt));
  }

  private synchronized void finished(Outbox.Item item, Attempt attempt) {
    sending = false;
    if (stopped) {
      return;
    }
    item.attempts++;
    Delivery.Status status = attempt.delivered() ? succeeded(item) : failed(item, attempt);
    if (item.event.type().isDurable()) {
      listener.attempted(
          new Delivery(item.event.id(), key, status, item.attempts, attempt.detail()));
    }
    sendNext();
  }

  private Delivery.Status succeeded(Outbox.Item item) {
    outbox.delivered(item);
    delivered++;
    failuresInARow = 0;
    unavailable = false;
    backOffUntilNanos = clock.nanos();
    if (failing) {
      failing = false;
      outbox.makeAllDue(backOffUntilNanos);
      listener.recovered(this);
    }
    return Delivery.Status.DELIVERED;
  }

  private Delivery.Status failed(Outbox.Item item, Attempt attempt) {
    long now = clock.nanos();
    failedAttempts++;
    retryAfterUntilNanos = now + attempt.retryAfter().toNanos();
    unavailable = attempt.outcome() == Attempt.Outcome.UNAVAILABLE;
    if (unavailable) {
      outbox.dropFleeting();
    } else {
      item.setAside = true;
      item.dueNanos = now + backOffNanos(item.attempts);
    }
    if (unavailable || !item.overtaken) {
      countAgainstReceiver(attempt, now);
    }
    if (attempt.outcome() == Attempt.Outcome.REJECTED) {
      item.rejections++;
    }
    if (item.rejections < MAX_REJECTIONS && now - item.queuedNanos < GIVE_UP_NANOS) {
      return Delivery.Status.PENDING;
    }
    outbox.remove(item);
    abandoned++;
    return Delivery.Status.ABANDONED;
  }

  private void countAgainstReceiver(Attempt attempt, long now) {
    if (failuresInARow++ == 0) {
      firstFailureNanos = now;
    }
    backOffUntilNanos = now + backOffNanos(failuresInARow);
    if (!failing
        && failuresInARow >= FAILING_ATTEMPTS
        && now - firstFailureNanos >= FAILING_NANOS) {
      failing = true;
      listener.failing(this, attempt.detail());
    }
  }

  /** Doubles with each failure. The jitter keeps many monitors from retrying in step. */
  private long backOffNanos(int failures) {
    int doublings = hurried ? 0 : Math.min(failures - 1, 10);
    long ceiling = Math.min(FIRST_BACK_OFF_NANOS << doublings, LONGEST_BACK_OFF_NANOS);
    return ThreadLocalRandom.current().nextLong(ceiling / 2, ceiling);
  }
}
