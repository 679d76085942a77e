package org.ictus.internal.dataset.labels;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.ictus.internal.eeg.LabelledEvent;

/**
 * What people said of one recording. All time that is neither a seizure nor unknown is background.
 *
 * @param source the file that says so
 * @param seizures in order, apart from one another, and within the recording
 * @param unknownTime likewise, the time that nobody has read or whose label is not understood
 * @param remarks corrections that were made, as sentences for the user
 */
public record Labels(
    Path source,
    List<LabelledEvent> seizures,
    List<LabelledEvent> unknownTime,
    List<String> remarks,
    UnknownLabels unknown) {
  public Labels {
    seizures = List.copyOf(seizures);
    unknownTime = List.copyOf(unknownTime);
    remarks = List.copyOf(remarks);
  }

  /** The remarks, and which words were not understood. */
  public List<String> notes() {
    return Stream.concat(remarks.stream(), unknown.sentence().stream()).toList();
  }
}
