package org.ictus.internal.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.testing.EdfBuilder;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReadAheadTest {
  private Recording recording;

  @BeforeEach
  void writeMoreThanTheBatchesHold(@TempDir Path folder) {
    recording =
        Read.open(
            new EdfBuilder(300)
                .signals(256, List.of("C3", "C4", "Cz"))
                .pause(100, 7)
                .write(folder.resolve("a.edf")));
  }

  /** Each sample's place, the gap before it, and one of its values. */
  private static List<List<Number>> samples(SignalReader reader) {
    var samples = new ArrayList<List<Number>>();
    try (reader) {
      for (var block = new SampleBlock(); reader.read(block); ) {
        for (int i = 0; i < block.count(); i++) {
          samples.add(
              List.of(block.firstSample() + i, i == 0 ? block.gapSamples() : 0, block.value(i, 2)));
        }
      }
    }
    return samples;
  }

  @Test
  void givesTheSameSamplesAndGapsToBothThreads() {
    var seen = new AtomicLong();

    var ahead = samples(ReadAhead.of(recording.read(), block -> seen.addAndGet(block.count())));

    assertThat(ahead).isEqualTo(samples(recording.read()));
    assertThat(seen).hasValue(300 * 256);
  }

  @Test
  void aFailureIsNotTakenForTheEnd() {
    var damaged = new BadInputException("damaged");

    assertThatThrownBy(
            () ->
                samples(
                    ReadAhead.of(
                        recording.read(),
                        block -> {
                          throw damaged;
                        })))
        .isSameAs(damaged);
  }

  @Test
  void closingEarlyStopsTheReading() {
    var seen = new AtomicLong();

    ReadAhead.of(recording.read(), block -> seen.addAndGet(block.count())).close();

    assertThat(seen).hasValueLessThan(300 * 256);
  }
}
