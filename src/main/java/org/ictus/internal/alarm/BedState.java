package org.ictus.internal.alarm;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** How well a bed is being watched. */
public enum BedState {
  /** The first window has not filled yet, or the signal is only just back after a long loss. */
  STARTING,
  MONITORING,
  /** Some channels are unusable; the rest are watched. */
  DEGRADED,
  /** A seizure would go unseen. */
  BLIND,
  /** A person has paused detection for a while. */
  STANDBY,
  /** The patient was discharged, and nobody has been admitted. */
  EMPTY;

  /** The name in JSON. */
  @JsonValue
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether a seizure would be seen. */
  public boolean isWatched() {
    return this == MONITORING || this == DEGRADED;
  }
}
