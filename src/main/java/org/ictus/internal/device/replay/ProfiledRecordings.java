package org.ictus.internal.device.replay;

import java.nio.file.Path;
import java.util.List;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.device.Profile;
import org.ictus.internal.eeg.ChannelLabel;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.recording.Recording;
import org.ictus.internal.recording.Recordings;
import org.slf4j.LoggerFactory;

/** Opens a recording with a device profile filling in what the file leaves out. */
final class ProfiledRecordings {
  private ProfiledRecordings() {}

  static Recording open(Path file, Profile profile, InputOverrides overrides) {
    Recording recording = openAtRate(file, profile, overrides);
    List<String> labels = recording.layout().labels();
    boolean unnamed = ChannelLabel.parseAll(labels).stream().noneMatch(ChannelLabel::onScalp);
    if (!unnamed
        || !overrides.electrodes().isEmpty()
        || profile.electrodes().size() != labels.size()) {
      return recording;
    }
    return openAtRate(file, profile, overrides.withElectrodes(profile.electrodes()));
  }

  private static Recording openAtRate(Path file, Profile profile, InputOverrides overrides) {
    if (overrides.rateHz() != null || profile.rateHz() == null) {
      return Recordings.open(file, overrides);
    }
    try {
      Recording recording = Recordings.open(file, overrides);
      if (!recording.isBonn()) { // Bonn's rate is assumed; any other was stated by the file.
        return recording;
      }
    } catch (BadInputException perhapsForWantOfARate) {
      LoggerFactory.getLogger(ProfiledRecordings.class)
          .debug("Trying the profile's rate", perhapsForWantOfARate);
    }
    return Recordings.open(file, overrides.withRate(profile.rateHz()));
  }
}
