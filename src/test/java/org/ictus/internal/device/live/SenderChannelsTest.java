package org.ictus.internal.device.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import org.ictus.internal.device.Profiles;
import org.ictus.internal.eeg.InputOverrides;
import org.junit.jupiter.api.Test;

class SenderChannelsTest {
  private static List<String> notesOnADaisyAt(String source) {
    return SenderChannels.choose(
            source,
            125,
            Collections.nCopies(16, SenderChannels.Input.UNDESCRIBED),
            Profiles.resolve("openbci-daisy"),
            InputOverrides.NONE)
        .notes();
  }

  @Test
  void aDaisysLeadIsWarnedOfOnlyWhereItIsNotCorrected() {
    assertThat(notesOnADaisyAt("lsl:obci")).anyMatch(note -> note.contains("4 ms"));
    assertThat(notesOnADaisyAt("serial:/dev/ttyUSB0")).noneMatch(note -> note.contains("4 ms"));
  }
}
