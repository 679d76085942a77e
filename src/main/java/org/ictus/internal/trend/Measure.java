package org.ictus.internal.trend;

import java.util.Locale;

/** The trends that are one number an epoch. */
public enum Measure {
  AEEG_LEFT_LOW_UV,
  AEEG_LEFT_HIGH_UV,
  AEEG_RIGHT_LOW_UV,
  AEEG_RIGHT_HIGH_UV,
  ASYMMETRY_PERCENT,
  SUPPRESSION_PERCENT,
  ALPHA_DELTA_LEFT,
  ALPHA_DELTA_RIGHT,
  BURSTS_PER_MINUTE,
  VOLTAGE_UV,
  /** 0 where the channels would show one, and none was seen. */
  POSTERIOR_RHYTHM_HZ,
  /** The share of the time that had the channels in which to look for patterns. */
  PATTERNS_SOUGHT;

  @SuppressWarnings("EnumOrdinal")
  int index() {
    return ordinal();
  }

  /** Its name in CSV and JSON. */
  public String column() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Its name in a stay's files, which changes with its definition. */
  public String storedColumn() {
    // Releases that averaged each channel's quiet time stored that as suppression_percent.
    return this == SUPPRESSION_PERCENT ? "head_suppression_percent" : column();
  }
}
