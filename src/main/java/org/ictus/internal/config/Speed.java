package org.ictus.internal.config;

import picocli.CommandLine;

/** Reads {@code --speed}: a multiple of real time, or {@code max}. */
final class Speed implements CommandLine.ITypeConverter<Double> {
  @Override
  public Double convert(String text) {
    try {
      return text.strip().equalsIgnoreCase("max")
          ? Double.POSITIVE_INFINITY
          : new Positive().convert(text);
    } catch (CommandLine.TypeConversionException e) {
      throw new CommandLine.TypeConversionException(
          "'" + text + "' is neither a number above 0 nor 'max'");
    }
  }
}
