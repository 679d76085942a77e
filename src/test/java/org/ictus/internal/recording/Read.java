package org.ictus.internal.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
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
    DoubleStream.Builder values = DoubleStream.builder();
    long next = 0;
    var block = new SampleBlock();
    try (SignalReader reader = recording.read()) {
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
}
