package org.ictus.internal.device.synthetic;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoRecordingTest {
  @Test
  void theBundledRecordingIsWhatTheGeneratorMakes(@TempDir Path bundled, @TempDir Path made)
      throws IOException {
    assertThat(DemoRecording.unpack(bundled)).hasSameBinaryContentAs(DemoRecording.write(made));
  }
}
