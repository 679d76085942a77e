package org.ictus.internal.device;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ictus.internal.common.BadInputException;

/** Where a live amplifier is, as the user writes it: {@code lsl:NAME} or {@code serial:PORT}. */
public record Address(Transport transport, String target) {
  /** How an amplifier is reached. */
  public enum Transport {
    LSL,
    SERIAL
  }

  private static final Pattern FORM = Pattern.compile("(?is)\\s*(lsl|serial):(.*)");

  /** Empty for anything else, such as a file's name. */
  public static Optional<Address> parse(String text) {
    Matcher form = FORM.matcher(text);
    if (!form.matches()) {
      return Optional.empty();
    }
    if (form.group(2).isBlank()) {
      throw new BadInputException(
          "'"
              + text
              + "' names no device. Write lsl:NAME or serial:PORT; 'ictus devices' lists both.");
    }
    return Optional.of(
        new Address(Transport.valueOf(form.group(1).toUpperCase(Locale.ROOT)), form.group(2)));
  }

  @Override
  public String toString() {
    return transport.name().toLowerCase(Locale.ROOT) + ":" + target;
  }
}
