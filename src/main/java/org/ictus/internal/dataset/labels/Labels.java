package org.ictus.internal.dataset.labels;

import java.nio.file.Path;
import java.util.List;
import org.ictus.internal.eeg.LabelledEvent;

/**
 * The seizures of one recording; all other time is background.
 *
 * @param source the file that says so
 * @param seizures in order, apart from one another, and within the recording
 * @param notes corrections that were made, as sentences for the user
 */
public record Labels(Path source, List<LabelledEvent> seizures, List<String> notes) {
  public Labels {
    seizures = List.copyOf(seizures);
    notes = List.copyOf(notes);
  }
}
