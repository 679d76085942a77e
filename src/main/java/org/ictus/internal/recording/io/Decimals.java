package org.ictus.internal.recording.io;

/**
 * Reads decimal numbers, with a point or a comma, and nothing else that Java would take for one.
 */
public final class Decimals {
  private static final char MINUS_SIGN = 0x2212;

  private Decimals() {}

  /** The number in this text; NaN if it is not one, or not finite. */
  public static double parse(String text) {
    String bare = text.strip().replace(',', '.').replace(MINUS_SIGN, '-');
    if (bare.isEmpty()) {
      return Double.NaN;
    }
    for (int i = 0; i < bare.length(); i++) {
      char c = bare.charAt(i);
      if ((c < '0' || c > '9') && "+-.eE".indexOf(c) < 0) {
        return Double.NaN;
      }
    }
    try {
      double value = Double.parseDouble(bare);
      return Double.isFinite(value) ? value : Double.NaN;
    } catch (NumberFormatException notANumber) {
      return Double.NaN;
    }
  }
}
