package org.ictus.internal.alarm;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** Why a technical alarm was raised. */
public enum Cause {
  NO_SIGNAL,
  BAD_SIGNAL,
  WRONG_RATE,
  LOW_COVERAGE,
  IDENTITY,
  OVERRUN,
  DELIVERY,
  STORAGE,
  INTERNAL,

  /** The monitor itself has stopped, or had died. */
  STOPPED,

  /** No outlet and no screen would tell anybody of a seizure. */
  UNATTENDED;

  static Cause of(String id) {
    return valueOf(id.toUpperCase(Locale.ROOT));
  }

  /** The name in JSON. */
  @JsonValue
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }
}
