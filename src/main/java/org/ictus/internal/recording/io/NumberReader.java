package org.ictus.internal.recording.io;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the numbers of one text file. A file may use decimal points or decimal commas; one that
 * uses both is refused, since one of them must then group thousands.
 */
public final class NumberReader {
  /**
   * Thousands that are set apart by another mark than the decimals, so that there is one reading.
   */
  private static final Pattern GROUPED =
      Pattern.compile("[-+]?\\d{1,3}([,. '\u202f])\\d{3}(?:\\1\\d{3}){0,3}(?!\\1)(?:[.,]\\d+)?");

  private final TextLines lines;
  private boolean sawPoint;
  private boolean sawComma;

  public NumberReader(TextLines lines) {
    this.lines = lines;
  }

  /** The number in a cell of the line last read; {@code what} names the cell in a refusal. */
  public double read(String written, String what) {
    String cell = written;
    double value = Decimals.parse(cell);
    if (Double.isNaN(value)) {
      Matcher grouped = GROUPED.matcher(written.strip());
      if (grouped.matches()) {
        cell = written.replace(grouped.group(1), "");
        value = Decimals.parse(cell);
      }
    }
    if (Double.isNaN(value)) {
      throw lines.fault(TextLines.quote(cell) + " is not a number (" + what + ").");
    }
    sawPoint |= cell.indexOf('.') >= 0;
    sawComma |= cell.indexOf(',') >= 0;
    if (sawPoint && sawComma) {
      throw lines.fault(
          TextLines.quote(cell)
              + " mixes decimal points and commas with the numbers before it. Save the file with one"
              + " decimal mark and no thousands separator.");
    }
    return value;
  }
}
