package org.ictus.internal.recording;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.eeg.EegChannels;
import org.ictus.internal.eeg.Signal;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.recording.contents.Annotation;
import org.ictus.internal.recording.contents.Contents;
import org.ictus.internal.recording.contents.Format;
import org.ictus.internal.recording.contents.Gap;
import org.jspecify.annotations.Nullable;

/** A signal file with EEG in it. It holds no open file, and any thread may use it. */
public final class Recording {
  private final Path path;
  private final Contents contents;
  private final EegChannels eeg;
  private final StreamLayout layout;
  private final List<String> notes;

  Recording(
      Path path, Contents contents, EegChannels eeg, StreamLayout layout, List<String> notes) {
    this.path = path;
    this.contents = contents;
    this.eeg = eeg;
    this.layout = layout;
    this.notes = List.copyOf(notes);
  }

  /** As given. A file in a zip has the zip's path before its own: {@code Z.zip/Z001.txt}. */
  public Path path() {
    return path;
  }

  /** All that the file holds, EEG or not. */
  public Contents contents() {
    return contents;
  }

  public Format format() {
    return contents.format();
  }

  public boolean isBonn() {
    return contents.format() == Format.BONN;
  }

  /** The EEG channels that {@link #read} gives. */
  public StreamLayout layout() {
    return layout;
  }

  /** From the first sample to the end of the last, gaps included. */
  public double durationSeconds() {
    return contents.durationSeconds();
  }

  /** The first sample's time on the recorder's clock; null if the file does not say. */
  public @Nullable LocalDateTime start() {
    return contents.start();
  }

  /** Every signal, EEG or not, in file order. */
  public List<Signal> signals() {
    return contents.signals();
  }

  /** Whether one of {@link #signals}, by its index, is among the channels of {@link #layout}. */
  public boolean isEeg(int signal) {
    return Arrays.binarySearch(eeg.indices(), signal) >= 0;
  }

  public List<Annotation> annotations() {
    return contents.annotations();
  }

  public List<Gap> gaps() {
    return contents.gaps();
  }

  /**
   * Sentences for the user: channels left out, a file cut short, gaps. They do not name the file.
   */
  public List<String> notes() {
    return notes;
  }

  /** Starts reading the EEG from its beginning. A gap at the very end yields no block. */
  public SignalReader read() {
    return new EegReader(
        layout, contents.samples().open(eeg.indices()), eeg.microvoltsPerUnit(), gaps());
  }

  /** Refuses a recording that cannot fill one window, which must never pass for seizure-free. */
  public void requireSeconds(double windowSeconds) {
    if (durationSeconds() < windowSeconds - 1e-9) {
      throw new BadInputException(
          "%s is too short to analyse: it lasts %s s, and one window needs %s s."
              .formatted(
                  path, Numbers.fixed(durationSeconds(), 2), Numbers.fixed(windowSeconds, 2)));
    }
  }
}
