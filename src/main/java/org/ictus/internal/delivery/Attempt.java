package org.ictus.internal.delivery;

import java.net.ConnectException;
import java.net.http.HttpConnectTimeoutException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Optional;
import java.util.Set;
import javax.net.ssl.SSLException;

/**
 * How one try at a delivery went.
 *
 * @param detail for people; never holds the URL
 * @param retryAfter how long the receiver asked to be left alone; zero if it did not
 */
public record Attempt(Outcome outcome, String detail, Duration retryAfter) {
  static final Attempt TIMED_OUT =
      new Attempt(Outcome.FAILED, "it did not answer in time", Duration.ZERO);

  private static final Set<Integer> ABOUT_THE_EVENT = Set.of(400, 406, 409, 410, 413, 415, 422);
  private static final Set<Integer> BUSY = Set.of(429, 502, 503, 504);
  private static final Duration LONGEST_RETRY_AFTER = Duration.ofMinutes(5);

  /** What the queue should make of it. */
  public enum Outcome {
    DELIVERED,
    /** Nothing would get through just now. */
    UNAVAILABLE,
    /** This try failed; another event may do better. */
    FAILED,
    /** The receiver does not want this event. */
    REJECTED
  }

  public boolean delivered() {
    return outcome == Outcome.DELIVERED;
  }

  public static Attempt answered(int status, String retryAfter, Instant now) {
    String detail = "it answered HTTP " + status;
    if (status / 100 == 2) {
      return new Attempt(Outcome.DELIVERED, detail, Duration.ZERO);
    }
    if (status / 100 == 3) {
      return new Attempt(
          Outcome.FAILED, detail + ", and redirects are not followed", Duration.ZERO);
    }
    Outcome outcome = ABOUT_THE_EVENT.contains(status) ? Outcome.REJECTED : Outcome.FAILED;
    return new Attempt(
        BUSY.contains(status) ? Outcome.UNAVAILABLE : outcome,
        detail,
        delay(retryAfter.strip(), now));
  }

  /** Words a failure by its kind alone, since exception messages quote the address. */
  public static Attempt unanswered(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof ConnectException || cause instanceof HttpConnectTimeoutException) {
        return new Attempt(Outcome.UNAVAILABLE, "it cannot be reached", Duration.ZERO);
      }
      if (cause instanceof SSLException) {
        return new Attempt(
            Outcome.UNAVAILABLE, "its TLS handshake or certificate failed", Duration.ZERO);
      }
    }
    return new Attempt(Outcome.FAILED, "it closed the connection", Duration.ZERO);
  }

  static Optional<Instant> httpDate(String header) {
    try {
      return Optional.of(
          ZonedDateTime.parse(header, DateTimeFormatter.RFC_1123_DATE_TIME).toInstant());
    } catch (DateTimeParseException absentOrGarbled) {
      return Optional.empty();
    }
  }

  private static Duration delay(String header, Instant now) {
    Duration asked =
        header.matches("\\d{1,18}")
            ? Duration.ofSeconds(Long.parseLong(header))
            : Duration.between(now, httpDate(header).orElse(now));
    if (asked.isNegative()) {
      return Duration.ZERO;
    }
    return asked.compareTo(LONGEST_RETRY_AFTER) > 0 ? LONGEST_RETRY_AFTER : asked;
  }
}
