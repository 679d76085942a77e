package org.ictus.internal.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.eeg.SampleBlock;

/** A recording read whole, for tests. */
public final class Read {
  private Read() {}

  public static Recording open(Path file) {
    return Recordings.open(file, InputOverrides.NONE);
  }

  /** One channel's microvolts in signal time, with NaN for each sample in a gap. */
  public static double[] channel(Recording recording, int channel) {
    return channel(recording, channel, 0);
  }

  private static double[] channel(Recording recording, int channel, long firstSample) {
    DoubleStream.Builder values = DoubleStream.builder();
    long next = firstSample;
    var block = new SampleBlock();
    try (SignalReader reader = recording.read(firstSample)) {
      while (reader.read(block)) {
        assertThat(block.firstSample()).isEqualTo(next + block.gapSamples());
        DoubleStream.generate(() -> Double.NaN).limit(block.gapSamples()).forEach(values);
        IntStream.range(0, block.count())
            .forEach(sample -> values.add(block.value(sample, channel)));
        next = block.firstSample() + block.count();
      }
    }
    return values.build().toArray();
  }

  public static void assertRefused(Runnable action, String... words) {
    assertThatThrownBy(action::run)
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(words);
  }

  /** Checks that a reader opened at each of these samples gives what one from the start does. */
  public static void assertSeeks(Recording recording, long... places) {
    double[] whole = channel(recording, 0);
    for (long place : places) {
      assertThat(channel(recording, 0, place))
          .as("from %d", place)
          .containsExactly(
              Arrays.copyOfRange(whole, (int) Math.min(place, whole.length), whole.length));
    }
  }
}
