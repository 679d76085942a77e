package org.ictus.internal.recording.table;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ictus.internal.eeg.ChannelLabel;
import org.ictus.internal.eeg.VoltageUnit;

/** A header's cell, such as {@code Fp1 (mV)} or {@code time_ms}, as a label and a unit. */
record ColumnName(String label, String unit) {
  private static final Pattern BRACKETED = Pattern.compile("(.*?)\\s*[(\\[]([^()\\[\\]]*)[)\\]]");
  private static final Pattern SUFFIXED = Pattern.compile("(.+)[_ /]([^_ /]+)");
  private static final Pattern TIME =
      Pattern.compile(
          "(?i)t|(elapsed|relative|lsl|unix|date)?[ _]?time[ _]?(s|stamps?)?|elapsed|secs?|seconds|ms|millis(econds)?");
  private static final Pattern INDEX =
      Pattern.compile(
          "(?i)|n|#|idx|index|row|unnamed: 0|(sample|packet)s?[ _]?(index|number|no\\.?|#|counter)?|counter");

  static ColumnName parse(String cell) {
    Matcher bracketed =
        BRACKETED.matcher(
            Normalizer.normalize(cell, Normalizer.Form.NFKC).replace('\u03bc', '\u00b5'));
    if (bracketed.matches()) {
      String inside = bracketed.group(2).strip();
      if (ChannelLabel.parse(inside).onScalp()) {
        return new ColumnName(inside, "");
      }
      return Cells.isNumber(inside)
          ? new ColumnName(cell, "")
          : new ColumnName(bracketed.group(1), inside);
    }
    Matcher suffixed = SUFFIXED.matcher(cell);
    return suffixed.matches() && isUnit(suffixed.group(2))
        ? new ColumnName(suffixed.group(1), suffixed.group(2))
        : new ColumnName(cell, "");
  }

  static boolean isUnit(String text) {
    return VoltageUnit.microvoltsPer(text).isPresent() || !Double.isNaN(secondsPer(text));
  }

  boolean isTime() {
    return TIME.matcher(label).matches();
  }

  boolean isIndex() {
    return INDEX.matcher(label).matches();
  }

  /** Whether it is a name that a header would have, and a title would not. */
  boolean isFamiliar() {
    return isTime() || label.equalsIgnoreCase("EEG") || ChannelLabel.parse(label).onScalp();
  }

  /** One unit of a time column; NaN if the name does not say. */
  double timeUnitSeconds() {
    return secondsPer(unit.isEmpty() ? label : unit);
  }

  private static double secondsPer(String unit) {
    return switch (unit.toLowerCase(Locale.ROOT).replaceAll("[()\\[\\]]", "")) {
      case "s", "sec", "secs", "seconds" -> 1;
      case "ms", "msec", "millis", "milliseconds" -> 1e-3;
      case "us", "\u00b5s", "\u03bcs", "microseconds" -> 1e-6;
      default -> Double.NaN;
    };
  }
}
