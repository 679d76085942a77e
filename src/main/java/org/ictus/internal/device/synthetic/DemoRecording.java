package org.ictus.internal.device.synthetic;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Objects;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.dataset.labels.LabelWriter;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.recording.edf.BdfWriter;

/** The bundled synthetic recording: unpacked for {@code ictus demo}, and made by {@link #main}. */
public final class DemoRecording {
  private static final String SIGNAL = "synthetic-seizure_eeg.bdf";
  private static final String LABELS = "synthetic-seizure_events.tsv";
  private static final long SEED = 1;
  private static final LocalDateTime START = LocalDateTime.of(2000, 1, 1, 0, 0);

  private DemoRecording() {}

  /** Copies the recording and its labels out of the jar, and returns the recording. */
  public static Path unpack(Path folder) {
    for (String name : List.of(SIGNAL, LABELS)) {
      try (InputStream in = DemoRecording.class.getResourceAsStream("/replay-recordings/" + name)) {
        Files.copy(Objects.requireNonNull(in, name), folder.resolve(name));
      } catch (IOException e) {
        throw BadInputException.cannot("write", folder.resolve(name), e);
      }
    }
    return folder.resolve(SIGNAL);
  }

  /** Writes the recording and its labels into the folder named by the first argument. */
  public static void main(String[] arguments) throws IOException {
    write(Path.of(arguments[0]));
  }

  static Path write(Path folder) throws IOException {
    StreamLayout layout = SyntheticEeg.LAYOUT;
    double[] microvolts = SyntheticEeg.generate(SEED);
    var all = new SampleBlock();
    all.wrap(microvolts, 0, layout.channelCount(), microvolts.length / layout.channelCount());
    Path signal = folder.resolve(SIGNAL);
    Files.deleteIfExists(signal);
    try (BdfWriter writer = BdfWriter.create(signal, layout, START)) {
      writer.annotate(0, Double.NaN, "SYNTHETIC: generated, not recorded from a person");
      writer.write(all);
    }
    LabelWriter.writeReviewed(
        folder.resolve(LABELS), List.of(SyntheticEeg.SEIZURE), SyntheticEeg.SECONDS, START);
    return signal;
  }
}
