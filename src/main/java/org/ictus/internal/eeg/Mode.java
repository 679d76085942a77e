package org.ictus.internal.eeg;

import java.util.Locale;

/** Where a bed's signal, or an event, comes from. Only {@link #LIVE} concerns a patient now. */
public enum Mode {
  LIVE,
  REPLAY,
  TEST;

  /** The name in JSON. */
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }
}
