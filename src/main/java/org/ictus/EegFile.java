package org.ictus;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.recording.Recording;
import org.ictus.internal.recording.Recordings;
import org.ictus.internal.recording.SignalReader;

/**
 * The EEG of a recording in any format that the {@code ictus} command reads. It holds no open file,
 * and any thread may use it.
 */
public final class EegFile {
  private final Recording recording;

  private EegFile(Recording recording) {
    this.recording = recording;
  }

  /**
   * Reads a recording's header, and chooses its EEG channels.
   *
   * @throws IllegalArgumentException if it cannot be read or holds no EEG, with a message fit to
   *     show
   */
  public static EegFile open(Path file) {
    return new EegFile(Recordings.open(file, InputOverrides.NONE));
  }

  public double rateHz() {
    return recording.layout().rateHz();
  }

  /** The EEG channels' labels, in order. */
  public List<String> labels() {
    return recording.layout().labels();
  }

  /** Sentences for the user on what was odd about the file, or left out of it. */
  public List<String> notes() {
    return recording.notes();
  }

  /**
   * Streams all the samples and gaps into a detector that was made for this file's rate and labels.
   */
  public void play(SeizureDetector detector) {
    var block = new SampleBlock();
    try (SignalReader reader = recording.read()) {
      while (reader.read(block)) {
        detector.gap(block.gapSamples());
        int end = block.offset() + block.count() * block.channels();
        detector.accept(Arrays.copyOfRange(block.microvolts(), block.offset(), end), block.count());
      }
    }
  }
}
