package org.ictus.internal.cli;

import java.time.Duration;
import picocli.CommandLine;

/** Reads a flag's value as a length of time above zero, in seconds. */
final class Seconds implements CommandLine.ITypeConverter<Duration> {
  private static final double CENTURY_SECONDS = 3e9;

  @Override
  public Duration convert(String text) {
    return Duration.ofNanos(
        (long) Math.ceil(1e9 * Math.min(CENTURY_SECONDS, new Positive().convert(text))));
  }
}
