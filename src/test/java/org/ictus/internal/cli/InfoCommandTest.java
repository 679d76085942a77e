package org.ictus.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.ictus.internal.common.Json;
import org.ictus.internal.dataset.labels.LabelWriter;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.eeg.LabelledEvent;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.recording.Recordings;
import org.ictus.internal.recording.contents.Contents;
import org.ictus.internal.recording.contents.RawReader;
import org.ictus.internal.recording.io.InputFiles;
import org.ictus.internal.testing.Cli;
import org.ictus.internal.testing.EdfBuilder;
import org.ictus.internal.testing.Loudness;
import org.ictus.internal.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InfoCommandTest {
  @TempDir Path folder;

  @Test
  void agreesWithEveryExpectedFile() throws IOException {
    List<Path> files =
        InputFiles.walk(Shared.path("data/formats/edf")).stream()
            .filter(file -> !InputFiles.extension(file).equals("json"))
            .toList();

    assertThat(files).hasSize(18);
    for (Path file : files) {
      JsonNode expected = Json.tree(Files.readString(Path.of(file + ".expected.json")));
      JsonNode info = Cli.run("info", file, "--json").json();
      assertThat(info.get("duration_s").asDouble())
          .isEqualTo(expected.get("records").asInt() * expected.get("recordSeconds").asDouble());
      assertThat(info.get("gaps")).isEmpty();
      assertThat(info.get("seizures").isNull()).isTrue();
      assertSignals(file, info.get("channels"), expected.get("signals"));
      if (!file.endsWith("MB0400FU.EDF")) {
        assertThat(annotations(info, "onset_s", "duration_s"))
            .as("%s", file)
            .isEqualTo(annotations(expected, "onset", "duration"));
      }
    }
  }

  @Test
  void nihonKohdensRunOnTimeStampsAreOnsetsAndNotTexts() {
    JsonNode info = Cli.run("info", Shared.path("data/formats/edf/MB0400FU.EDF"), "--json").json();

    assertThat(annotations(info, "onset_s", "duration_s"))
        .containsExactly("0.0 null Segment: REC START ALLE EEG", "1.14 null A1+A2 OFF");
  }

  @Test
  void describesBothXdfFilesThoughNeitherIsEeg() {
    JsonNode minimal =
        Cli.run("info", Shared.path("data/formats/xdf/minimal.xdf"), "--json").json();
    JsonNode resets =
        Cli.run("info", Shared.path("data/formats/xdf/clock_resets.xdf"), "--json").json();

    assertThat(minimal.get("channels").findValuesAsText("samples")).containsExactly("9", "9", "9");
    assertThat(minimal.get("annotations").findValuesAsText("text"))
        .hasSize(9)
        .contains("Hello", "World", "from", "LSL");
    assertThat(minimal.get("eeg_refused").asText()).contains("none is EEG");
    assertThat(resets.get("channels")).hasSize(8);
    assertThat(resets.get("gaps")).hasSize(1);
    assertThat(resets.get("annotations"))
        .isNotEmpty()
        .allMatch(
            note -> note.get("onset_s").asDouble() >= 0 && note.get("onset_s").asDouble() < 560);
  }

  @Test
  void givesTheSeizuresOfTheLabelFileBesideIt() {
    Path file = new EdfBuilder(30).signals(256, List.of("C3")).write(folder.resolve("a_eeg.edf"));
    LabelWriter.writeReviewed(
        folder.resolve("a_events.tsv"), List.of(LabelledEvent.seizure(5, 10.5)), 30, null);

    assertThat(Cli.run("info", file, "--json").json().get("seizures"))
        .hasToString("[{\"onset_s\":5.0,\"duration_s\":10.5,\"type\":\"sz\"}]");
    assertThat(Cli.run("info", file).out()).contains("1 seizure(s)", "30 s", "2021-03-02 10:00:00");
  }

  @Test
  void describesAModel() {
    Path model = Loudness.writeModel(folder.resolve("model"));

    assertThat(Cli.run("info", model, "--json").json().get("window_s").asDouble()).isEqualTo(2);
    assertThat(Cli.run("info", model).out()).contains("loudness", "128 Hz", "hjorth");
  }

  @Test
  void keepsAFilesTextFromControllingTheTerminal() {
    Path file =
        new EdfBuilder(2)
            .signals(256, List.of("C3", "\u001b[2JECG"))
            .annotation(0, 1, "\u001b[31mred")
            .write(folder.resolve("a.edf"));

    assertThat(Cli.run("info", file).out()).contains("red").doesNotContain("\u001b");
  }

  private static void assertRefusedInOneLine(Path file, String reason) {
    Cli run = Cli.run("info", file);
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains(file.toString(), reason).hasLineCount(1);
  }

  @Test
  void refusesWhatIsNoFile() {
    assertRefusedInOneLine(folder.resolve("absent.edf"), "no such file");
    assertRefusedInOneLine(folder, "is a folder");
  }

  @ParameterizedTest
  @CsvSource({"noise.edf, not an EDF", "noise.txt, not text", "noise.xdf, not an XDF"})
  void refusesRandomBytes(String name, String reason) throws IOException {
    byte[] noise = new byte[4000];
    new Random(1).nextBytes(noise);

    assertRefusedInOneLine(Files.write(folder.resolve(name), noise), reason);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "empty.edf|\"\"|is empty",
        "blank.txt|\"\r\n\r\n\"|is empty",
        "words.txt|\"Dear reader\n\"|'Dear reader' is not a number",
        "a_events.tsv|\"onset\tduration\teventType\n1\t2\tsz\n\"|holds labels"
      })
  void refusesTextThatHoldsNoEeg(String name, String text, String reason) throws IOException {
    assertRefusedInOneLine(Files.writeString(folder.resolve(name), text), reason);
  }

  private static List<String> annotations(JsonNode json, String onset, String duration) {
    var notes = new ArrayList<String>();
    json.get("annotations")
        .forEach(
            note ->
                notes.add(
                    note.get(onset) + " " + note.get(duration) + " " + note.get("text").asText()));
    return notes;
  }

  private static void assertSignals(Path file, JsonNode channels, JsonNode signals) {
    assertThat(channels.size()).as("%s", file).isEqualTo(signals.size());
    Contents contents = Recordings.describe(file, InputOverrides.NONE);
    for (int i = 0; i < signals.size(); i++) {
      JsonNode signal = signals.get(i);
      JsonNode channel = channels.get(i);
      for (String key : List.of("label", "unit", "samples")) {
        assertThat(channel.get(key)).as("%s", file).isEqualTo(signal.get(key));
      }
      assertClose(channel.get("rate_hz").asDouble(), signal.get("rate"));
      assertClose(channel.get("mean").asDouble(), signal.get("mean"));
      var block = new SampleBlock();
      try (RawReader reader = contents.samples().open(new int[] {i}, 0)) {
        double last = Double.NaN;
        while (reader.read(block)) {
          for (int sample = 0;
              block.firstSample() == 0 && sample < signal.get("first").size();
              sample++) {
            assertClose(block.value(sample, 0), signal.get("first").get(sample));
          }
          last = block.value(block.count() - 1, 0);
        }
        assertClose(last, signal.get("last"));
      }
    }
  }

  private static void assertClose(double actual, JsonNode expected) {
    assertThat(actual).isCloseTo(expected.asDouble(), within(1e-9 * Math.max(1, Math.abs(actual))));
  }
}
