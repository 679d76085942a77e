package org.ictus.internal.report.shift;

import java.time.Duration;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ictus.internal.common.Period;
import org.ictus.internal.reading.Reading;

/**
 * Names moments for a reader: by the local clock, or from the start of a file that has no clock.
 *
 * @param start of the stay or the file, in seconds since 1970
 * @param shown the period that the report covers
 */
public record ShiftClock(boolean known, double start, Period shown) {
  private static final int MOST_TICKS = 13;
  private static final int[] TICK_SECONDS = {
    1, 2, 5, 10, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200, 86_400,
    259_200
  };

  static ShiftClock of(Reading reading, Period shown) {
    return new ShiftClock(
        reading.clockKnown(), reading.kept().period().orElse(shown).from(), shown);
  }

  /** To the second, with the day and the offset from UTC if either changes within the report. */
  String time(double at) {
    boolean oneDay = local(shown.from()).toLocalDate().equals(local(shown.to()).toLocalDate());
    return format(at, (oneDay ? "" : "EEE d ") + "HH:mm:ss" + offsetPattern());
  }

  /** To the minute, or to the second in a report so short that minutes would all be alike. */
  String minute(double at) {
    if (shown.seconds() < 1800) {
      return time(at);
    }
    return format(at, (shown.seconds() < 20 * 3600 ? "" : "EEE d ") + "HH:mm" + offsetPattern());
  }

  String ofDay(double at) {
    return format(at, "HH:mm:ss");
  }

  String inFull(double at) {
    return format(at, "EEE d MMM uuuu, HH:mm:ss" + offsetPattern());
  }

  private String offsetPattern() {
    return local(shown.from()).getOffset().equals(local(shown.to()).getOffset()) ? "" : " xxx";
  }

  /** Round times across the report. */
  List<Double> ticks() {
    int step = tickSeconds();
    double zero = known ? -local(shown.from()).getOffset().getTotalSeconds() : start;
    double first = zero + step * Math.ceil((shown.from() - zero) / step);
    return DoubleStream.iterate(first, at -> at <= shown.to(), at -> at + step).boxed().toList();
  }

  String tick(double at) {
    int step = tickSeconds();
    return format(at, step < 60 ? "HH:mm:ss" : step < 10_800 ? "HH:mm" : "EEE HH:mm");
  }

  /** In its two largest units. */
  public static String length(double seconds) {
    Duration length = Duration.ofSeconds(Math.round(seconds));
    if (length.toHours() > 0) {
      return length.toHours() + " h " + length.toMinutesPart() + " min";
    }
    return (length.toMinutes() > 0 ? length.toMinutes() + " min " : "")
        + length.toSecondsPart()
        + " s";
  }

  private int tickSeconds() {
    return IntStream.of(TICK_SECONDS)
        .filter(step -> shown.seconds() / step <= MOST_TICKS)
        .findFirst()
        .orElseThrow();
  }

  private String format(double at, String pattern) {
    if (known) {
      return DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH).format(local(at));
    }
    Duration since = Duration.ofSeconds((long) (at - start + 1e-3));
    return "%d:%02d:%02d".formatted(since.toHours(), since.toMinutesPart(), since.toSecondsPart());
  }

  private static ZonedDateTime local(double at) {
    return Period.instant(at).atZone(ZoneId.systemDefault());
  }
}
