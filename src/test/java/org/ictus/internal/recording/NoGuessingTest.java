package org.ictus.internal.recording;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ictus.internal.eeg.ChannelLabel;
import org.ictus.internal.recording.contents.Annotation;
import org.ictus.internal.recording.matrix.MatrixFiles;
import org.ictus.internal.recording.xdf.XdfBuilder;
import org.ictus.internal.testing.EdfBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NoGuessingTest {
  @TempDir Path folder;

  private Path column(String name, int rows, String decimals) throws IOException {
    return Files.write(
        folder.resolve(name),
        IntStream.range(0, rows).mapToObj(row -> MatrixFiles.value(row, 0) + decimals).toList());
  }

  private Path twoPeople() throws IOException {
    var xdf =
        new XdfBuilder()
            .stream(1, "Leito nº 3", "EEG", 100, "float32", "C3/uV/EEG").stream(
                2, "amp", "EEG", 100, "float32", "C4/uV/EEG");
    for (int id = 1; id <= 2; id++) {
      xdf.samples(id, 0, 500, (body, row) -> body.putFloat(MatrixFiles.value(row, 0)));
    }
    return Files.write(folder.resolve("a.xdf"), xdf.bytes());
  }

  @ParameterizedTest
  @CsvSource({"night.txt, 5000, ''", "night.txt, 4097, .5", "S001.txt, 9760, ''"})
  void aBareColumnThatIsNoBonnRecordNeedsARate(String name, int rows, String decimals)
      throws IOException {
    Path file = column(name, rows, decimals);

    Read.assertRefused(() -> Read.open(file), "--rate");
    assertThat(Info.of(file, "--rate", 160).get("seizures").isNull()).isTrue();
  }

  @Test
  void aRenamedBonnRecordIsStillKnown() throws IOException {
    assertThat(Read.open(column("copy.txt", 4097, "")).layout().rateHz()).isEqualTo(173.61);
  }

  @Test
  void severalEegStreamsAreListed() throws IOException {
    Path file = twoPeople();

    Read.assertRefused(
        () -> Read.open(file), "--stream", "1 'Leito nº 3' (1 channels at 100 Hz), 2 'amp'");
  }

  @ParameterizedTest
  @CsvSource({"Leito nº 3, true", "amp, false", "2, false"})
  void aStreamIsChosenByNameOrNumber(String stream, boolean first) throws IOException {
    assertThat(Info.of(twoPeople(), "--stream", stream).get("bipolar_montage").get(0).asText())
        .isEqualTo(first ? "C3" : "C4");
  }

  @ParameterizedTest
  @CsvSource({"UTF-8, UTF-8", "ANSI, windows-1252"})
  void markersAreReadInTheirCodepage(String codepage, String encoding) throws IOException {
    Path file = MatrixFiles.brainVision(folder.resolve("a.vhdr"), 500);
    Files.writeString(
        folder.resolve("a.vmrk"),
        "[Common Infos]\nCodepage=" + codepage + "\n[Marker Infos]\nMk1=Comment,nº 2,101,1,0\n",
        Charset.forName(encoding));

    assertThat(Read.open(file).annotations())
        .extracting(Annotation::text)
        .containsExactly("Comment/nº 2");
  }

  @Test
  void markersThatBreakTheirCodepageAreNamedAndTheEegOpens() throws IOException {
    Path file = MatrixFiles.brainVision(folder.resolve("a.vhdr"), 500);
    Files.writeString(
        folder.resolve("a.vmrk"),
        "[Common Infos]\nCodepage=UTF-8\n[Marker Infos]\nMk1=Comment,nº 2,101,1,0\n",
        StandardCharsets.ISO_8859_1);

    assertThat(Read.open(file).notes())
        .anyMatch(note -> note.contains("a.vmrk, line 4") && note.contains("--encoding"));
  }

  @Test
  void theGivenEncodingOverrulesTheGuessForATable() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("a.csv"),
            "ч1,ч2\n" + "10.5,20.5\n30.5,5.5\n".repeat(200),
            Charset.forName("KOI8-R"));

    assertThat(
            Info.of(file, "--rate", 100, "--encoding", "KOI8-R")
                .get("channels")
                .findValuesAsText("label"))
        .containsExactly("ч1", "ч2");
  }

  @Test
  void aCapWithNamesOfItsOwnIsAnalysedWhole() {
    var labels = new ArrayList<>(List.of("Fp1", "Fp2", "Fz", "Cz", "Pz", "Oz", "T7", "T8"));
    List.of("Z", "L", "R", "LL", "RR", "LA", "RA", "LB", "RB", "LC")
        .forEach(row -> IntStream.rangeClosed(1, 12).forEach(number -> labels.add(row + number)));
    Path file =
        new EdfBuilder(2)
            .signals(100, labels)
            .signals(100, List.of("ECG"))
            .write(folder.resolve("a.edf"));

    assertThat(Info.of(file).get("bipolar_montage")).hasSize(128);
  }

  @Test
  void anAmplifiersSpareInputsAreNoCap() {
    var labels = new ArrayList<>(List.of("C3", "C4", "O1", "O2"));
    IntStream.rangeClosed(5, 64).forEach(number -> labels.add("Ch" + number));

    assertThat(ChannelLabel.eegIndices(labels)).containsExactly(0, 1, 2, 3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"C3 (Imp)", "C3_imp", "Imp C3", "C3Imp", "C3 [kOhm]", "C3-Impedance"})
  void anImpedanceIsNotEeg(String label) {
    assertThat(ChannelLabel.eegIndices(List.of(label, "C3"))).containsExactly(1);
  }

  @Test
  void aRecordingMayBeginInALongSuppression() {
    Path file =
        new EdfBuilder(60)
            .signal(
                "C3",
                "uV",
                100,
                -200,
                200,
                time -> EdfBuilder.background(0, time) * (time > 45 && time < 47 ? 10 : 0.08))
            .write(folder.resolve("a.edf"));

    assertThat(Read.open(file).notes()).isEmpty();
  }

  @Test
  void eegThatIsAThousandTimesTooSmallIsStillRefused() {
    Path file =
        new EdfBuilder(60)
            .signal("C3", "uV", 100, -1, 1, time -> EdfBuilder.background(0, time) * 0.02)
            .write(folder.resolve("a.edf"));

    Read.assertRefused(() -> Read.open(file), "--unit");
  }
}
