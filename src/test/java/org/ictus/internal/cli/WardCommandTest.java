package org.ictus.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ictus.internal.device.synthetic.DemoRecording;
import org.ictus.internal.testing.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WardCommandTest {
  @TempDir Path folder;

  private Cli ward(String yaml) throws IOException {
    DemoRecording.unpack(folder);
    return Cli.run("ward", Files.writeString(folder.resolve("ward.yaml"), yaml), "--json");
  }

  private static List<String> beds(List<JsonNode> events) {
    return events.stream().map(event -> event.get("bed").asText()).toList();
  }

  @Test
  void defaultsServeEveryBedAndNamesStayAsTyped() throws IOException {
    Cli run =
        ward(
            """
            version: 1
            defaults:
              source: synthetic-seizure_eeg.bdf
              speed: max
              http: off
              lsl_markers: no
            beds:
              - bed: 010
                electrodes: [a, b, c, d, e, f, g, h]
                record: out/first.bdf
              - bed: no
              - {bed: third, source: [synthetic-seizure_eeg.bdf], Sensitivity: HIGH}
            """);

    assertThat(beds(run.events("summary"))).containsExactly("010", "no", "third");
    assertThat(beds(run.events("seizure.started"))).contains("no", "third");
    assertThat(run.events("stream.started"))
        .filteredOn(e -> e.get("channels").get(0).asText().equals("a"))
        .hasSize(1);
    assertThat(folder.resolve("out/first.bdf")).exists();
  }

  @Test
  void aBedThatCannotStartAlarmsWhileTheOthersRun() throws IOException {
    Cli run =
        ward(
            """
            defaults: {speed: max, http: off}
            beds:
              - {bed: lost, source: missing.edf}
              - {bed: odd, source: synthetic-seizure_eeg.bdf, model: nothing}
              - {bed: sound, source: synthetic-seizure_eeg.bdf}
            """);

    var printed = new Cli(0, run.out(), run.err());
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(beds(printed.events("technical.started"))).containsExactlyInAnyOrder("lost", "odd");
    assertThat(beds(printed.events("seizure.started"))).containsExactly("sound");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          beds:~~- {bed: a, source: x, sped: 2}                | line 3: 'sped' is not
          beds:~- {bed: a, source: x}~- {bed: a, source: y}    | line 3: bed a already has the name
          beds:~- {bed: a, source: 'lsl:x'}~- {bed: b, source: 'lsl:x'} | line 3: bed a already has lsl:x
          beds:~- {bed: a, source: x, record: r.bdf}~- {bed: b, source: y, record: ./q/../r.bdf} | line 3: bed a already has the recording
          beds:~- {bed: a}                                     | line 2: each bed needs
          beds:~- {bed: a, source: x, bed: b}                  | line 2: 'bed' is given twice
          http: 1~beds:~- {bed: a, source: x, http: 2}         | line 3: 'http' is one setting
          version: 2~beds: []                                  | line 1: this Ictus reads ward files of version 1
          bedz: []                                             | line 1: 'bedz' is not
          beds: []                                             | there are no beds
          beds:~- webhook: http://a/secret: [                  | line 2: this is not valid YAML
          """)
  void aMistakeIsRefusedByLine(String yaml, String message) throws IOException {
    Cli run = ward(yaml.replace('~', '\n'));

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains(message).doesNotContain("secret");
  }

  @Test
  void aPathIsNotLookedForInTheWorkingFolder() throws IOException {
    assertThat(Path.of("models/bonn")).isRegularFile();

    Cli run =
        ward("beds: [{bed: a, source: synthetic-seizure_eeg.bdf, model: models/bonn, http: off}]");

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains("There is no model '" + folder.resolve("models/bonn"));
  }

  @Test
  void aFlagWinsOverTheFileWhoseOtherKeysHold() throws IOException {
    DemoRecording.unpack(folder);
    Path file =
        Files.writeString(
            folder.resolve("ward.yaml"),
            "{http: 1, public-url: 'https://file.example', json: yes, beds: [{bed: a, source: synthetic-seizure_eeg.bdf}]}");

    assertThat(Cli.run("ward", file, "--check").json().get("page").asText())
        .contains("file.example");
    assertThat(
            Cli.run("ward", file, "--check", "--public-url", "https://flag.example")
                .json()
                .get("page")
                .asText())
        .contains("flag.example");
  }

  @Test
  void aBedsThresholdIsNotTheNextBeds() throws IOException {
    Cli run =
        ward(
            """
            defaults: {speed: max, http: off, source: synthetic-seizure_eeg.bdf}
            beds:
              - {bed: deaf, threshold: 9}
              - {bed: usual}
            """);

    assertThat(beds(run.events("seizure.possible"))).containsExactlyInAnyOrder("deaf", "usual");
    assertThat(beds(run.events("seizure.started"))).containsExactly("usual");
  }

  @Test
  void aBadValueSpoilsOnlyItsOwnBed() throws IOException {
    Cli run =
        ward(
            """
            defaults: {speed: max, http: off, source: synthetic-seizure_eeg.bdf}
            beds:
              - {bed: odd, sensitivity: loud}
              - {bed: sound}
            """);

    var printed = new Cli(0, run.out(), run.err());
    assertThat(printed.events("technical.started").get(0).get("message").asText())
        .contains("line 3", "loud");
    assertThat(beds(printed.events("seizure.started"))).containsExactly("sound");
  }
}
