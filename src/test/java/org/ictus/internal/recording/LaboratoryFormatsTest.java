package org.ictus.internal.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ictus.internal.recording.Read.assertRefused;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.ictus.internal.common.Json;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.eeg.VoltageUnit;
import org.ictus.internal.recording.io.InputFiles;
import org.ictus.internal.testing.Cli;
import org.ictus.internal.testing.EdfBuilder;
import org.ictus.internal.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The samples of BrainVision, EEGLAB and Persyst, against what MNE-Python reads from them. */
class LaboratoryFormatsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"brainvision,4", "eeglab,3", "persyst,1"})
  void agreesWithEveryExpectedFile(String format, int count) throws IOException {
    List<Path> files = RecordingFiles.expand(List.of(Shared.path("data/formats/" + format)));

    assertThat(files).hasSizeGreaterThanOrEqualTo(count);
    for (Path file : files) {
      JsonNode expected = Json.tree(Files.readString(Path.of(file + ".expected.json")));
      JsonNode info = Cli.run("info", file, "--json").json();
      assertThat(info.get("channels").findValuesAsText("label"))
          .as("%s", file)
          .isEqualTo(expected.get("channels").findValuesAsText("label"));
      for (int i = 0; i < info.get("channels").size(); i++) {
        assertChannel(
            info.get("channels").get(i),
            expected,
            expected.get("channels").get(i).get("mean_microvolts"));
      }
      assertThat(annotations(info, "onset_s"))
          .as("%s", file)
          .isEqualTo(annotations(expected, "onset"));
      assertThat(info.get("gaps")).isEmpty();
      Read.assertSeeks(Read.open(file), 1, 200, 100_000);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "brainvision/test.eeg,brainvision/test.vhdr",
    "brainvision/testv2.vmrk,brainvision/testv2.vhdr",
    "eeglab/test_raw_chanloc.fdt,eeglab/test_raw_chanloc.set",
    "persyst/sub-pt1_ses-02_task-monitor_acq-ecog_run-01_clip2.dat,persyst/sub-pt1_ses-02_task-monitor_acq-ecog_run-01_clip2.lay"
  })
  void anyOfARecordingsFilesMayBeNamedAndBothCountOnce(String part, String header) {
    Path formats = Shared.path("data/formats");

    assertThat(Read.open(formats.resolve(part)).path()).isEqualTo(formats.resolve(header));
    assertThat(RecordingFiles.expand(List.of(formats.resolve(part), formats.resolve(header))))
        .containsExactly(formats.resolve(header));
  }

  @ParameterizedTest
  @CsvSource({
    "a_raw.fif,x,FIF,read_raw_fif",
    "a_raw.fif.gz,x,FIF,read_raw_fif",
    "A.EEG,EEG-1100A V01.00,Nihon Kohden,read_raw_nihon",
    "a.erd,x,Natus,Export",
    "a.e,x,Nicolet,Export",
    "a.TRC,x,Micromed,Export",
    "a.edf.gz,x,compressed,Unpack",
    "a.fdt,x,EEGLAB,.set",
    "a.vmrk,x,BrainVision,.vhdr"
  })
  void anotherFormatIsNamedWithAWayToConvertIt(
      String name, String head, String format, String advice) throws IOException {
    Path file =
        Files.write(
            folder.resolve(name), Arrays.copyOf(head.getBytes(StandardCharsets.US_ASCII), 2000));

    assertRefused(() -> Read.open(file), name, format, advice);
  }

  @Test
  void aSearchReportsAnotherFormatUnlessItWasConverted() throws IOException {
    Files.write(folder.resolve("a.fif"), new byte[9]);
    Files.write(folder.resolve("b.fif"), new byte[9]);
    Files.writeString(folder.resolve("b.lay"), "[FileInfo]\nFile=b.edf\nFileType=EDF\n");
    new EdfBuilder(2).signals(64, List.of("C3")).write(folder.resolve("b.edf"));
    Files.createDirectory(folder.resolve("c.mff"));
    Files.write(folder.resolve("d.eeg"), new byte[9]);

    assertThat(RecordingFiles.expand(List.of(folder)))
        .map(InputFiles::name)
        .containsExactly("a.fif", "b.edf", "c.mff", "d.eeg");
    assertRefused(() -> Read.open(folder.resolve("c.mff")), "EGI");
  }

  private static void assertChannel(JsonNode channel, JsonNode expected, JsonNode meanMicrovolts) {
    assertThat(channel.get("rate_hz").asDouble()).isEqualTo(expected.get("rate").asDouble());
    assertThat(channel.get("samples")).isEqualTo(expected.get("samples"));
    if (!meanMicrovolts.isNull()) {
      assertThat(channel.get("mean").asDouble() * VoltageUnit.require(channel.get("unit").asText()))
          .isCloseTo(meanMicrovolts.asDouble(), within(1e-6));
    }
  }

  private static List<String> annotations(JsonNode json, String onset) {
    return json.get("annotations")
        .valueStream()
        .map(note -> Numbers.fixed(note.get(onset).asDouble(), 6) + " " + note.get("text").asText())
        .toList();
  }
}
