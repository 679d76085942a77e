package org.ictus.internal.recording.contents;

/**
 * A note in a signal file.
 *
 * @param onsetSeconds from the first sample
 * @param durationSeconds NaN if the file gives none
 */
public record Annotation(double onsetSeconds, double durationSeconds, String text) {
  /** Marks samples that only pad a gap. MNE-Python uses the same word. */
  public static final String PADDING = "BAD_ACQ_SKIP";

  /** Begins each annotation that Ictus writes of its own alarms. These are never labels. */
  public static final String OWN_PREFIX = "Ictus ";
}
