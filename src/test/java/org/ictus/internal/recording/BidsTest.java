package org.ictus.internal.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ictus.internal.common.SafeFiles;
import org.ictus.internal.testing.Cli;
import org.ictus.internal.testing.EdfBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BidsTest {
  @TempDir Path root;

  private Path recording(String subject) {
    return new EdfBuilder(10)
        .signals(128, List.of("C3", "P3", "C4", "P4"))
        .signal("Cz", "", 128, -0.5, 0.5, time -> EdfBuilder.alpha(0).applyAsDouble(time) / 1000)
        .write(root.resolve("sub-%1$s/eeg/sub-%1$s_task-rest_run-1_eeg.edf".formatted(subject)));
  }

  @Test
  void takesTypesUnitsAndBadChannelsFromTheNearestTable() {
    SafeFiles.replace(
        root.resolve("task-rest_channels.tsv"),
        "name\ttype\tunits\tstatus\nC3\tEEG\tuV\tgood\nP3\tEEG\tuV\tbad\nC4\tECG\tuV\tn/a\nP4\tEOG\tuV\nCz\tEEG\tmV\tgood\n");
    SafeFiles.replace(
        root.resolve("sub-02/eeg/sub-02_task-rest_channels.tsv"),
        "name\ttype\tunits\nC3\tMISC\tn/a\n");

    Recording inherits = Read.open(recording("01"));

    assertThat(inherits.layout().labels()).containsExactly("C3", "Cz");
    assertThat(inherits.notes())
        .containsExactly(
            "Left out, as marked bad in the data set: P3.", "Left out, as not EEG: C4, P4.");
    assertThat(Read.channel(inherits, 1)).containsExactly(Read.channel(inherits, 0), within(0.1));
    assertThat(inherits.ecg().orElseThrow().layout().labels()).containsExactly("C4");
    assertThat(Read.open(recording("02")).layout().labels()).containsExactly("P3", "C4", "P4");
  }

  @Test
  void whereTableAndFileDifferOnTheUnitTheSignalsSizeDecides() {
    Path file = new EdfBuilder(10).signals(128, List.of("C3")).write(root.resolve("sub-1_eeg.edf"));
    Path wronglyLabelled =
        new EdfBuilder(10)
            .signal(
                "C3", "uV", 128, -1e-4, 1e-4, time -> EdfBuilder.alpha(0).applyAsDouble(time) / 1e6)
            .write(root.resolve("sub-2_eeg.edf"));
    SafeFiles.replace(root.resolve("channels.tsv"), "name\ttype\tunits\nC3\tEEG\tV\n");

    assertThat(Read.channel(Read.open(wronglyLabelled), 0))
        .containsExactly(Read.channel(Read.open(file), 0), within(0.1));
    assertThat(Read.open(file).notes()).singleElement().asString().contains("The file's are used");
  }

  @Test
  void copiesAndTablesAreSkippedAndOneBadFileStopsNothing() throws IOException {
    Path good = recording("02");
    Path bad = Files.writeString(recording("01"), "not downloaded yet");
    SafeFiles.replace(root.resolve("dataset_description.json"), "{}");
    SafeFiles.replace(root.resolve("phenotype/scores2.tsv"), "a\tb\n1\t2\n");
    for (String copy : List.of("derivatives/clean/", "sourcedata/")) {
      new EdfBuilder(2)
          .signals(128, List.of("C3"))
          .write(root.resolve(copy + "sub-02/eeg/sub-02_eeg.edf"));
    }

    Cli features = Cli.run("features", root, "--set", "hjorth");

    assertThat(RecordingFiles.expand(List.of(root))).containsExactly(bad, good);
    assertThat(RecordingFiles.expand(List.of(root.resolve("derivatives")))).hasSize(1);
    assertThat(features.exitCode()).isEqualTo(2);
    assertThat(features.out()).contains(good.toString());
    assertThat(features.err()).contains(bad.toString(), "1 of 2");
  }
}
