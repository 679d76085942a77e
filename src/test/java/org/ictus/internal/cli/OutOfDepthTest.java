package org.ictus.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ictus.internal.common.Json;
import org.ictus.internal.testing.Cli;
import org.ictus.internal.testing.EdfBuilder;
import org.ictus.internal.testing.Patient;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** EEG of a kind that the default model was not made for. The files start on 2 March 2021. */
class OutOfDepthTest {
  @TempDir Path folder;

  private Path edf(String patient, List<String> labels) {
    return new EdfBuilder(12)
        .patient(patient)
        .signals(128, labels)
        .write(folder.resolve("sub-1_eeg.edf"));
  }

  private Cli detect(Path file, Object... flags) {
    return Cli.run(
        Stream.concat(
                Stream.of("detect", file, "--out", folder.resolve("out")), Arrays.stream(flags))
            .toArray());
  }

  private JsonNode scan() throws IOException {
    return Json.tree(Files.readString(folder.resolve("out/sub-1_scan.json")));
  }

  @ParameterizedTest
  @CsvSource({
    "X X X X, LH1, intracranial",
    "X X X X, A'1 A'2 B'1, intracranial",
    "X X X X, G1 G2 RAT1-RAT2, intracranial",
    "X F 27-FEB-2021 Secret, C3 C4, newborn",
    "X F X Secret NICU, C3 C4, newborn",
    "X X X X, Fp3 Fp4 C3 C4, newborn"
  })
  void isRefusedUnlessAModelIsNamed(String patient, String labels, String kind) throws IOException {
    Path file = edf(patient, List.of(labels.split(" ", -1)));

    for (Cli refused :
        List.of(detect(file), Cli.run("monitor", file, "--speed", "max", "--http", "off"))) {
      assertThat(refused.exitCode()).isEqualTo(2);
      assertThat(refused.err())
          .contains(kind, "ictus train", "--model scalp")
          .doesNotContain("Secret");
    }
    assertThat(Cli.run("check", file).out()).contains(kind, "NOT sound");
    assertThat(detect(file, "--model", "scalp").err()).contains(kind);
    assertThat(scan().get("untested").toString()).contains(kind);
    assertThat(Cli.run("report", file, "--model", "scalp", "--json").json().get("untested"))
        .isEqualTo(scan().get("untested"));
    assertThat(
            Cli.run(
                    "monitor", file, "--model", "scalp", "--speed", "max", "--http", "off",
                    "--json")
                .events("stream.started")
                .get(0)
                .get("untested"))
        .isEqualTo(scan().get("untested"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "X M 02-MAR-2019 X",
        "X M 01-JAN-1985 X",
        "X M 31-FEB-2021 X",
        "X M 02-MAR-2022 X"
      })
  void anOlderPatientsWholeScalpIsTested(String patient) throws IOException {
    assertThat(detect(edf(patient, EdfBuilder.TEN_TWENTY)).exitCode()).isZero();
    assertThat(scan().get("untested")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"Ch1 Ch2", "Lead1 Lead2", "Z1 LL1 LA1 RA1"})
  void aFewUnnamedChannelsRunAndAreSaidToBeUntested(String labels) throws IOException {
    assertThat(detect(edf("X X X X", List.of(labels.split(" ", -1)))).exitCode()).isZero();
    assertThat(scan().get("untested")).hasSize(2);
  }

  @Test
  void aDepthContactHasNoRegionWhateverItIsCalled() throws IOException {
    Path file =
        new Patient(1, 128, 40, List.of("T3", "T5", "T4", "T6"))
            .seizure(10, 40, Patient.spikeAndWave(3, 300))
            .write(folder, "sub-1");
    Files.writeString(
        folder.resolve("sub-1_channels.tsv"),
        "name\ttype\nT3\tSEEG\nT5\tSEEG\nT4\tSEEG\nT6\tSEEG\n");

    assertThat(detect(file).err()).contains("intracranial", "--model scalp");
    assertThat(detect(file, "--model", "scalp").exitCode()).isZero();
    assertThat(scan().at("/detections/0/region").asText()).isEqualTo("unclear");
  }
}
