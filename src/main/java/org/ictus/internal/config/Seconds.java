package org.ictus.internal.config;

import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine;

/** Reads a flag's value as a length of time above zero: seconds, or a number with s, m, h or d. */
public class Seconds implements CommandLine.ITypeConverter<Duration> {
  public static final Pattern WITH_UNIT = Pattern.compile("(?i)\\s*([\\d.,]+) ?(s|m|min|h|d)\\s*");

  private static final double CENTURY_SECONDS = 3e9;

  @Override
  public Duration convert(String text) {
    Matcher parts = WITH_UNIT.matcher(text);
    double seconds =
        parts.matches()
            ? new Positive().convert(parts.group(1)) * secondsIn(parts.group(2))
            : new Positive().convert(text);
    return Duration.ofNanos((long) Math.ceil(1e9 * Math.min(CENTURY_SECONDS, seconds)));
  }

  private static int secondsIn(String unit) {
    return switch (unit.toLowerCase(Locale.ROOT)) {
      case "d" -> 86_400;
      case "h" -> 3_600;
      case "m", "min" -> 60;
      default -> 1;
    };
  }

  /** The same, where zero is allowed. */
  public static final class OrZero extends Seconds {
    @Override
    public Duration convert(String text) {
      return text.matches("(?i)0+(\\.0*)?[smhd]?") ? Duration.ZERO : super.convert(text);
    }
  }
}
