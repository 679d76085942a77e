package org.ictus.internal.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.ictus.internal.recording.Read.assertRefused;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ictus.internal.common.Json;
import org.ictus.internal.dataset.labels.LabelFinder;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.eeg.LabelledEvent;
import org.ictus.internal.recording.contents.Annotation;
import org.ictus.internal.recording.io.InputFiles;
import org.ictus.internal.testing.Cli;
import org.ictus.internal.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files shaped like those that users of other EEG tools have reported. */
class ReportedFilesTest {
  @TempDir Path folder;

  private static Path file(String name) {
    return Shared.path("data/formats/reported/" + name);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
   bursty-time-column.csv        | C3 P3              | 2400 | 250 | uncertain
   muse-event-rows.csv           | RAW_TP9 RAW_AF7 RAW_AF8 RAW_TP10 | 2048 | 256 |
   emotiv-one-line-header.csv    | AF3 T7 Pz T8 AF4   | 768  | 128 |
   marker-column-starts-late.csv | TP9 AF7 AF8 TP10   | 1536 | 256 | no heading
   version-is-a-date.edf         | C3 P3 C4 P4        | 1024 | 128 | version field
   other-format.vhdr             | C3 P3              | 1250 | 250 |
   beyond-digital-range.edf      | C3 P3 C4 P4        | 1280 | 128 | beyond the header's range
   """,
      quoteCharacter = '"')
  void opensWithItsChannelsSamplesAndRate(
      String name, String labels, int samples, double rateHz, String note) {
    Recording recording = Read.open(file(name));

    assertThat(String.join(" ", recording.layout().labels())).isEqualTo(labels);
    assertThat(recording.layout().rateHz()).isEqualTo(rateHz);
    assertThat(Arrays.stream(Read.channel(recording, 0)).filter(Double::isFinite)).hasSize(samples);
    assertThat(recording.gaps()).isEmpty();
    assertThat(String.join(" ", recording.notes())).contains(note == null ? "" : note);
    Read.assertSeeks(recording, 700);
  }

  @Test
  void openBciLogsHaveOnlyTheirEegColumns() {
    Recording ganglion = Read.open(file("ganglion-no-channel-count.txt"));
    Recording card =
        Recordings.open(file("openbci-sd-ragged.csv"), new InputOverrides(250.0, null, List.of()));
    Recording brainFlow = Read.open(file("BrainFlow-RAW_flat-eeg.csv"));

    assertThat(List.of(ganglion, card, brainFlow))
        .extracting(
            r -> r.layout().channelCount(), r -> r.layout().rateHz(), Recording::durationSeconds)
        .containsExactly(tuple(4, 200.0, 5.0), tuple(8, 250.0, 5.0), tuple(8, 250.0, 5.0));
    assertThat(Read.channel(card, 0)).startsWith(47.30, 53.25);
  }

  @Test
  void aBrainFlowLogOfFlatEegIsBlind() {
    Cli run = Cli.run("detect", file("BrainFlow-RAW_flat-eeg.csv"), "--rate", 250, "--out", folder);

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains("blind throughout");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "muse-event-rows.csv",
        "beyond-digital-range.edf",
        "egi-net-with-cz.edf",
        "zero-reference-cz.edf"
      })
  void isScannedWithEveryChannelUsable(String name) throws IOException {
    Cli run = Cli.run("detect", file(name), "--out", folder);

    assertThat(run.exitCode()).as(run.err()).isZero();
    JsonNode scan =
        Json.tree(Files.readString(folder.resolve(InputFiles.stem(Path.of(name)) + "_scan.json")));
    assertThat(scan.get("blind_s").asDouble()).isZero();
    assertThat(scan.get("degraded_s").asDouble()).isZero();
  }

  @Test
  void eventRowsAreAnnotations() {
    assertThat(Read.open(file("muse-event-rows.csv")).annotations())
        .extracting(Annotation::onsetSeconds, Annotation::text)
        .containsExactly(tuple(601 / 256.0, "blink"), tuple(1401 / 256.0, "blink"));
  }

  @Test
  void aNetsNumberedElectrodesAreAnalysed() {
    assertThat(Read.open(file("egi-net-with-cz.edf")).layout().labels())
        .isEqualTo(IntStream.rangeClosed(1, 32).mapToObj(i -> "E" + i).toList());
  }

  @Test
  void aReferenceOfZerosLeavesTheMonitorAllItsPairs() {
    Cli run =
        Cli.run(
            "monitor", file("zero-reference-cz.edf"), "--speed", "max", "--http", "off", "--json");

    assertThat(run.events("technical.started")).isEmpty();
    assertThat(run.events("state.changed"))
        .extracting(change -> change.get("state").asText())
        .containsExactly("monitoring");
    assertThat(
            Cli.run("info", file("zero-reference-cz.edf"), "--json").json().get("bipolar_montage"))
        .hasSize(18);
  }

  @Test
  void oneRowAChannelIsNamed() {
    Path table = file("channel-per-row.txt");

    assertRefused(() -> Read.open(table), "one row a channel");
  }

  @Test
  void aStartRowAndAnEndRowAreOneSeizure() {
    assertThat(LabelFinder.beside(Read.open(file("onset-offset_eeg.edf"))).seizures())
        .containsExactly(LabelledEvent.seizure(10, 30));
  }

  @Test
  void zerosAtTheEndOfAnXdfAreLeftOutWithANote() {
    Recording recording = Read.open(file("zeros-at-end.xdf"));

    assertThat(Read.channel(recording, 0)).hasSize(2000);
    assertThat(recording.notes()).anyMatch(note -> note.contains("4096 bytes"));
  }
}
