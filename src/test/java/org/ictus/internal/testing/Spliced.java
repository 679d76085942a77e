package org.ictus.internal.testing;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.recording.Recording;
import org.ictus.internal.recording.Recordings;
import org.ictus.internal.recording.SignalReader;

/** Real EEG, cut and joined. What is made of it is spliced, and supports no accuracy figure. */
public final class Spliced {
  private static final double FADE_SECONDS = 0.5;

  private final StreamLayout layout;
  private final int channels;
  private final double[] microvolts;

  private Spliced(StreamLayout layout, double[] microvolts) {
    this.layout = layout;
    this.microvolts = microvolts;
    channels = layout.channelCount();
  }

  /** A whole file, less each channel's mean. */
  public static Spliced read(Path file) {
    Recording recording = Recordings.open(file, InputOverrides.NONE);
    DoubleStream.Builder values = DoubleStream.builder();
    try (SignalReader reader = recording.read()) {
      var block = new SampleBlock();
      while (reader.read(block)) {
        for (int i = 0; i < block.count() * block.channels(); i++) {
          values.add(block.microvolts()[block.offset() + i]);
        }
      }
    }
    var whole = new Spliced(recording.layout(), values.build().toArray());
    double[] means = new double[whole.channels];
    for (int i = 0; i < whole.microvolts.length; i++) {
      means[i % means.length] += whole.microvolts[i] * means.length / whole.microvolts.length;
    }
    Arrays.setAll(whole.microvolts, i -> whole.microvolts[i] - means[i % means.length]);
    return whole;
  }

  public double seconds() {
    return microvolts.length / layout.rateHz() / channels;
  }

  public List<String> labels() {
    return layout.labels();
  }

  public Spliced cut(double fromSeconds, double toSeconds) {
    return new Spliced(layout, Arrays.copyOfRange(microvolts, at(fromSeconds), at(toSeconds)));
  }

  /** The other piece follows, fading in from this one's mirror image so that no step is left. */
  public Spliced then(Spliced next) {
    double[] joined = Arrays.copyOf(microvolts, microvolts.length + next.microvolts.length);
    int fade = Math.min(at(FADE_SECONDS), microvolts.length);
    for (int i = 0; i < next.microvolts.length; i++) {
      joined[microvolts.length + i] = next.microvolts[i];
      if (i < fade) {
        double mirrored =
            microvolts[microvolts.length - channels * (1 + i / channels) + i % channels];
        joined[microvolts.length + i] += (1 - (double) i / fade) * (mirrored - next.microvolts[i]);
      }
    }
    return new Spliced(layout, joined);
  }

  /** Joined by halves, so that a night of many pieces is not copied for each. */
  public static Spliced joined(List<Spliced> pieces) {
    int half = pieces.size() / 2;
    return half == 0
        ? pieces.get(0)
        : joined(pieces.subList(0, half)).then(joined(pieces.subList(half, pieces.size())));
  }

  /** Repeated until it lasts so long. */
  public Spliced looped(double seconds) {
    return seconds() >= seconds ? cut(0, seconds) : then(this).looped(seconds);
  }

  /** A copy, to add synthetic patterns to and to play. */
  public Patient patient() {
    return new Patient(layout.rateHz(), layout.labels(), microvolts.clone());
  }

  private int at(double seconds) {
    return Math.min(microvolts.length, (int) Math.round(seconds * layout.rateHz()) * channels);
  }
}
