package org.ictus.internal.recording;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.eeg.Oddity;
import org.ictus.internal.recording.contents.Contents;
import org.ictus.internal.recording.edf.EdfOddities;
import org.ictus.internal.recording.io.InputFiles;

/** What a file's header, name and BIDS table say of its EEG. */
final class Declarations {
  private Declarations() {}

  static Set<Oddity> of(
      Path file, Contents contents, List<String> eegLabels, InputOverrides overrides) {
    var found = EnumSet.noneOf(Oddity.class);
    if (contents.format().name().matches("[EB]DF.*")) {
      found.addAll(EdfOddities.of(file, contents.start(), eegLabels));
    }
    if (InputFiles.stem(file).endsWith("_ieeg")
        || BidsChannels.of(file, overrides)
            .filter(table -> eegLabels.stream().anyMatch(table::isIntracranial))
            .isPresent()) {
      found.add(Oddity.INTRACRANIAL);
    }
    return found;
  }
}
