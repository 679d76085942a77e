package org.ictus.internal.recording.edf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ictus.internal.recording.Read.assertRefused;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.internal.eeg.Channel;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.recording.Read;
import org.ictus.internal.recording.Recording;
import org.ictus.internal.recording.Recordings;
import org.ictus.internal.recording.contents.Annotation;
import org.ictus.internal.recording.contents.Gap;
import org.ictus.internal.testing.Cli;
import org.ictus.internal.testing.EdfBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EdfTest {
  private static final double STEP_MICROVOLTS = 0.1;

  @TempDir Path folder;

  private Path write(EdfBuilder edf) {
    return edf.write(folder.resolve("test.edf"));
  }

  private static Path patch(Path file, int offset, String text) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    byte[] replacement = text.getBytes(StandardCharsets.ISO_8859_1);
    System.arraycopy(replacement, 0, bytes, offset, replacement.length);
    return Files.write(file, bytes);
  }

  private static void assertAlpha(Recording recording, int channel, int phase) {
    double[] samples = Read.channel(recording, channel);
    double[] expected =
        new double[(int) (recording.durationSeconds() * recording.layout().rateHz())];
    Arrays.setAll(
        expected, i -> EdfBuilder.alpha(phase).applyAsDouble(i / recording.layout().rateHz()));
    assertThat(samples.length).isEqualTo(expected.length);
    assertThat(
            IntStream.range(0, samples.length)
                .mapToDouble(i -> Math.abs(samples[i] - expected[i]))
                .max()
                .orElseThrow())
        .isLessThan(STEP_MICROVOLTS);
  }

  @Test
  void ignoresDummiesAndUsesARepeatedPairOnce() {
    Recording recording =
        Read.open(
            write(
                new EdfBuilder(3)
                    .signal("-", "", 256, 0, 0, time -> 0)
                    .signals(256, List.of("T8-P8", "FZ-CZ", "T8-P8"))
                    .signal(".", "", 256, 0, 0, time -> 0)));

    assertThat(recording.layout().labels()).containsExactly("T8-P8", "FZ-CZ");
    assertThat(recording.signals()).hasSize(5);
    assertThat(recording.notes()).containsExactly("Used once, though repeated: T8-P8.");
    assertAlpha(recording, 1, 2);
  }

  @Test
  void leavesOutAndListsWhatIsNotEeg() {
    Recording recording =
        Read.open(
            write(
                new EdfBuilder(3)
                    .signals(256, List.of("ECG", "C3", "EOG left", "PHOTIC", "DC1", "C4"))
                    .signal("Cz", 1, time -> 0)
                    .signal("Pz", 128, EdfBuilder.alpha(0))));

    assertThat(recording.layout().labels()).containsExactly("C3", "C4");
    assertThat(recording.notes())
        .containsExactly(
            "Left out, as not EEG: ECG, EOG left, PHOTIC, DC1, Cz.",
            "Left out, as not sampled with the rest of the EEG: Pz.");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ISO-8859-1", "UTF-8"})
  void convertsEachChannelByItsOwnUnit(String charset) {
    Recording recording =
        Read.open(
            write(
                new EdfBuilder(2)
                    .headerCharset(Charset.forName(charset))
                    .signal("C3", "\u00b5V", 256, -500, 500, EdfBuilder.alpha(0))
                    .signal(
                        "C4",
                        "mV",
                        256,
                        -0.5,
                        0.5,
                        time -> EdfBuilder.alpha(1).applyAsDouble(time) / 1e3)
                    .signal(
                        "Cz",
                        "V",
                        256,
                        -0.0005,
                        0.0005,
                        time -> EdfBuilder.alpha(2).applyAsDouble(time) / 1e6)));

    for (int channel = 0; channel < 3; channel++) {
      assertAlpha(recording, channel, channel);
      assertThat(recording.layout().channels().get(channel).highRailMicrovolts())
          .isCloseTo(500, within(1e-9));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"counts", "", "V", "mV", "nV"})
  void anUnknownOrImpossibleUnitNamesTheChannelAndTheFlag(String unit) {
    Path file = write(new EdfBuilder(3).signal("C3", unit, 256, -500, 500, EdfBuilder.alpha(0)));

    assertRefused(() -> Read.open(file), "test.edf", "C3", "--unit");
    assertAlpha(Recordings.open(file, new InputOverrides(null, "uV", List.of())), 0, 0);
  }

  @Test
  void oneChannelWithAWrongUnitIsNamedAndTheRestGoOn() {
    Path file =
        write(
            new EdfBuilder(3)
                .signals(256, List.of("C3"))
                .signal("C4", "mV", 256, -500, 500, EdfBuilder.alpha(0))
                .signal("Cz", "?", 256, -500, 500, EdfBuilder.alpha(0)));

    assertThat(Read.open(file).notes())
        .allMatch(note -> note.contains("--unit"))
        .anyMatch(note -> note.contains("C4"))
        .anyMatch(note -> note.contains("Cz"));
  }

  @Test
  void aPhysicalMinimumAboveTheMaximumIsANegativeGain() throws IOException {
    Path file =
        write(
            new EdfBuilder(2)
                .signal(
                    "C3", "uV", 256, -500, 500, time -> -EdfBuilder.alpha(0).applyAsDouble(time)));

    Recording recording = Read.open(patch(file, 256 + 104, "500     -500    "));

    assertAlpha(recording, 0, 0);
    assertThat(recording.layout().channels()).containsExactly(new Channel("C3", -500, 500));
  }

  @Test
  void aRecordCountOfMinusOneGivesEveryRecord() throws IOException {
    Recording recording =
        Read.open(patch(write(new EdfBuilder(5).signals(256, List.of("C3"))), 236, "-1"));

    assertThat(recording.durationSeconds()).isEqualTo(5);
    assertThat(recording.notes()).singleElement().asString().contains("record count is -1");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aFileCutMidRecordGivesItsWholeRecordsAndSaysWhatIsMissing(boolean bdf) throws IOException {
    var edf = new EdfBuilder(10).signals(256, List.of("C3", "C4"));
    Path file = write(bdf ? edf.bdf() : edf);
    Files.write(
        file, Arrays.copyOf(Files.readAllBytes(file), 3 * 256 + 7 * 512 * (bdf ? 3 : 2) + 101));

    Recording recording = Read.open(file);

    assertThat(recording.durationSeconds()).isEqualTo(7);
    assertThat(recording.notes()).singleElement().asString().contains("last 3 s are missing");
    assertAlpha(recording, 1, 1);
  }

  @Test
  void opensDespiteAccentsNulsAndSpacesAndShowsNoName() throws IOException {
    Path file =
        new EdfBuilder(2)
            .patient("X F X Zo\u00eb_M\u00fcller")
            .signals(256, List.of(" C3\0\0"))
            .write(folder.resolve("my files/night 1.EDF"));
    patch(file, 236, "   2\0\0\0\0  1,0");

    assertAlpha(Read.open(file), 0, 0);
    assertThat(Cli.run("info", file, "--json").out() + Cli.run("info", file).out())
        .contains("C3")
        .doesNotContain("ller");
  }

  @Test
  void placesEachRecordOfEdfPlusDAtItsOwnTime() {
    Recording recording =
        Read.open(
            write(
                new EdfBuilder(6)
                    .signal("C3", 100, time -> 100 * time)
                    .pause(2, 3.5)
                    .pause(5, 0.25)));

    assertThat(recording.gaps()).containsExactly(new Gap(2, 3.5), new Gap(8.5, 0.25));
    assertThat(recording.durationSeconds()).isEqualTo(9.75);
    assertThat(recording.notes()).containsExactly("2 gap(s) hold no signal, 3.75 s in all.");
    double[] samples = Read.channel(recording, 0);
    assertThat(samples).hasSize(975);
    assertThat(samples[549]).isNaN();
    Read.assertSeeks(recording, 1, 100, 199, 200, 549, 550, 651, 860, 875, 974, 975, 5000);
    assertThat(new double[] {samples[199], samples[550], samples[875]})
        .containsExactly(new double[] {199, 200, 500}, within(STEP_MICROVOLTS));
  }

  @Test
  void refusesRecordsThatOverlap() {
    Path file = write(new EdfBuilder(4).signals(100, List.of("C3")).pause(2, -0.5));

    assertRefused(() -> Read.open(file), "data record 3", "before the previous one ends");
  }

  @Test
  void restoresPaddingAsGapsToTheSample() {
    var edf =
        new EdfBuilder(4)
            .bdf()
            .signals(256, List.of("C3"))
            .annotation(0, 3 / 256.0, Annotation.PADDING)
            .annotation(250 / 256.0, 300 / 256.0, Annotation.PADDING)
            .annotation(700 / 256.0, 1 / 256.0, Annotation.PADDING)
            .annotation(1000 / 256.0, 24 / 256.0, Annotation.PADDING);

    double[] samples = Read.channel(Read.open(write(edf)), 0);

    assertThat(samples).hasSize(1000);
    for (int i = 0; i < samples.length; i++) {
      assertThat(Double.isNaN(samples[i]))
          .as("sample %d", i)
          .isEqualTo(i < 3 || (i >= 250 && i < 550) || i == 700);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "252,0   ,number of signals",
    "252,-3  ,number of signals",
    "252,9999,number of signals",
    "184,-512,number of bytes in header",
    "236,99999999,number of data records",
    "236,-7,number of data records",
    "244,-1,duration of a data record",
    "244,0,duration of a data record",
    "472,99999999,number of samples in each data record",
    "472,-256,number of samples in each data record",
    "360,lots,physical minimum"
  })
  void refusesAnImpossibleHeaderByItsField(int offset, String text, String field)
      throws IOException {
    Path file = patch(write(new EdfBuilder(2).signals(256, List.of("C3"))), offset, text);

    assertRefused(() -> Read.open(file), "test.edf", field);
  }

  @Test
  void takes512ChannelsAndNoMore() {
    List<String> labels = IntStream.rangeClosed(1, 513).mapToObj(i -> "Ch" + i).toList();

    assertThat(
            Read.open(write(new EdfBuilder(1).signals(100, labels.subList(0, 512))))
                .layout()
                .channelCount())
        .isEqualTo(512);
    assertRefused(
        () -> Read.open(write(new EdfBuilder(1).signals(100, labels))), "test.edf", "512");
  }

  @Test
  void takes20000HzAndNoMore() {
    assertAlpha(Read.open(write(new EdfBuilder(1).signals(20_000, List.of("C3")))), 0, 0);
    assertRefused(
        () -> Read.open(write(new EdfBuilder(1).signals(20_001, List.of("C3")))),
        "test.edf",
        "20000 Hz");
  }

  @Test
  void refusesOverSixtyDays() {
    assertRefused(
        () -> Read.open(write(new EdfBuilder(2).signals(100, List.of("C3")).pause(1, 61 * 86_400))),
        "60 days");
  }

  @Test
  void streamsARecordThatIsLargerThanItsBuffer() {
    assertAlpha(
        Read.open(
            write(
                new EdfBuilder(300)
                    .recordSeconds(300)
                    .signals(1000, EdfBuilder.TEN_TWENTY.subList(0, 8)))),
        7,
        7);
  }

  @Test
  void flagsOverruleTheHeader() {
    Path file = write(new EdfBuilder(4).signals(256, List.of("1", "2", "3")));

    Recording recording =
        Recordings.open(file, new InputOverrides(512.0, null, List.of("Fp1", "-", "F7")));

    assertThat(recording.layout().labels()).containsExactly("Fp1", "F7");
    assertThat(recording.layout().rateHz()).isEqualTo(512);
    assertThat(recording.durationSeconds()).isEqualTo(2);
    assertRefused(
        () -> Recordings.open(file, new InputOverrides(null, null, List.of("Fp1"))),
        "--electrodes names 1",
        "3 signal");
  }

  @Test
  void refusesARecordingFromALaterIctus() throws IOException {
    Path file =
        patch(
            write(new EdfBuilder(2).signals(256, List.of("C3"))),
            88,
            "Startdate 02-MAR-2021 X X Ictus format=2 ");

    assertRefused(() -> Read.open(file), "later Ictus");
  }

  @Test
  void givesTheEcgAtItsOwnRate() {
    Recording recording =
        Read.open(
            write(
                new EdfBuilder(3)
                    .signals(256, List.of("C3"))
                    .signal("EKG1", "mV", 128, -5, 5, time -> time)));

    Recording ecg = recording.ecg().orElseThrow();

    assertThat(ecg.layout().rateHz()).isEqualTo(128);
    assertThat(Read.channel(ecg, 0)[256]).isCloseTo(2000, within(0.2));
    Read.assertSeeks(ecg, 130);
    assertThat(Read.open(write(new EdfBuilder(3).signals(256, List.of("C3")))).ecg()).isEmpty();
  }

  @Test
  void anEmptyRangeIsLeftOutWithThatReason() {
    Path file =
        write(
            new EdfBuilder(3).signals(256, List.of("C3")).signal("C4", "uV", 256, 0, 0, time -> 0));

    assertThat(Read.open(file).notes()).singleElement().asString().contains("empty", "C4");
  }

  @Test
  void bioSemisSpareInputsAreEegOnlyIfAskedFor() {
    List<String> cap =
        IntStream.range(0, 64).mapToObj(i -> (i < 32 ? "A" : "B") + (i % 32 + 1)).toList();
    Path file =
        write(
            new EdfBuilder(2)
                .bdf()
                .signals(64, cap)
                .signals(64, List.of("EXG1", "EXG8", "Erg1", "Plet")));
    List<String> asked = Stream.concat(cap.stream(), Stream.of("EXG1", "-", "-", "-")).toList();

    assertThat(Read.open(file).layout().labels()).isEqualTo(cap);
    assertThat(Recordings.open(file, new InputOverrides(null, null, asked)).layout().labels())
        .isEqualTo(asked.subList(0, 65));
    assertThat(
            Read.open(write(new EdfBuilder(2).signals(64, List.of("EXG1", "EXG2"))))
                .layout()
                .channelCount())
        .isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Cz", "E33", "VREF"})
  void aNetsReferenceIsLeftOutWhateverItIsCalled(String reference) {
    List<String> net = IntStream.rangeClosed(1, 32).mapToObj(i -> "E" + i).toList();

    Recording recording =
        Read.open(write(new EdfBuilder(2).signals(64, net).signal(reference, 64, time -> 0)));

    assertThat(recording.layout().labels()).isEqualTo(net);
    assertThat(recording.notes()).singleElement().asString().contains(reference);
  }
}
