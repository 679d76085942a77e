package org.ictus.internal.recording.io;

/**
 * Reads the numbers of one text file. A file may use decimal points or decimal commas; one that
 * uses both is refused, since one of them must then group thousands.
 */
public final class NumberReader {
  private final TextLines lines;
  private boolean sawPoint;
  private boolean sawComma;

  public NumberReader(TextLines lines) {
    this.lines = lines;
  }

  /** The number in a cell of the line last read; {@code what} names the cell in a refusal. */
  public double read(String cell, String what) {
    double value = Decimals.parse(cell);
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
