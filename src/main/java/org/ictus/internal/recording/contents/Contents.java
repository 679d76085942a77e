package org.ictus.internal.recording.contents;

import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.eeg.Signal;
import org.jspecify.annotations.Nullable;

/**
 * What a signal file holds, whether or not any of it is EEG. Samples stay on disk.
 *
 * @param start the first sample's time on the recorder's clock; null if the file does not say
 * @param startOffsetSeconds where the first sample lies on the file's own time axis
 * @param durationSeconds gaps included
 * @param outside markers that lie wholly before or after the samples, as in a part of an export
 * @param notes what was odd about the file, as sentences for the user
 */
public record Contents(
    Format format,
    @Nullable LocalDateTime start,
    double startOffsetSeconds,
    double durationSeconds,
    List<Signal> signals,
    List<Annotation> annotations,
    List<Annotation> outside,
    Breaks breaks,
    List<String> notes,
    RawReader.Opener samples) {
  public Contents {
    signals = List.copyOf(signals);
    annotations = List.copyOf(annotations);
    outside = List.copyOf(outside);
    notes = List.copyOf(notes);
  }

  public List<Gap> gaps() {
    return breaks.gaps();
  }

  /**
   * Reads the whole file for each signal's mean, in its own unit, leaving out what is not finite.
   */
  public double[] means() {
    double[] means = new double[signals.size()];
    for (int group : signals.stream().mapToInt(Signal::group).distinct().toArray()) {
      int[] members =
          IntStream.range(0, means.length).filter(i -> signals.get(i).group() == group).toArray();
      var sums = new DoubleSummaryStatistics[members.length];
      Arrays.setAll(sums, i -> new DoubleSummaryStatistics());
      var block = new SampleBlock();
      try (RawReader reader = samples.open(members, 0)) {
        while (reader.read(block)) {
          addFinite(block, sums);
        }
      }
      for (int i = 0; i < members.length; i++) {
        means[members[i]] = sums[i].getSum() / sums[i].getCount();
      }
    }
    return means;
  }

  private static void addFinite(SampleBlock block, DoubleSummaryStatistics[] sums) {
    for (int sample = 0; sample < block.count(); sample++) {
      for (int channel = 0; channel < sums.length; channel++) {
        double value = block.value(sample, channel);
        if (Double.isFinite(value)) {
          sums[channel].accept(value);
        }
      }
    }
  }

  public Contents withSignals(List<Signal> replacement) {
    return new Contents(
        format,
        start,
        startOffsetSeconds,
        durationSeconds,
        replacement,
        annotations,
        outside,
        breaks,
        notes,
        samples);
  }

  public Contents withStart(LocalDateTime replacement) {
    return new Contents(
        format,
        replacement,
        startOffsetSeconds,
        durationSeconds,
        signals,
        annotations,
        outside,
        breaks,
        notes,
        samples);
  }

  public Contents withBreaks(Breaks replacement) {
    return new Contents(
        format,
        start,
        startOffsetSeconds,
        durationSeconds,
        signals,
        annotations,
        outside,
        replacement,
        notes,
        samples);
  }

  public Contents withNote(String note) {
    return withNotes(List.of(note));
  }

  public Contents withNotes(List<String> more) {
    return new Contents(
        format,
        start,
        startOffsetSeconds,
        durationSeconds,
        signals,
        annotations,
        outside,
        breaks,
        Stream.concat(notes.stream(), more.stream()).toList(),
        samples);
  }

  /** The same samples, taken to have come {@code factor} times as fast as the file says. */
  public Contents spedUp(double factor) {
    return new Contents(
        format,
        start,
        startOffsetSeconds,
        durationSeconds / factor,
        signals.stream().map(signal -> signal.atRate(signal.rateHz() * factor)).toList(),
        spedUp(annotations, factor),
        spedUp(outside, factor),
        breaks.spedUp(factor),
        notes,
        samples);
  }

  private static List<Annotation> spedUp(List<Annotation> annotations, double factor) {
    return annotations.stream()
        .map(a -> new Annotation(a.onsetSeconds() / factor, a.durationSeconds() / factor, a.text()))
        .toList();
  }
}
