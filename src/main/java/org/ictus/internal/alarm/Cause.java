package org.ictus.internal.alarm;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** Why a technical alarm was raised. */
public enum Cause {
  NO_SIGNAL,
  BAD_SIGNAL,
  OVERRUN,
  DELIVERY,
  STORAGE,
  INTERNAL;

  /** The name in JSON. */
  @JsonValue
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }
}
