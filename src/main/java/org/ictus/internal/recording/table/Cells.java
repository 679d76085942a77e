package org.ictus.internal.recording.table;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ictus.internal.recording.contents.RecorderClock;
import org.ictus.internal.recording.io.Decimals;

/** What a cell of a table of samples looks like. */
final class Cells {
  private static final Pattern CLOCK =
      Pattern.compile(
          "(?:(\\d{4}-\\d\\d-\\d\\d)[T ])?(\\d{1,3}):(\\d\\d):(\\d\\d(?:[.,]\\d+)?)(Z|[-+]\\d\\d:?\\d\\d)?");
  private static final Set<String> MISSING = Set.of("", "nan", "-nan", "na", "n/a", "#n/a", "null");
  private static final Set<String> INFINITE =
      Set.of("inf", "+inf", "-inf", "infinity", "+infinity", "-infinity");

  private Cells() {}

  /**
   * An empty cell, or a word for no number. Such a sample makes its channel unusable for a while.
   */
  static boolean isMissing(String cell) {
    if (!cell.isEmpty() && Character.isDigit(cell.charAt(cell.length() - 1))) {
      return false;
    }
    String word = cell.toLowerCase(Locale.ROOT);
    return MISSING.contains(word) || INFINITE.contains(word);
  }

  static boolean isNumber(String cell) {
    return !Double.isNaN(Decimals.parse(cell));
  }

  /** A number, a time of day, or a word for no number. */
  static boolean isValue(String cell) {
    return isNumber(cell) || isClock(cell) || (!cell.isEmpty() && isMissing(cell));
  }

  static boolean isClock(String cell) {
    return CLOCK.matcher(cell).matches();
  }

  /** A number as it is; a time of day, with or without its date, in seconds; else NaN. */
  static double time(String cell) {
    Matcher clock = CLOCK.matcher(cell);
    if (!clock.matches()) {
      return Decimals.parse(cell);
    }
    try {
      long day = clock.group(1) == null ? 0 : LocalDate.parse(clock.group(1)).toEpochDay();
      long minutes =
          (day * 24 + Integer.parseInt(clock.group(2))) * 60 + Integer.parseInt(clock.group(3));
      return minutes * 60 + Decimals.parse(clock.group(4));
    } catch (DateTimeException notADate) {
      return Double.NaN;
    }
  }

  /** The time that truly passed between two cells that give a date and a time. */
  static OptionalDouble secondsBetween(String earlier, String later) {
    Matcher from = CLOCK.matcher(earlier);
    Matcher to = CLOCK.matcher(later);
    if (!from.matches() || !to.matches() || from.group(1) == null || to.group(1) == null) {
      return OptionalDouble.empty();
    }
    return OptionalDouble.of(
        from.group(5) != null && to.group(5) != null
            ? time(later)
                - offsetSeconds(to.group(5))
                - time(earlier)
                + offsetSeconds(from.group(5))
            : RecorderClock.pauseSeconds(local(earlier), local(later), 0));
  }

  private static LocalDateTime local(String cell) {
    return LocalDate.EPOCH.atStartOfDay().plus(Math.round(time(cell) * 1e6), ChronoUnit.MICROS);
  }

  private static double offsetSeconds(String offset) {
    int digits = offset.equals("Z") ? 0 : Integer.parseInt(offset.replace(":", ""));
    return digits / 100 * 3600 + digits % 100 * 60;
  }

  /** Whether these are the seconds since 1970 of a day between 2001 and 2096. */
  static boolean isUnixTime(double seconds) {
    return seconds > 1e9 && seconds < 4e9;
  }
}
