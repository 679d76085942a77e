package org.ictus.internal.alarm;

import java.util.Locale;

/**
 * Where one event stands with one receiver.
 *
 * @param receiver the {@link Webhook#key}
 */
public record Delivery(
    String eventId, String receiver, Status status, int attempts, String detail) {
  public enum Status {
    PENDING,
    DELIVERED,
    /** The receiver refused it repeatedly, or it failed for a day. */
    ABANDONED,
    /** Later news took its place, or another receiver did. */
    SUPERSEDED;

    String id() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
