package org.ictus.internal.recording.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ictus.internal.recording.Read.assertRefused;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.SafeFiles;
import org.ictus.internal.eeg.ChannelLabel;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.recording.Read;
import org.ictus.internal.recording.Recording;
import org.ictus.internal.recording.RecordingFiles;
import org.ictus.internal.recording.Recordings;
import org.ictus.internal.recording.contents.Gap;
import org.ictus.internal.testing.Cli;
import org.ictus.internal.testing.EdfBuilder;
import org.ictus.internal.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest {
  private static final int ROWS = 600;
  private static final double[] FP1 = samples(0);
  private static final double[] F7 = samples(1);
  private static final String CLEAN =
      "time,Fp1,F7\n" + rows(i -> Numbers.plain(i / 256.0) + "," + FP1[i] + "," + F7[i]);

  @TempDir Path folder;

  private static double[] samples(int channel) {
    return IntStream.range(0, ROWS)
        .mapToDouble(i -> Numbers.rounded(EdfBuilder.alpha(channel).applyAsDouble(i / 256.0), 2))
        .toArray();
  }

  private static String rows(IntFunction<String> row) {
    return IntStream.range(0, ROWS).mapToObj(row).collect(Collectors.joining("\n", "", "\n"));
  }

  private static String timed(String header, IntFunction<String> time) {
    return header + "\n" + rows(i -> time.apply(i) + "," + FP1[i] + "," + F7[i]);
  }

  private Path write(String name, String text) {
    SafeFiles.replace(folder.resolve(name), text);
    return folder.resolve(name);
  }

  private static void assertClean(Recording recording) {
    assertThat(recording.layout().rateHz()).isEqualTo(256);
    assertThat(recording.layout().channelCount()).isEqualTo(2);
    assertThat(Read.channel(recording, 0)).containsExactly(FP1, within(1e-9));
    assertThat(Read.channel(recording, 1)).containsExactly(F7, within(1e-9));
  }

  static List<String> variations() {
    return List.of(
        CLEAN,
        CLEAN.replace(',', '\t'),
        CLEAN.replace(',', ' '),
        CLEAN.replace(",", ", "),
        CLEAN.replace(',', ';').replace('.', ','),
        CLEAN.replace(',', '\t').replace('.', ','),
        CLEAN.replace(',', ' ').replace('.', ','),
        CLEAN.replaceAll("[^,\n]+", "\"$0\"").replace('.', ','),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("\n", ",\n"),
        CLEAN.replace("\n", "\n\n,,\n"),
        CLEAN.strip(),
        CLEAN.toUpperCase(Locale.ROOT),
        "\ufeff" + CLEAN,
        "# " + CLEAN,
        "sep=,\n" + CLEAN,
        "EEG export, ward 4, 2021\n\n" + CLEAN,
        "Subject,12,\nSampling rate,256,\n" + CLEAN,
        "2021-03-02 10:00\n" + CLEAN,
        CLEAN.replaceFirst("\n", "\ns,uV,uV\n"),
        "Sampling rate: 256 Hz\nFp1,F7\n" + rows(i -> FP1[i] + "," + F7[i]),
        "patient,time,Fp1,F7\n" + rows(i -> "anon," + i / 256.0 + "," + FP1[i] + "," + F7[i]),
        "t [s],Fp1 (mV),F7_V\n" + rows(i -> i / 256.0 + "," + FP1[i] / 1e3 + "," + F7[i] / 1e6),
        ",time,Fp1,F7,ECG,label\n"
            + rows(i -> i + "," + i / 256.0 + "," + FP1[i] + "," + F7[i] + ",900,rest"),
        timed("time,Fp1,F7", i -> Numbers.fixed(i / 256.0, 3)),
        timed("time,Fp1,F7", i -> Numbers.fixed(i / 256.0, 2)),
        timed("time_ms,Fp1,F7", i -> Numbers.plain(i / 0.256)),
        timed("Time,Fp1,F7", i -> Numbers.plain(i / 0.256)),
        timed("timestamp,Fp1,F7", i -> Numbers.fixed(1.6e9 + i / 256.0, 4)),
        timed("Zeit,Fp1,F7", i -> Numbers.plain(i / 256.0)),
        timed(
            "time,Fp1,F7",
            i ->
                DateTimeFormatter.ofPattern("HH:mm:ss.SSS", Locale.ROOT)
                    .format(LocalTime.of(23, 59, 59).plusNanos(i * 3_906_250L))),
        timed("time,Fp1,F7", i -> "2021-03-02 10:00:0" + Numbers.fixed(i / 256.0, 6)));
  }

  @ParameterizedTest(name = "variation {index}")
  @MethodSource("variations")
  void anOrdinaryVariationGivesTheCleanFilesSamples(String text) {
    Recording recording = Read.open(write("eeg.csv", text));

    assertClean(recording);
    assertThat(recording.layout().labels())
        .map(label -> ChannelLabel.parse(label).name())
        .containsExactly("Fp1", "F7");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "windows-1252"})
  void readsAnyUsualEncoding(String charset) throws IOException {
    String text = CLEAN.replace("F7", "F7 (\u00b5V)");

    assertClean(
        Read.open(Files.writeString(folder.resolve("eeg.csv"), text, Charset.forName(charset))));
  }

  @Test
  void withoutTimesItAsksForTheRate() {
    for (String header : List.of("Fp1,F7\n", "", "0,1\n", "My recording\n")) {
      Path file = write("eeg.csv", header + rows(i -> FP1[i] + "," + F7[i]));

      assertRefused(() -> Read.open(file), "eeg.csv", "--rate");
      assertClean(Recordings.open(file, new InputOverrides(256.0, null, List.of())));
    }
    assertRefused(
        () -> Read.open(write("eeg.csv", timed("time,Fp1,F7", Integer::toString))), "--rate");
  }

  @Test
  void findsATimeColumnWithoutAHeaderAndAnUnevenRate() {
    assertThat(Read.open(write("eeg.csv", timed("", i -> Numbers.plain(i / 173.61)))).layout())
        .isEqualTo(StreamLayout.of(173.61, List.of("Ch1", "Ch2")));
  }

  @Test
  void missingRowsAreGaps() {
    Recording recording =
        Read.open(
            write(
                "eeg.csv",
                timed(
                    "time,Fp1,F7",
                    i -> Numbers.plain((i + (i < 256 ? 0 : i < 400 ? 1 : 513)) / 256.0))));

    assertThat(recording.layout().rateHz()).isEqualTo(256);
    assertThat(recording.gaps()).containsExactly(new Gap(1, 1 / 256.0), new Gap(401 / 256.0, 2));
    assertThat(Read.channel(recording, 0)[913]).isEqualTo(FP1[400]);
  }

  @Test
  void aMissingCellIsNotANumberAndShiftsNothing() {
    Recording recording =
        Read.open(
            write(
                "eeg.csv",
                "time,Fp1,F7\n"
                    + rows(
                        i ->
                            i / 256.0
                                + ","
                                + (i == 0 ? "NaN" : i == 9 ? "" : FP1[i])
                                + ","
                                + F7[i])));

    assertThat(Read.channel(recording, 0)[9]).isNaN();
    assertThat(Read.channel(recording, 1)).containsExactly(F7);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 300, ROWS - 1})
  void aWordWhereANumberBelongsIsRefusedWithFileLineAndText(int row) {
    Path table =
        write(
            "eeg.csv",
            "time,Fp1,F7\n"
                + rows(i -> i / 256.0 + "," + (i == row ? "oops" : FP1[i]) + "," + F7[i]));
    Path bonn = write("Z001.txt", rows(i -> i == row ? "12d" : "7"));

    assertRefused(() -> Read.open(table), "eeg.csv, line " + (row + 2), "'oops'");
    assertRefused(() -> Read.open(bonn), "Z001.txt, line " + (row + 1), "'12d'");
  }

  static Stream<Arguments> ambiguous() {
    return Stream.of(
        argumentSet(
            "commas part both cells and decimals",
            CLEAN.replace('.', ','),
            List.of("line 1", "decimal mark")),
        argumentSet(
            "a comma among decimal points",
            CLEAN.replace(',', ';') + "2.34375;1,234;5\n",
            List.of("line 602", "thousands")),
        argumentSet(
            "time begins anew", CLEAN + CLEAN.substring(12), List.of("line 602", "time jumps")),
        argumentSet(
            "two rates", "Sample rate = 500\n" + CLEAN, List.of("500 Hz", "256 Hz", "--rate")),
        argumentSet(
            "a whole row lacks a cell", CLEAN + "2.35,1\n", List.of("line 602", "2 cell(s)")),
        argumentSet(
            "volts with no unit",
            "time,Fp1\n" + rows(i -> i / 256.0 + "," + FP1[i] / 1e6),
            List.of("Fp1", "--unit")));
  }

  @ParameterizedTest
  @MethodSource("ambiguous")
  void refusesWhatHasTwoReadings(String text, List<String> reasons) {
    assertRefused(() -> Read.open(write("eeg.csv", text)), reasons.toArray(String[]::new));
  }

  @Test
  void twoColumnsOfWholeNumbersMayBeOneWithDecimalCommas() {
    Path file = write("eeg.csv", rows(i -> i % 50 + "," + i % 7));

    assertRefused(
        () -> Recordings.open(file, new InputOverrides(256.0, null, List.of())), "--electrodes");
  }

  @Test
  void refusesATableWithOneRowAChannel() {
    for (String separator : List.of(" ", ",")) {
      Path file =
          write(
              "eeg.txt", (("1.5" + separator + "-2" + separator).repeat(10_000) + "3\n").repeat(2));

      assertRefused(() -> Read.open(file), "one row a sample");
    }
  }

  @Test
  void aLastRowThatIsCutShortIsLeftOutWithANote() {
    Recording recording = Read.open(write("eeg.csv", CLEAN + "2.34375,1"));

    assertClean(recording);
    assertThat(recording.notes()).singleElement().asString().contains("cut short");
  }

  @Test
  void bonnTextGivesTheSameSamplesHoweverItWasSaved() throws IOException {
    List<String> lines = Files.readAllLines(Shared.path("data/bonn/Z/Z001.txt"));
    double[] expected = lines.stream().mapToDouble(Double::parseDouble).toArray();
    Path zip = folder.resolve("Z.zip");
    try (var out = new ZipOutputStream(Files.newOutputStream(zip))) {
      for (String name : List.of("Z/Z001.txt", "__MACOSX/Z/._Z001.txt")) {
        out.putNextEntry(new ZipEntry(name));
        out.write(String.join("\r\n", lines).getBytes(StandardCharsets.UTF_8));
      }
    }
    write("Z002.TXT", "\ufeff" + String.join("\r\n\r\n", lines) + "\r\n\r\n");
    write("renamed.txt", String.join("\n", lines));
    write("README.txt", "Set Z\n");

    List<Path> found = RecordingFiles.expand(List.of(folder));

    assertThat(found)
        .map(folder::relativize)
        .map(Path::toString)
        .containsExactly("Z.zip/Z/Z001.txt", "Z002.TXT", "renamed.txt");
    assertThat(RecordingFiles.expand(List.of(zip))).containsExactly(found.get(0));
    assertThat(Cli.run("info", zip, "--json").json().at("/channels/0/samples").asInt())
        .isEqualTo(4097);
    for (Path file : found) {
      Recording recording = Read.open(file);
      assertThat(recording.isBonn()).isTrue();
      assertThat(recording.notes()).isEmpty();
      assertThat(recording.layout().rateHz()).isEqualTo(173.61);
      assertThat(Read.channel(recording, 0)).containsExactly(expected);
    }
  }

  @Test
  void otherTextOfOneColumnMayHaveDecimalCommas() {
    Path file =
        write(
            "mine.txt",
            rows(i -> Double.toString(FP1[i]).replace('.', ','))
                .replaceFirst("0,0", "0")
                .replaceFirst("\n.*\n", "\n7\n"));

    Recording recording = Recordings.open(file, new InputOverrides(256.0, null, List.of()));

    assertThat(recording.isBonn()).isFalse();
    assertThat(Read.channel(recording, 0)[2]).isEqualTo(FP1[2]);
  }

  @Test
  void readsOpenBciLogsOldAndNew() {
    Recording older =
        Read.open(
            Shared.path("data/formats/openbci/OpenBCI-sampleData-1-blinks-jawClench-alpha.txt"));
    Recording newer =
        Read.open(Shared.path("data/formats/openbci/OpenBCI_GUI-v6-blinks-jawClench-alpha.txt"));
    Recording oldest =
        Read.open(Shared.path("data/formats/openbci/openBCI_raw_2014-10-04_19-06-13_O1_Alpha.txt"));

    assertThat(List.of(older, newer, oldest))
        .allMatch(log -> log.layout().rateHz() == 250 && log.layout().channelCount() == 8);
    assertThat(Read.channel(newer, 7))
        .hasSize(22_490)
        .startsWith(1740.11)
        .endsWith(-6470.99)
        .isEqualTo(Read.channel(older, 7));
    assertThat(Read.channel(oldest, 1)).hasSize(21_026).startsWith(-118850.95);
    assertThat(oldest.layout().channels().get(0).highRailMicrovolts()).isEqualTo(187_500);
  }

  @Test
  void anOpenBciLogsLostPacketsAreGapsEvenWithDecimalCommas() {
    String log =
        "%OpenBCI Raw EEG Data\n%Sample Rate = 250,0 Hz\n"
            + rows(i -> (i < 500 ? i : i + 25) % 256 + (", " + FP1[i]).repeat(8).replace('.', ','));

    Recording recording = Read.open(write("log.txt", log));

    assertThat(recording.gaps()).containsExactly(new Gap(2, 0.1));
    assertThat(Read.channel(recording, 7)[525]).isEqualTo(FP1[500]);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "# Heart rate: 72",
        "# heart_rate=172",
        "# Rate: 72",
        "# Frame rate = 120 Hz",
        "# Accelerometer sampling rate: 25 Hz",
        "# Samples: 600",
        "# Baud rate: 9600",
        "# fs=128\n# fs=256",
        "# Sampling: 4 ms"
      })
  void onlyASamplingRateIsTakenForOne(String comment) {
    String table = "Fp1,F7\n" + rows(i -> FP1[i] + "," + F7[i]);

    assertRefused(() -> Read.open(write("eeg.csv", comment + "\n" + table)), "--rate");
    assertClean(
        Read.open(
            write(
                "eeg.csv",
                "# Pulse rate: 72, ECG in mV\n# Sampling frequency (kHz): 0.256\n" + table)));
  }

  @Test
  void aLastEmptyCellMayBeLeftOutAndZerosMayFollow() {
    assertClean(
        Read.open(
            write(
                "eeg.csv",
                "time,Fp1,F7,Elements\n"
                    + rows(
                        i ->
                            i / 256.0
                                + ","
                                + FP1[i]
                                + ","
                                + F7[i]
                                + (i == 99 ? "\n" + i / 256.0 + ",,,blink" : "")))));
    assertClean(Read.open(write("eeg.csv", CLEAN + "\0".repeat(4096))));
  }

  @Test
  void aStraySeparatorIsNotTakenForAMarkerColumn() {
    for (String row : List.of("2.34375,12,5,3.5", "2.34375,,12.5,3.5")) {
      assertRefused(() -> Read.open(write("eeg.csv", CLEAN + row + "\n")), "line 602", "4 cell(s)");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {12, 64, 256})
  void timesThatComeInBurstsGiveTheRateWithANote(int burst) {
    String text =
        "timestamp,Fp1\n"
            + IntStream.range(0, 2560)
                .mapToObj(
                    i ->
                        Numbers.fixed(1.7e9 + (i / burst + 1) * burst / 256.0 + i % burst * 1e-5, 5)
                            + ","
                            + FP1[i % ROWS]
                            + "\n")
                .collect(Collectors.joining());

    Recording recording = Read.open(write("eeg.csv", text));

    assertThat(recording.layout().rateHz()).isEqualTo(256);
    assertThat(recording.notes()).singleElement().asString().contains("bursts");
  }

  @ParameterizedTest
  @CsvSource({"15,4,200", "32,16,125", "24,8,1000"})
  void readsBrainFlowsLogOfAnyOpenBciBoard(int width, int channels, double rateHz) {
    String log =
        IntStream.range(0, 2000)
            .mapToObj(
                i ->
                    i % 256
                        + ("\t" + FP1[i % ROWS]).repeat(width - 3)
                        + "\t"
                        + Numbers.fixed(1.7e9 + i / rateHz, 6)
                        + "\t0\n")
            .collect(Collectors.joining());

    StreamLayout layout = Read.open(write("BrainFlow-RAW.csv", log)).layout();

    assertThat(layout.channelCount()).isEqualTo(channels);
    assertThat(layout.rateHz()).isEqualTo(rateHz);
  }

  @Test
  void thousandsMayBeSetApartIfThatHasOneReading() {
    for (String thousand : List.of("1,000", "1 000", "1'000")) {
      Path file = write("eeg.csv", "Fp1;F7\n" + rows(i -> thousand + "." + i % 10 + ";" + F7[i]));

      assertThat(Read.channel(Recordings.open(file, new InputOverrides(256.0, null, List.of())), 0))
          .startsWith(1000, 1000.1);
    }
  }

  @Test
  void noBreakSpacesOfAWindowsCodePageAreSpaces() throws IOException {
    assertClean(
        Read.open(
            Files.writeString(
                folder.resolve("eeg.csv"),
                CLEAN.replace(",", ",\u00a0"),
                Charset.forName("windows-1252"))));
  }
}
