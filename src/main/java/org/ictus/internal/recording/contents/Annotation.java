package org.ictus.internal.recording.contents;

import java.util.regex.Pattern;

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

  /** As EEGLAB, ERPLAB, MNE-Python, BrainVision and clinical recorders word it. */
  private static final Pattern JOIN =
      Pattern.compile(
          "(?i)(.*/)?(((BAD|EDGE)[ _]?)?boundary|-99(\\.0+)?|New Segment(/.*)?|discontinuity"
              + "|(Segment: )?REC START.*|recording (resumed|(re)?start(s|ed)?)|(re)?start recording)(@@.*)?");

  /** Whether this text says that what follows it was recorded apart from what came before. */
  public static boolean marksAJoin(String text) {
    return JOIN.matcher(text.strip()).matches();
  }

  public static boolean marksPadding(String text) {
    return text.endsWith(PADDING);
  }
}
