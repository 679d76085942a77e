package org.ictus.internal.dataset;

import java.util.List;
import org.ictus.internal.dataset.labels.Labels;
import org.ictus.internal.eeg.LabelledEvent;
import org.ictus.internal.recording.Recording;

/** A recording, what people said of it, and where it comes from. */
public record LabelledRecording(Recording recording, Labels labels, Origin origin) {
  public List<LabelledEvent> seizures() {
    return labels.seizures();
  }

  /** What is neither seizure nor background, and so must be neither learned from nor scored. */
  public List<LabelledEvent> unknownTime() {
    return labels.unknownTime();
  }
}
