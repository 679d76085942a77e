package org.ictus.internal.config;

import java.util.regex.Pattern;
import picocli.CommandLine;

/** Reads a flag's value as a finite number above zero. */
public final class Positive implements CommandLine.ITypeConverter<Double> {
  private static final Pattern DECIMAL =
      Pattern.compile("\\+?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  @Override
  public Double convert(String text) {
    double value = DECIMAL.matcher(text.strip()).matches() ? Double.parseDouble(text) : 0;
    if (value <= 0 || Double.isInfinite(value)) {
      throw new CommandLine.TypeConversionException("'" + text + "' is not a number above 0");
    }
    return value;
  }
}
