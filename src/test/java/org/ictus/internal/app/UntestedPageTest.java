package org.ictus.internal.app;

import java.nio.file.Path;
import java.util.List;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.testing.Browser;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UntestedPageTest {
  private final Browser browser = Browser.shared();

  @AfterEach
  void leave() {
    browser.leave();
  }

  @Test
  void theFootOfThePageSaysWhatIsUntested(@TempDir Path state) throws InterruptedException {
    try (var rig = new Rig(state)) {
      rig.begin(0, StreamLayout.of(256, List.of("C3-P3", "C4-P4")));
      browser.open(rig.address());

      browser.awaitText("#untested", "fewer than 8 channels");
    }
  }
}
