package org.ictus.internal.common;

import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Keeps text from files, streams and users inert wherever it is shown. */
public final class SafeText {
  private static final Pattern CONTROLS =
      Pattern.compile("[\\p{Cc}\\u2028\\u2029\\u202A-\\u202E\\u2066-\\u2069]");

  private SafeText() {}

  /** One line that cannot move the cursor, set colours or reverse the reading order. */
  public static String terminal(String text) {
    return CONTROLS.matcher(text).replaceAll("?");
  }

  /** As {@link #terminal}, but line breaks stay. */
  public static String terminalLines(String text) {
    return text.lines().map(SafeText::terminal).collect(Collectors.joining("\n"));
  }
}
