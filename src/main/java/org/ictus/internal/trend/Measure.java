package org.ictus.internal.trend;

import java.util.Locale;

/** The trends that are one number an epoch. Stored epochs keep this order. */
public enum Measure {
  AEEG_LEFT_LOW_UV,
  AEEG_LEFT_HIGH_UV,
  AEEG_RIGHT_LOW_UV,
  AEEG_RIGHT_HIGH_UV,
  ASYMMETRY_PERCENT,
  SUPPRESSION_PERCENT,
  ALPHA_DELTA_LEFT,
  ALPHA_DELTA_RIGHT;

  @SuppressWarnings("EnumOrdinal")
  int index() {
    return ordinal();
  }

  /** Its name in CSV and JSON. */
  public String column() {
    return name().toLowerCase(Locale.ROOT);
  }
}
