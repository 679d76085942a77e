package org.ictus.internal.common;

import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Keeps text from files, streams and users inert wherever it is shown. */
public final class SafeText {
  private static final Pattern CONTROLS =
      Pattern.compile("[\\p{Cc}\\u2028\\u2029\\u202A-\\u202E\\u2066-\\u2069]");
  private static final Pattern FORMULA_START = Pattern.compile("^(\\s*[=+\\-@]|[\\t\\r])");

  private SafeText() {}

  /** One line that cannot move the cursor, set colours or reverse the reading order. */
  public static String terminal(String text) {
    return CONTROLS.matcher(text).replaceAll("?");
  }

  /** As {@link #terminal}, but line breaks stay. */
  public static String terminalLines(String text) {
    return text.lines().map(SafeText::terminal).collect(Collectors.joining("\n"));
  }

  /** A CSV cell, quoted where needed, that a spreadsheet will not run as a formula. */
  public static String csvCell(String text) {
    String inert = FORMULA_START.matcher(text).find() ? "'" + text : text;
    boolean plain = inert.chars().noneMatch(c -> ",;\"\t\r\n".indexOf(c) >= 0);
    return plain ? inert : '"' + inert.replace("\"", "\"\"") + '"';
  }
}
