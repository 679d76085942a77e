package org.ictus.internal.common;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.temporal.TemporalAccessor;
import java.util.Locale;

/** Times as people read and type them: by the clock of this machine's time zone. */
public final class LocalTimes {
  private static final DateTimeFormatter IN_FULL =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ssXXX", Locale.ROOT);
  private static final DateTimeFormatter OF_DAY =
      DateTimeFormatter.ofPattern("HH:mm:ss", Locale.ROOT);

  private LocalTimes() {}

  /** With its offset, which tells apart the two hours that share a name when summer time ends. */
  public static String inFull(Instant at) {
    return IN_FULL.format(at.atZone(ZoneId.systemDefault()));
  }

  public static String ofDay(Instant at) {
    return OF_DAY.format(at.atZone(ZoneId.systemDefault()));
  }

  /**
   * Reads an ISO-8601 date, or a date and a time. Without an offset it is local.
   *
   * @throws DateTimeParseException if it is neither
   */
  public static Instant parse(String text) {
    // People type a space for the T, and a query string makes one of the offset's plus.
    String iso =
        text.strip()
            .toUpperCase(Locale.ROOT)
            .replaceFirst("^(\\d{4}-\\d\\d-\\d\\d) ", "$1T")
            .replace(' ', '+');
    if (!iso.matches("\\d{4}-.*")) {
      throw new DateTimeParseException("The year must have four digits", text, 0);
    }
    TemporalAccessor time =
        DateTimeFormatter.ISO_DATE_TIME.parseBest(
            iso.contains("T") ? iso : iso + "T00:00", OffsetDateTime::from, LocalDateTime::from);
    return time instanceof LocalDateTime local
        ? local.atZone(ZoneId.systemDefault()).toInstant()
        : Instant.from(time);
  }
}
