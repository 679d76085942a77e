package org.ictus.internal.testing;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.recording.Recording;
import org.ictus.internal.recording.Recordings;
import org.ictus.internal.recording.SignalReader;

/** EEG that turns into something else. Samples are interleaved microvolts. */
@SuppressWarnings("ArrayRecordComponent")
public record NotEeg(StreamLayout layout, double[] eeg, double fromSeconds, double seconds) {
  /** A channel's value at a time. */
  public interface Shape {
    double at(int channel, double seconds);
  }

  /** A recording of the shared data, which starts again if it is too short. */
  public static NotEeg after(String file, double fromSeconds, double seconds) {
    Recording recording = Recordings.open(Shared.path("data/" + file), InputOverrides.NONE);
    DoubleStream.Builder values = DoubleStream.builder();
    var block = new SampleBlock();
    try (SignalReader reader = recording.read()) {
      while (reader.read(block)) {
        int end = block.offset() + block.count() * block.channels();
        Arrays.stream(block.microvolts(), block.offset(), end).forEach(values);
      }
    }
    var layout = StreamLayout.of(recording.layout().rateHz(), recording.layout().labels());
    return new NotEeg(layout, values.build().toArray(), fromSeconds, seconds);
  }

  /** The EEG, and from {@code fromSeconds} on the shape with white noise of this RMS. */
  public double[] then(Shape shape, double noiseMicrovolts) {
    var random = new Random(1);
    int channels = layout.channelCount();
    double[] values = new double[channels * (int) (seconds * layout.rateHz())];
    for (int i = 0; i < values.length; i++) {
      int sample = i / channels;
      double time = sample / layout.rateHz();
      values[i] =
          time < fromSeconds
              ? eeg[i]
              : shape.at(i % channels, time) + noiseMicrovolts * random.nextGaussian();
    }
    return values;
  }

  /** The EEG as it was recorded. */
  public double real(int channel, double time) {
    return eeg[
        ((int) Math.round(time * layout.rateHz()) * layout.channelCount() + channel) % eeg.length];
  }

  /** A stretch of the EEG, again and again. */
  public Shape loop(double lengthSeconds) {
    long length = Math.round(lengthSeconds * layout.rateHz());
    return (channel, time) ->
        real(channel, 1 + Math.round(time * layout.rateHz()) % length / layout.rateHz());
  }

  /** A wave of one cycle between 0 and 1, at another size and phase on each channel. */
  public static Shape wave(DoubleUnaryOperator cycle, double hertz, double microvolts) {
    return (channel, time) ->
        microvolts
            * (1 + 0.03 * channel)
            * cycle.applyAsDouble((hertz * time + 0.137 * channel) % 1);
  }

  public static double sine(double phase) {
    return Math.sin(2 * Math.PI * phase);
  }

  public static double square(double phase) {
    return phase < 0.5 ? 1 : -1;
  }
}
