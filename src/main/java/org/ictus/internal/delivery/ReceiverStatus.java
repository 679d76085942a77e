package org.ictus.internal.delivery;

/**
 * One webhook's counts since the start.
 *
 * @param id the start of the URL's hash
 */
public record ReceiverStatus(
    String id, long delivered, long failedAttempts, long abandoned, int queued, boolean failing) {}
