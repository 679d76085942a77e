package org.ictus.internal.delivery;

import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import org.ictus.internal.alarm.Event;
import org.jspecify.annotations.Nullable;

/** Makes single attempts at deliveries. Tests pass one whose answers they script. */
public interface Transport {
  /**
   * Returns at once. The result never fails, since a failure is an {@link Attempt} too, and may
   * never come: the caller decides how long to wait, and cancels it to hang up.
   */
  CompletableFuture<Attempt> send(Webhook webhook, Event event, String body);

  /** A service's answer to a question, with the time by its own clock if it gave that. */
  record Reply(String body, @Nullable Instant date) {
    static final Reply NONE = new Reply("", null);
  }

  /** Reads what the outlet's URL holds. The result comes within a second, and never fails. */
  default CompletableFuture<Reply> ask(Webhook webhook, String query) {
    return CompletableFuture.completedFuture(Reply.NONE);
  }
}
