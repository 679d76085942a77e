package org.ictus.internal.detect;

import java.util.Locale;

/** A model's three operating points. */
public enum Sensitivity {
  LOW,
  NORMAL,
  HIGH;

  /** The name in JSON and on the command line. */
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }
}
