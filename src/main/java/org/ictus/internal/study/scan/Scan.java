package org.ictus.internal.study.scan;

import java.util.List;
import org.ictus.internal.detect.Episode;
import org.ictus.internal.detect.Model;
import org.ictus.internal.recording.Recording;
import org.ictus.internal.recording.contents.Gap;

/**
 * What the detector made of one recording.
 *
 * @param episodes all that passed the lower threshold, the alarms too
 * @param blind the time that no scored window covers: gaps, and signal that was unusable throughout
 * @param degradedSeconds how long it ran without some of its channels
 * @param notes sentences for the user, which do not name the file
 */
public record Scan(
    Recording recording,
    Model model,
    double threshold,
    List<Episode> episodes,
    List<Gap> blind,
    double degradedSeconds,
    double highestScore,
    List<String> notes) {
  /** Those that would have rung. */
  public List<Episode> detections() {
    return episodes.stream().filter(Episode::rang).toList();
  }

  /** How many possible seizures never grew into an alarm. */
  public long possibleOnly() {
    return (long) episodes.size() - detections().size();
  }

  public double blindSeconds() {
    return blind.stream().mapToDouble(Gap::durationSeconds).sum();
  }
}
