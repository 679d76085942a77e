package org.ictus.internal.dataset.labels;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.ictus.internal.eeg.LabelledEvent;

/**
 * The seizures of one recording; all other time is background.
 *
 * @param source the file that says so
 * @param seizures in order, apart from one another, and within the recording
 * @param notes corrections that were made, as sentences for the user
 * @param unknown how many rows have each event type that means nothing to Ictus
 */
public record Labels(
    Path source, List<LabelledEvent> seizures, List<String> notes, Map<String, Integer> unknown) {
  public Labels {
    seizures = List.copyOf(seizures);
    notes = List.copyOf(notes);
  }
}
