package org.ictus.internal.recording.edf;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ictus.internal.recording.contents.Limits;
import org.ictus.internal.recording.io.FileWindow;

/** Finds where a BioSemi recording was paused: its {@code Status} signal then raises bit 16. */
final class BiosemiStatus {
  private static final int BYTES = 3;
  private static final int MAX_SAMPLES_A_RECORD = 1 << 22;

  private BiosemiStatus() {}

  /** In seconds. A BDF+D file has time stamps instead. */
  static List<Double> splices(Path file, EdfHeader header, FileWindow in) {
    EdfSignal status =
        header.signals().stream()
            .filter(
                signal ->
                    signal.label().equalsIgnoreCase("Status")
                        && signal.samplesPerRecord() <= MAX_SAMPLES_A_RECORD)
            .findFirst()
            .orElse(null);
    if (status == null
        || header.bytesPerSample() != BYTES
        || header.discontinuous()
        || header.recordedByIctus()) {
      return List.of();
    }
    var splices = new ArrayList<Double>();
    int samples = status.samplesPerRecord();
    boolean wasRaised = true;
    for (long record = 0; record < header.records(); record++) {
      int at = in.load(header.position(record) + status.offsetBytes(), samples * BYTES);
      for (int i = 0; i < samples; i++) {
        boolean raised = (in.bytes()[at + i * BYTES + 2] & 1) == 1;
        if (raised && !wasRaised) {
          splices.add((record + (double) i / samples) * header.recordSeconds());
          Limits.checkEvents(file, splices.size(), "pauses in its Status signal");
        }
        wasRaised = raised;
      }
    }
    return splices;
  }
}
