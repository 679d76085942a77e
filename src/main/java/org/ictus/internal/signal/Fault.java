package org.ictus.internal.signal;

/** Why a channel cannot be used. */
public enum Fault {
  NONE("usable"),
  NOT_A_NUMBER("NaN or infinite values"),
  FLAT("flat"),
  RAILED("railed"),
  TOO_LARGE("too large for EEG"),
  STEP("electrode pop"),
  PATCHY("too many lost samples"),
  EXCLUDED("left out");

  private final String description;

  Fault(String description) {
    this.description = description;
  }

  /** A few words for a person. */
  public String description() {
    return description;
  }
}
