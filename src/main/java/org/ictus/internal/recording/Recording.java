package org.ictus.internal.recording;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.eeg.Signal;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.eeg.VoltageUnit;
import org.ictus.internal.recording.contents.Annotation;
import org.ictus.internal.recording.contents.Contents;
import org.ictus.internal.recording.contents.Format;
import org.ictus.internal.recording.contents.Gap;
import org.jspecify.annotations.Nullable;

/** A signal file with EEG in it. It holds no open file, and any thread may use it. */
public final class Recording {
  private final Path path;
  private final InputOverrides overrides;
  private final Contents contents;
  private final int[] indices;
  private final StreamLayout layout;
  private final List<String> notes;

  Recording(
      Path path,
      InputOverrides overrides,
      Contents contents,
      int[] indices,
      StreamLayout layout,
      List<String> notes) {
    this.path = path;
    this.overrides = overrides;
    this.contents = contents;
    this.indices = indices;
    this.layout = layout;
    this.notes = List.copyOf(notes);
  }

  /** As given. A file in a zip has the zip's path before its own: {@code Z.zip/Z001.txt}. */
  public Path path() {
    return path;
  }

  /** What the user said of it, which holds for its labels too. */
  public InputOverrides overrides() {
    return overrides;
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
    return Arrays.binarySearch(indices, signal) >= 0;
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
    return read(0);
  }

  /**
   * Starts reading at this sample of signal time. If it lies in a gap, the first block begins with
   * what is left of that.
   */
  public SignalReader read(long firstSample) {
    double[] microvoltsPerUnit =
        Arrays.stream(indices)
            .mapToDouble(i -> VoltageUnit.require(signals().get(i).unit()))
            .toArray();
    long from = Math.max(0, firstSample);
    return new EegReader(
        layout, contents.samples().open(indices, from), microvoltsPerUnit, gaps(), from);
  }

  /** The first ECG channel on the EEG's time axis, as a recording of its own, at its own rate. */
  public Optional<Recording> ecg() {
    int eegGroup = signals().get(indices[0]).group();
    return IntStream.range(0, signals().size())
        // The other streams of an XDF file each start at a time of their own.
        .filter(
            i ->
                signals().get(i).isEcg()
                    && (format() != Format.XDF || signals().get(i).group() == eegGroup))
        .mapToObj(
            i ->
                new Recording(
                    path,
                    overrides,
                    contents,
                    new int[] {i},
                    StreamLayout.of(signals().get(i).rateHz(), List.of(signals().get(i).label())),
                    List.of()))
        .findFirst();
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
