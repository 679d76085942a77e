package org.ictus.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import org.ictus.internal.dataset.labels.LabelWriter;
import org.ictus.internal.testing.Cli;
import org.ictus.internal.testing.EdfBuilder;
import org.ictus.internal.testing.Signals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SzcoreCommandTest {
  private static final String HEADER =
      "onset\tduration\teventType\tconfidence\tchannels\tdateTime\trecordingDuration";

  @TempDir Path folder;

  private Path output() {
    return folder.resolve("out/sub-01/a_events.tsv");
  }

  private Path benchmarkFile(int seconds) {
    return new EdfBuilder(seconds)
        .signals(256, EdfBuilder.TEN_TWENTY.stream().map(name -> name + "-Avg").toList())
        .write(folder.resolve("a.edf"));
  }

  @Test
  void writesTheDemosSeizureAndMayReplaceItsOwnOutput() throws IOException {
    Cli.run("szcore", benchmarkFile(2), output());
    Cli run = Cli.run("szcore", "replay-recordings/synthetic-seizure_eeg.bdf", output());

    assertThat(run.exitCode()).as(run.err()).isZero();
    assertThat(
            Cli.run("score", "replay-recordings/synthetic-seizure_eeg.bdf", output(), "--json")
                .json()
                .at("/event/f1")
                .asDouble())
        .isEqualTo(1);
  }

  @Test
  void aGapIsSaidButTheBackgroundIsOneRow() throws IOException {
    double[] noise = Signals.noise(1, 1, 256 * 30);
    Path file =
        new EdfBuilder(30).signal("C3-P3", 256, noise).pause(15, 10).write(folder.resolve("a.edf"));

    Cli run = Cli.run("szcore", file, output(), "--sensitivity", "low");

    assertThat(Files.readAllLines(output()))
        .hasSize(2)
        .last()
        .asString()
        .startsWith("0.00\t40.00\tbckg\t");
    assertThat(run.err()).contains("Not watched", "-25.0 s");
  }

  @Test
  void anUnreadableFileGetsTheHeaderAlone() throws IOException {
    Cli run = Cli.run("szcore", Files.writeString(folder.resolve("a.edf"), "no EEG"), output());

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(output()).hasContent(HEADER);
  }

  @Test
  void neitherLabelsNorTheRecordingAreOverwritten() throws IOException {
    Path file = benchmarkFile(2);
    LabelWriter.writeReviewed(output(), List.of(), 2, null);

    for (Path precious : List.of(output(), file)) {
      byte[] before = Files.readAllBytes(precious);
      assertThat(Cli.run("szcore", file, precious).err()).contains("Will not overwrite");
      assertThat(precious).hasBinaryContent(before);
    }
  }

  /** The benchmark's own check of an entry gives it two seconds of EEG. */
  @Test
  void theEntryScriptAnswersForAFileTooShortToWatch() throws IOException, InterruptedException {
    benchmarkFile(2);
    var entry = new ProcessBuilder("src/dist/bin/szcore-entry").redirectErrorStream(true);
    entry
        .environment()
        .putAll(
            Map.of(
                "INPUT",
                "a.edf",
                "OUTPUT",
                "sub-01/a_events.tsv",
                "SZCORE_DATA",
                folder.toString(),
                "SZCORE_OUTPUT",
                folder.resolve("out").toString(),
                "ICTUS_HOME",
                folder.toString(),
                "ICTUS_JAR",
                jarOfTheseClasses().toString()));

    Process process = entry.start();

    assertThat(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
        .contains("Nothing was watched", "too short");
    assertThat(process.waitFor()).isZero();
    assertThat(Files.readAllLines(output()))
        .containsExactly(HEADER, "0.00\t2.00\tbckg\t0.000000417\tn/a\t2021-03-02 10:00:00\t2.00");
  }

  private Path jarOfTheseClasses() throws IOException {
    var manifest = new Manifest();
    manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
    manifest.getMainAttributes().putValue("Main-Class", Main.class.getName());
    manifest
        .getMainAttributes()
        .putValue(
            "Class-Path",
            Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .map(entry -> Path.of(entry).toUri().toString())
                .collect(Collectors.joining(" ")));
    Path jar = folder.resolve("ictus.jar");
    new JarOutputStream(Files.newOutputStream(jar), manifest).close();
    return jar;
  }
}
