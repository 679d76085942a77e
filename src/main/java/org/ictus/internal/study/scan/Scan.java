package org.ictus.internal.study.scan;

import java.util.List;
import org.ictus.internal.detect.Detection;
import org.ictus.internal.detect.Model;
import org.ictus.internal.recording.Recording;
import org.ictus.internal.recording.contents.Gap;

/**
 * What the detector made of one recording.
 *
 * @param possible all that passed the lower threshold, the detections too
 * @param blind the time that no scored window covers: gaps, and signal that was unusable throughout
 * @param degradedSeconds how long it ran without some of its channels
 * @param notes sentences for the user, which do not name the file
 */
public record Scan(
    Recording recording,
    Model model,
    double threshold,
    List<Detection> detections,
    List<Detection> possible,
    List<Gap> blind,
    double degradedSeconds,
    double highestScore,
    List<String> notes) {
  /** How many possible seizures never grew into an alarm. */
  public long possibleOnly() {
    return possible.stream().filter(maybe -> !maybe.grewInto(detections)).count();
  }

  public double blindSeconds() {
    return blind.stream().mapToDouble(Gap::durationSeconds).sum();
  }
}
