package org.ictus.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.internal.common.Json;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.SafeFiles;
import org.ictus.internal.dataset.DataSets;
import org.ictus.internal.dataset.labels.LabelFile;
import org.ictus.internal.dataset.labels.LabelWriter;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.eeg.LabelledEvent;
import org.ictus.internal.recording.Read;
import org.ictus.internal.recording.io.InputFiles;
import org.ictus.internal.testing.Cli;
import org.ictus.internal.testing.EdfBuilder;
import org.ictus.internal.testing.Loudness;
import org.ictus.internal.testing.TuszFolder;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DetectCommandTest {
  @TempDir Path folder;
  private Path model;
  private Path out;

  @BeforeEach
  void writeModel() {
    model = Loudness.writeModel(folder.resolve("model"));
    out = folder.resolve("out");
  }

  private Cli detect(Object... arguments) {
    return Cli.run(
        Stream.concat(Stream.of("detect", "--model", model, "--out", out), Arrays.stream(arguments))
            .toArray());
  }

  private Path seizureFrom20To40(String name) {
    return new EdfBuilder(60)
        .signal("C3-P3", 128, Loudness.burst(0, 20, 40))
        .signals(128, List.of("C4-P4"))
        .write(folder.resolve(name));
  }

  private List<String[]> rows(String name) throws IOException {
    return Files.readAllLines(out.resolve(name)).stream()
        .skip(1)
        .map(line -> line.split("\t", -1))
        .toList();
  }

  @Test
  void writesOneSzCoreFileARecordingAtItsRelativePath() throws IOException {
    seizureFrom20To40("in/sub-01/ses-01/eeg/sub-01_run-00_eeg.edf");
    new EdfBuilder(30).signals(256, List.of("Fp1", "F7")).write(folder.resolve("in/quiet.EDF"));

    Cli run = detect(folder.resolve("in"));

    assertThat(run.exitCode()).as(run.err()).isZero();
    assertThat(Files.readAllLines(out.resolve("quiet_events.tsv")))
        .satisfiesExactly(
            header ->
                assertThat(header)
                    .isEqualTo(
                        "onset\tduration\teventType\tconfidence\tchannels\tdateTime\trecordingDuration"),
            row ->
                assertThat(row)
                    .matches("0.00\t30.00\tbckg\t0\\.\\d+\tn/a\t2021-03-02 10:00:00\t30.00"));
    assertThat(rows("sub-01/ses-01/eeg/sub-01_run-00_events.tsv"))
        .singleElement()
        .satisfies(row -> assertThat(row).startsWith("20.00", "21.00", "sz").contains("C3-P3"));
    assertThat(run.err()).contains("100%", "quiet.EDF: Running on 1 channel(s), without");
    assertThat(run.out()).contains("1 seizure(s) detected in 2 recording(s); blind for 0.0 s");
  }

  @Test
  void aTuszFolderReplaysScansAndScores() throws IOException {
    var tusz = new TuszFolder(folder.resolve("tusz"));
    TuszFolder.Eeg seizing =
        (electrode, time) -> Loudness.burst(electrode, 20, 40).applyAsDouble(time);
    Path caught =
        tusz.add("train", "aaaaaaaa", 1, 60, seizing, List.of(new LabelledEvent(20, 20, "fnsz")));
    TuszFolder.Eeg quiet = (electrode, time) -> EdfBuilder.alpha(electrode).applyAsDouble(time);
    Path missed =
        tusz.rate(400)
            .montage("02_tcp_le")
            .add("dev", "aaaaaaab", 4, 30, quiet, List.of(new LabelledEvent(10, 8, "absz")));
    tusz.rate(256).montage("03_tcp_ar_a").add("eval", "aaaaaaac", 2, 60, seizing, List.of());

    assertThat(replay(caught)).containsPattern("delay of [12]\\.\\d s");
    assertThat(replay(missed)).contains("MISSED");
    assertThat(detect(folder.resolve("tusz"), "--csv-bi").exitCode()).isZero();
    JsonNode score = Cli.run("score", folder.resolve("tusz"), out, "--json").json();

    assertThat(List.of("tp", "fp", "fn"))
        .allMatch(count -> score.get("event").get(count).asInt() == 1);
    assertThat(score.at("/subjects/aaaaaaaa/sample/tp").asInt()).isEqualTo(20);
    assertThat(out.resolve("train/aaaaaaaa/s001_2013/01_tcp_ar/aaaaaaaa_s001_t000.csv_bi"))
        .content()
        .contains(
            "# duration = 60.00 secs", "channel,start_time,stop_time,label,confidence\nTERM,20.0");
  }

  private String replay(Path file) {
    return Cli.run("monitor", file, "--model", model, "--speed", "max", "--http", "off").out();
  }

  @Test
  void badFilesAreReportedAndTheRestGoOn() throws IOException {
    seizureFrom20To40("in/good.edf");
    Files.writeString(folder.resolve("in/garbled.edf"), "not EEG");
    new EdfBuilder(1).signals(128, List.of("C3")).write(folder.resolve("in/short.edf"));
    new EdfBuilder(20).signal("C3", 128, time -> 0).write(folder.resolve("in/flat.edf"));
    new EdfBuilder(20).signals(32, List.of("C3")).write(folder.resolve("in/slow.edf"));

    Cli run =
        detect(
            folder.resolve("in"),
            folder.resolve("absent.edf"),
            seizureFrom20To40("other/good.edf"));

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err())
        .contains(
            "garbled.edf is not an EDF",
            "short.edf is too short",
            "flat.edf: the detector was blind throughout",
            "slow.edf: The signal's rate",
            "absent.edf: no such file",
            "would both be written");
    assertThat(run.out()).contains("6 file(s) NOT scanned");
    assertThat(InputFiles.walk(out))
        .map(InputFiles::name)
        .containsExactly("good_events.tsv", "good_scan.json");
  }

  @Test
  void passesOverLabelsAndProseButNotABrokenTable() throws IOException {
    Path recording = seizureFrom20To40("in/a_eeg.edf");
    Path labels = folder.resolve("in/a_events.tsv");
    LabelWriter.writeReviewed(labels, List.of(), 60, null);
    Files.writeString(folder.resolve("in/notes.txt"), "Night\n1\nThe patient slept.\nNo event.\n");

    assertThat(detect(recording, labels).exitCode()).isZero();
    assertThat(detect(folder.resolve("in")).exitCode()).isZero();

    Files.writeString(folder.resolve("in/b.csv"), "Fp1,F7\nlost,lost\n");
    assertThat(detect(folder.resolve("in")).err()).contains("b.csv, line 1");
  }

  @Test
  void blindTimeIsReportedAndIsNotBackground() throws IOException {
    DoubleUnaryOperator flatInTheMiddle =
        time -> time >= 20 && time < 40 ? 0 : EdfBuilder.alpha(0).applyAsDouble(time);
    Path file =
        new EdfBuilder(70)
            .signal("C3", 128, flatInTheMiddle)
            .pause(60, 30)
            .write(folder.resolve("a.edf"));

    Cli run = detect(file);

    JsonNode scan = Json.tree(Files.readString(out.resolve("a_scan.json")));
    assertThat(scan.get("blind")).hasSize(2);
    assertThat(scan.get("blind_s").asDouble()).isCloseTo(50, within(4.0));
    assertThat(run.out())
        .contains(
            "blind for " + Numbers.fixed(scan.get("blind_s").asDouble(), 1) + " s of 100.0 s");
    assertThat(
            rows("a_events.tsv").stream().mapToDouble(row -> Double.parseDouble(row[1])).sum()
                + scan.get("blind_s").asDouble())
        .isCloseTo(100, within(0.05));
  }

  @Test
  void neverOverwritesReferenceLabels() throws IOException {
    Path file = seizureFrom20To40("out/a_eeg.edf");
    LabelWriter.writeReviewed(
        out.resolve("a_events.tsv"), List.of(LabelledEvent.seizure(19, 22)), 60, null);
    String reference = Files.readString(out.resolve("a_events.tsv"));

    Cli run = detect(file);

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains("Will not overwrite", "a_events.tsv");
    assertThat(out.resolve("a_events.tsv")).hasContent(reference);
  }

  @Test
  void replacesItsOwnOutputUntilSomeoneEditsIt() throws IOException {
    Path file = seizureFrom20To40("out/a.edf");
    detect(file);

    assertThat(detect(file, "--sensitivity", "low").exitCode()).isZero();
    assertThat(rows("a_events.tsv").get(0)).contains("bckg");
    Read.assertRefused(
        () -> DataSets.discover(List.of(out), InputOverrides.NONE), "own detections");

    Files.writeString(out.resolve("a_events.tsv"), "20\t20\tsz\n", StandardOpenOption.APPEND);
    assertThat(detect(file).err()).contains("Will not overwrite");
  }

  @Test
  void knowsTheOutputOfVersionOneAndRefusesALaterOne() throws IOException {
    Files.createDirectories(out);
    for (String name : List.of("scanned_events.tsv", "scanned_scan.json")) {
      Files.copy(Path.of("src/test/resources/compatibility/v1", name), out.resolve(name));
    }
    Path file = seizureFrom20To40("scanned.edf");

    assertThat(LabelFile.read(out.resolve("scanned_events.tsv"), InputOverrides.NONE).byIctus())
        .isTrue();
    assertThat(detect(file).exitCode()).isZero();

    Files.writeString(out.resolve("scanned_scan.json"), "{\"ictus_scan\":2}");
    assertThat(detect(file).err()).contains("later Ictus");
  }

  @Test
  void scoresHaveARowAWindowAColumnAChannelAndBlindRowsInAGap() throws IOException {
    Path file =
        new EdfBuilder(70)
            .signal("C3-P3", 128, Loudness.burst(0, 20, 40))
            .signals(128, List.of("C4-P4"))
            .pause(60, 10)
            .write(folder.resolve("a.edf"));

    assertThat(detect(file, "--scores").exitCode()).isZero();

    List<List<String>> rows =
        Files.readAllLines(out.resolve("a_scores.csv")).stream()
            .map(line -> List.of(line.split(",", -1)))
            .toList();
    assertThat(rows.get(0))
        .containsExactly("time_s", "score", "threshold", "state", "C3-P3", "C4-P4");
    Map<String, List<String>> byTime =
        rows.stream().collect(Collectors.toMap(row -> row.get(0), row -> row));
    assertThat(Stream.of("10", "30", "65", "80").map(time -> byTime.get(time).get(3)))
        .containsExactly("monitoring", "seizure", "blind", "monitoring");
    assertThat(byTime.get("65").get(1)).isEmpty();
    List<String> loud = byTime.get("30");
    assertThat(loud.get(1)).isEqualTo(loud.get(4));
    assertThat(Double.parseDouble(loud.get(2)))
        .isBetween(Double.parseDouble(loud.get(5)), Double.parseDouble(loud.get(4)));
  }

  @Test
  void aThresholdMovesTheAlarmAndLeavesThePossibleSeizure() throws IOException {
    Path file = seizureFrom20To40("a.edf");
    detect(file);
    JsonNode usual = Json.tree(Files.readString(out.resolve("a_scan.json")));
    double peak = usual.at("/detections/0/peak_score").asDouble();

    detect(file, "--threshold", peak + 0.01);

    JsonNode strict = Json.tree(Files.readString(out.resolve("a_scan.json")));
    assertThat(usual.get("possible")).hasSize(1);
    assertThat(usual.at("/detections/0").fieldNames())
        .toIterable()
        .contains("side", "region", "frequency_hz", "onset_at");
    assertThat(strict.get("threshold").asDouble()).isEqualTo(peak + 0.01);
    assertThat(strict.get("detections")).isEmpty();
    assertThat(strict.at("/possible/0/onset_s").asDouble()).isBetween(15.0, 25.0);
  }

  @Test
  void aSeizureDoesNotLastThroughALongBlindTime() throws IOException {
    Path file =
        new EdfBuilder(70)
            .signal("C3-P3", 128, Loudness.burst(0, 20, 55))
            .pause(35, 900)
            .write(folder.resolve("a.edf"));

    detect(file);

    JsonNode found = Json.tree(Files.readString(out.resolve("a_scan.json"))).get("detections");
    assertThat(found.findValuesAsText("interrupted")).containsExactly("true", "false");
    assertThat(found.findValues("duration_s")).allMatch(seconds -> seconds.asDouble() < 25);
    assertThat(found.at("/1/onset_s").asDouble()).isBetween(935.0, 942.0);
  }

  @Test
  void oneRecordingMayBeWrittenToANamedFile() throws IOException {
    Path file = seizureFrom20To40("in/a.edf");
    out = folder.resolve("new/found.tsv");

    assertThat(detect(file).exitCode()).isZero();
    assertThat(detect(file).exitCode()).as("over its own output").isZero();

    assertThat(out).content().contains("\tsz\t");
    assertThat(folder.resolve("new/found_scan.json")).exists();
    assertThat(detect(file, seizureFrom20To40("in/b.edf")).err()).contains("name a folder");
    Files.writeString(out, "someone's labels");
    assertThat(detect(file).err()).contains("Will not overwrite");
  }

  @Test
  void trendsHaveARowAnEpochWithEmptyCellsInAGap() throws IOException {
    new EdfBuilder(30)
        .signal("C3-P3", 128, time -> 25 * Math.sin(2 * Math.PI * 10 * time))
        .signal("C4-P4", 128, time -> 12.5 * Math.sin(2 * Math.PI * 10 * time))
        .signal("Fz-Cz", 128, EdfBuilder.alpha(0))
        .pause(20, 10)
        .write(out.resolve("a_eeg.edf"));

    detect(out, "--trends");
    Cli again = detect(out, "--trends");

    assertThat(again.err()).doesNotContain("a_trends.csv");
    List<String> lines = Files.readAllLines(out.resolve("a_trends.csv"));
    assertThat(lines)
        .hasSize(1 + 8)
        .startsWith(
            "time_s,aeeg_left_low_uv,aeeg_left_high_uv,aeeg_right_low_uv,aeeg_right_high_uv,"
                + "asymmetry_percent,suppression_percent,alpha_delta_left,alpha_delta_right,"
                + "bursts_per_minute,voltage_uv,posterior_rhythm_hz,patterns_sought,watched")
        .contains("20,,,,,,,,,,,,,0", "25,,,,,,,,,,,,,0");
    assertThat(
            Stream.of(lines.get(3).split(",", -1))
                .limit(7)
                .mapToDouble(Double::parseDouble)
                .toArray())
        .containsExactly(new double[] {10, 50, 50, 25, 25, -33.3, 0}, within(0.5));

    Files.writeString(out.resolve("a_trends.csv"), "mine");
    assertThat(detect(out, "--trends").err()).contains("Will not overwrite");
  }

  @Test
  void theReportHoldsEachDetectionsEegAndFetchesNothing() {
    Path file =
        new EdfBuilder(90)
            .signal("<i>x", 128, time -> Loudness.burst(0, 10, 20).applyAsDouble(time % 45))
            .write(folder.resolve("<b>.edf"));

    Cli run = detect("--report", file);

    assertThat(run.exitCode()).as(run.err()).isZero();
    assertThat(out.resolve("report.html"))
        .content()
        .contains(
            "Trends and score",
            "Seizure 1, at 10:00:10: onset",
            "Seizure 2, at 10:00:55: onset",
            "&lt;i&gt;x",
            "&lt;b&gt;.edf")
        .doesNotContain("<i>x", "<b>.edf", "<script", "src=", "href=", "NaN");
    assertThat(detect(file, "--report", folder.resolve("page.html")).out()).contains("page.html");
    assertThat(folder.resolve("page.html")).hasSameTextualContentAs(out.resolve("report.html"));
  }

  @Test
  void theLargeOffsetOfAnOpenBciLogRaisesNoAlarm() {
    String rows =
        IntStream.range(0, 2500)
            .mapToObj(
                i ->
                    i % 256
                        + IntStream.range(0, 8)
                            .mapToObj(
                                c ->
                                    ", "
                                        + Numbers.fixed(
                                            60_000 + EdfBuilder.alpha(c).applyAsDouble(i / 250.0),
                                            2))
                            .collect(Collectors.joining()))
            .collect(Collectors.joining("\n"));
    SafeFiles.replace(
        folder.resolve("log.txt"), "%OpenBCI Raw EEG Data\n%Sample Rate = 250.0 Hz\n" + rows);

    assertThat(detect(folder.resolve("log.txt")).out())
        .contains("0 seizure(s) detected in 1 recording(s); blind for 0.0 s");
  }

  /** Held whole, as doubles, this recording would take 4 GB. */
  @Test
  void scansADayOf23ChannelsIn256Megabytes() throws Exception {
    List<String> labels = IntStream.rangeClosed(1, 23).mapToObj(i -> "Ch" + i).toList();
    byte[] tenSeconds =
        Files.readAllBytes(
            new EdfBuilder(10).signals(256, labels).write(folder.resolve("ten.edf")));
    int headerBytes = 24 * 256;
    System.arraycopy("86400".getBytes(StandardCharsets.US_ASCII), 0, tenSeconds, 236, 5);
    try (OutputStream day = Files.newOutputStream(folder.resolve("day.edf"))) {
      day.write(tenSeconds, 0, headerBytes);
      for (int i = 0; i < 8640; i++) {
        day.write(tenSeconds, headerBytes, tenSeconds.length - headerBytes);
      }
    }
    ProcessBuilder command =
        Cli.process(
            "detect", folder.resolve("day.edf"), "--model", model, "--out", out, "--report");
    command.command().addAll(1, List.of("-Xmx256m", "--add-modules=jdk.incubator.vector"));

    Process process = command.redirectErrorStream(true).start();
    try {
      String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

      assertThat(process.waitFor()).as(output).isZero();
      assertThat(output)
          .contains("0 seizure(s) detected in 1 recording(s); blind for 0.0 s of 86400.0 s");
    } finally {
      process.destroyForcibly();
    }
  }
}
