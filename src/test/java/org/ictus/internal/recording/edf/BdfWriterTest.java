package org.ictus.internal.recording.edf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.eeg.Channel;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.recording.Recording;
import org.ictus.internal.recording.Recordings;
import org.ictus.internal.recording.SignalReader;
import org.ictus.internal.recording.contents.Annotation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BdfWriterTest {
  private static final LocalDateTime START = LocalDateTime.of(2026, 3, 1, 23, 59, 58);

  @TempDir Path folder;

  @Test
  void laysOutHeaderAndSamplesAsTheFormatSays() throws IOException {
    Path file = folder.resolve("a.bdf");
    try (BdfWriter writer = BdfWriter.create(file, StreamLayout.of(2, List.of("Fp1–é")), START)) {
      writer.write(block(0, 1, 1, -1));
    }

    String text = Files.readString(file, StandardCharsets.ISO_8859_1);
    assertThat(text).startsWith("\u00ffBIOSEMIX X X X ").hasSize(768 + 6 + 480);
    assertThat(text.substring(88, 168).strip())
        .isEqualTo("Startdate 01-MAR-2026 X X Ictus format=1 rate_hz=2");
    assertThat(text.substring(168, 197)).isEqualTo("01.03.2623.59.58768     BDF+C");
    assertThat(text.substring(236, 288))
        .isEqualTo("1       1       2   Fp1-e           BDF Annotations ");
    // Sixteen steps a microvolt, little-endian; then the record's time.
    assertThat(text.substring(768, 779)).isEqualTo("\u0010\0\0\u00f0\u00ff\u00ff+0\u0014\u0014\0");
  }

  @ParameterizedTest
  @ValueSource(doubles = {173.61, 250, 256, 499.83, 125})
  void samplesGapsAndRateComeBackHoweverManyGapsThereAre(double rateHz) throws IOException {
    var random = new Random(1);
    var written = new TreeMap<Long, Double>();
    Path file = folder.resolve("a.bdf");
    try (BdfWriter writer =
        BdfWriter.create(file, StreamLayout.of(rateHz, List.of("depth 7")), START)) {
      for (long at = 0; at < 5000; ) {
        long gap = at == 0 ? 0 : random.nextInt(4);
        double[] values = random.doubles(1 + random.nextInt(6), -300, 300).toArray();
        writer.write(block(gap, 1, values));
        at += gap;
        for (double value : values) {
          written.put(at++, value);
        }
      }
    }

    Recording recording = Recordings.open(file, InputOverrides.NONE);
    Map<Long, Double> read = firstChannel(recording);
    assertThat(recording.layout().rateHz()).isEqualTo(rateHz);
    assertThat(List.copyOf(read.keySet())).isEqualTo(List.copyOf(written.keySet()));
    written.forEach((at, value) -> assertThat(read.get(at)).isCloseTo(value, within(1.0 / 32)));
  }

  @Test
  void railsAndNanComeBack() throws IOException {
    Path file = folder.resolve("a.bdf");
    var layout = new StreamLayout(250, List.of(new Channel("C3", -1024, 1022)));
    try (BdfWriter writer = BdfWriter.create(file, layout, START)) {
      writer.write(block(0, 1, -1024, 1022, 5000, Double.NaN, Double.POSITIVE_INFINITY));
    }

    Recording recording = Recordings.open(file, InputOverrides.NONE);
    assertThat(recording.layout()).isEqualTo(layout);
    assertThat(firstChannel(recording).values().stream().map(value -> Numbers.rounded(value, 6)))
        .containsExactly(-1024.0, 1022.0, 1022.0, Double.NaN, Double.NaN);
  }

  @Test
  void isWholeAfterEveryRecordWithoutBeingClosed() throws IOException {
    Path file = folder.resolve("a.bdf");
    try (BdfWriter writer = BdfWriter.create(file, StreamLayout.of(250, List.of("C3")), START)) {
      writer.write(block(0, 1, new Random(1).doubles(999, -50, 50).toArray()));

      Recording recording = Recordings.open(file, InputOverrides.NONE);
      assertThat(recording.durationSeconds()).isEqualTo(3);
      assertThat(recording.notes()).isEmpty();
    }
  }

  @Test
  void neverOverwrites() throws IOException {
    Path file = Files.writeString(folder.resolve("a.bdf"), "precious");

    assertThatThrownBy(() -> BdfWriter.create(file, StreamLayout.of(250, List.of("C3")), START))
        .isInstanceOf(FileAlreadyExistsException.class);
    assertThat(file).hasContent("precious");
  }

  /** The fixture holds n % 100 at each sample n below 500, less 200-249, and NaN at 300. */
  @Test
  void aVersionOneRecordingOpensWhole() {
    Recording recording =
        Recordings.open(
            Path.of("src/test/resources/compatibility/v1/recording.bdf"), InputOverrides.NONE);
    var expected = new TreeMap<Long, Double>();
    LongStream.range(0, 500)
        .filter(n -> n < 200 || n >= 250)
        .forEach(n -> expected.put(n, n == 300 ? Double.NaN : n % 100));

    assertThat(recording.layout().rateHz()).isEqualTo(173.61);
    assertThat(recording.start()).isEqualTo(START);
    assertThat(firstChannel(recording)).isEqualTo(expected);
    assertThat(recording.annotations())
        .contains(new Annotation(1.5, 0.5, "Ictus detected seizure"));
  }

  private static SampleBlock block(long gap, int channels, double... values) {
    var block = new SampleBlock();
    block.wrap(values, 0, channels, values.length / channels);
    block.place(0, gap, 0);
    return block;
  }

  private static Map<Long, Double> firstChannel(Recording recording) {
    var values = new TreeMap<Long, Double>();
    var block = new SampleBlock();
    try (SignalReader reader = recording.read()) {
      while (reader.read(block)) {
        IntStream.range(0, block.count())
            .forEach(i -> values.put(block.firstSample() + i, block.value(i, 0)));
      }
    }
    return values;
  }
}
