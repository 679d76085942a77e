package org.ictus.internal.delivery;

import java.util.concurrent.CompletableFuture;
import org.ictus.internal.alarm.Event;

/** Makes single attempts at deliveries. Tests pass one whose answers they script. */
public interface Transport {
  /**
   * Returns at once. The result never fails, since a failure is an {@link Attempt} too, and may
   * never come: the caller decides how long to wait, and cancels it to hang up.
   */
  CompletableFuture<Attempt> send(Webhook webhook, Event event, String body);
}
