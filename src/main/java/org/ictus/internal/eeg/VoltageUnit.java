package org.ictus.internal.eeg;

import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.ictus.internal.common.BadInputException;

/** Units of voltage as files, streams and users spell them. */
public final class VoltageUnit {
  private static final Pattern PADDING = Pattern.compile("[\\s()\\[\\]_-]");

  /** Of a volt's prefixes only micro lies outside ASCII, so it is known however it was garbled. */
  private static final Pattern GARBLED_MICRO =
      Pattern.compile("(?![\\u03bc\\uff4d\\u043c]V)\\P{ASCII}{1,3}(?=[Vv])");

  private static final Map<String, String> POWERS_OF_TEN =
      Map.of("0", "V", "-3", "mV", "-6", "uV", "-9", "nV");

  private VoltageUnit() {}

  /** The unit of an LSL channel by name. MNE-LSL gives it as the power of ten of a volt. */
  public static String ofLsl(String unit) {
    return POWERS_OF_TEN.getOrDefault(unit, unit);
  }

  /** An LSL channel's {@code scaling_factor}, which brings its values into its unit; 1 if empty. */
  public static double lslScale(String factor, String channel) {
    try {
      // C++ senders print it in their own locale.
      double value = factor.isEmpty() ? 1 : Double.parseDouble(factor.replace(',', '.'));
      if (Double.isFinite(value) && value != 0) {
        return value;
      }
      throw new NumberFormatException(factor);
    } catch (NumberFormatException unusable) {
      throw new BadInputException(
          "%s has the scaling_factor '%s', which must be a number other than 0. Correct it in the program that sends the stream."
              .formatted(channel, factor),
          unusable);
    }
  }

  /** With the micro sign put right, where it was written in another encoding than the rest. */
  public static String mended(String unit) {
    return GARBLED_MICRO.matcher(unit).replaceFirst("\u00b5");
  }

  /** How many microvolts one of this unit is; empty if it is not a known voltage. */
  public static OptionalDouble microvoltsPer(String unit) {

    String word = PADDING.matcher(mended(unit)).replaceAll("").toLowerCase(Locale.ROOT);
    return switch (word.replace('\u00b5', 'u').replace('\u03bc', 'u')) {
      case "nv", "nanovolt", "nanovolts" -> OptionalDouble.of(1e-3);
      case "uv", "uvolt", "uvolts", "muv", "microv", "microvolt", "microvolts" ->
          OptionalDouble.of(1);
      case "mv", "mvolt", "millivolt", "millivolts" -> OptionalDouble.of(1e3);
      case "v", "volt", "volts" -> OptionalDouble.of(1e6);
      default -> OptionalDouble.empty();
    };
  }

  /** As {@link #microvoltsPer}, for a unit that the user gave: an unknown one is refused. */
  public static double require(String unit) {
    return microvoltsPer(unit)
        .orElseThrow(
            () ->
                new BadInputException(
                    "'" + unit + "' is not a unit of voltage. Use uV, mV, V or nV."));
  }
}
