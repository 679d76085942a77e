package org.ictus.internal.config;

import picocli.CommandLine;

/** Reads a flag's value as a whole number above zero. */
public final class Count implements CommandLine.ITypeConverter<Integer> {
  @Override
  public Integer convert(String text) {
    if (!text.strip().matches("0*[1-9]\\d{0,8}")) {
      throw new CommandLine.TypeConversionException("'" + text + "' is not a whole number above 0");
    }
    return Integer.valueOf(text.strip());
  }
}
