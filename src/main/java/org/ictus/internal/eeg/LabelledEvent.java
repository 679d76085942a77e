package org.ictus.internal.eeg;

/**
 * A span of a recording, in seconds from its start.
 *
 * @param type as the label file names it, in lower case: {@code sz}, {@code gnsz} and so on
 */
public record LabelledEvent(double onsetSeconds, double durationSeconds, String type) {
  /** An alarm catches a seizure if raised from this long before its onset. */
  public static final double CAUGHT_EARLY_SECONDS = 5;

  /** And until this long after its end. */
  public static final double CAUGHT_LATE_SECONDS = 10;

  /** A seizure of no stated type. */
  public static LabelledEvent seizure(double onsetSeconds, double durationSeconds) {
    return new LabelledEvent(onsetSeconds, durationSeconds, "sz");
  }

  public double endSeconds() {
    return onsetSeconds + durationSeconds;
  }
}
