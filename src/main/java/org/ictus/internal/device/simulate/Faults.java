package org.ictus.internal.device.simulate;

import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ictus.internal.common.BadInputException;

/**
 * Faults to rehearse. Times are seconds of signal from the start of playing.
 *
 * @param flat each names a channel, or {@code all}
 * @param noise each gives the noise's RMS in microvolts
 * @param lossShare the share of single samples to drop at random
 */
public record Faults(
    List<Span> dropouts,
    List<Timed<String>> flat,
    List<Timed<Double>> noise,
    double lossShare,
    long seed) {
  public static final Faults NONE = new Faults(List.of(), List.of(), List.of(), 0, 0);

  /** A stretch of time, written {@code FROM-TO}, or {@code FROM-} for one that never ends. */
  public record Span(double fromSeconds, double toSeconds) {
    private static final String NUMBER = "(\\d+(?:\\.\\d+)?)";
    private static final Pattern FORM = Pattern.compile(NUMBER + "-" + NUMBER + "?");

    public static Span parse(String text) {
      Matcher form = FORM.matcher(text.strip());
      if (form.matches()) {
        double from = Double.parseDouble(form.group(1));
        double to =
            form.group(2) == null ? Double.POSITIVE_INFINITY : Double.parseDouble(form.group(2));
        if (to > from) {
          return new Span(from, to);
        }
      }
      throw new BadInputException(
          "'" + text + "' is not a span of seconds. Write FROM-TO, such as 20-25.");
    }

    boolean holds(double seconds) {
      return seconds >= fromSeconds && seconds < toSeconds;
    }
  }

  /** A fault and when it holds, written {@code WHAT@FROM-TO}, or {@code WHAT} for always. */
  public record Timed<T>(T what, Span when) {
    public static <T> Timed<T> parse(String text, Function<String, T> what) {
      int at = text.lastIndexOf('@');
      return at < 0
          ? new Timed<>(what.apply(text), new Span(0, Double.POSITIVE_INFINITY))
          : new Timed<>(what.apply(text.substring(0, at)), Span.parse(text.substring(at + 1)));
    }
  }

  public Faults {
    if (!(lossShare >= 0 && lossShare < 1)) {
      throw new BadInputException("--loss is a share from 0 up to 1, such as 0.01.");
    }
  }
}
