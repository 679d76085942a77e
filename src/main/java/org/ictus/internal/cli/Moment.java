package org.ictus.internal.cli;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeParseException;
import org.ictus.internal.common.LocalTimes;
import org.ictus.internal.config.Seconds;
import picocli.CommandLine;

/** A time as a person gives it to {@code --since} or {@code --until}. */
@FunctionalInterface
interface Moment {
  String HELP =
      "a length of time ago (12h), a local time (19:00, 2026-03-01, 2026-03-01T19:00), or ISO-8601 with an offset";

  /** A length counts back from {@code now}, and a time of day is its latest up to then. */
  Instant resolve(Instant now);

  /** Reads a flag's value. */
  final class Converter implements CommandLine.ITypeConverter<Moment> {
    @Override
    public Moment convert(String given) {
      String text = given.strip();
      if (text.matches("\\d{1,7}(\\.\\d+)?") || Seconds.WITH_UNIT.matcher(text).matches()) {
        Duration ago = new Seconds.OrZero().convert(text);
        return now -> now.minus(ago);
      }
      try {
        if (text.matches("\\d?\\d:\\d\\d(:\\d\\d)?")) {
          LocalTime time = LocalTime.parse(text.indexOf(':') == 1 ? "0" + text : text);
          return now -> latest(time, now);
        }
        Instant at = LocalTimes.parse(text);
        return now -> at;
      } catch (DateTimeParseException e) {
        throw new CommandLine.TypeConversionException("'" + given + "' is not " + HELP);
      }
    }

    private static Instant latest(LocalTime time, Instant now) {
      ZonedDateTime today = now.atZone(ZoneId.systemDefault()).with(time);
      return (today.toInstant().isAfter(now) ? today.minusDays(1).with(time) : today).toInstant();
    }
  }
}
