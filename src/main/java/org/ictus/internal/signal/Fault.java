package org.ictus.internal.signal;

/** Why a channel cannot be used. */
public enum Fault {
  NONE("usable", ""),
  NOT_A_NUMBER(
      "NaN or infinite values", "Check the amplifier and the program that sends its data."),
  FLAT("flat", "Check the electrodes. If the signal is in millivolts, give --unit mV."),
  IN_VOLTS("volts labelled as microvolts", "It is a millionth of the size of EEG: give --unit V."),
  RAILED("railed", "Check the electrodes."),
  TOO_LARGE("too large for EEG", "Check the electrodes, and the unit (--unit)."),
  STEP("electrode pop", "Check the electrodes."),
  PATCHY("too many lost samples", "Check the link to the amplifier."),
  FAINT("under 1 uV of EEG", "Check that the inputs are not shorted, and the unit (--unit)."),
  HUM("only mains hum", "Check that the electrodes, the reference and the ground are connected."),
  NOISE("random noise, not EEG", "Check the electrodes, and that the profile is this amplifier's."),
  PERIODIC(
      "repeats itself, not EEG",
      "Switch off the amplifier's test signal, or restart the program that sends its data."),
  COPY(
      "same signal as the other channels",
      "Check the reference electrode, and that the inputs are not joined."),
  EXCLUDED("left out", "Put a channel back under the bed's controls.");

  private final String description;
  private final String remedy;

  Fault(String description, String remedy) {
    this.description = description;
    this.remedy = remedy;
  }

  /** Whether the values are sound, and it is the signal that they make which is not EEG. */
  public boolean isNotEeg() {
    return this == FAINT || this == HUM || this == NOISE || this == PERIODIC || this == COPY;
  }

  /** A few words for a person. */
  public String description() {
    return description;
  }

  /** A sentence that says what to do about it. */
  public String remedy() {
    return remedy;
  }
}
