package org.ictus.internal.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.ictus.internal.common.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProfilesTest {
  @TempDir Path folder;

  @Test
  void everyFileInTheFolderIsBundledAndOpens() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("device-profiles"))) {
      assertThat(files.map(file -> file.getFileName().toString()))
          .containsExactlyInAnyOrderElementsOf(
              Profiles.BUNDLED.stream().map(name -> name + ".yaml").toList());
    }
    assertThat(Profiles.BUNDLED)
        .allSatisfy(name -> assertThat(Profiles.resolve(name).model()).isIn("bonn", "scalp"));
    assertThat(Profiles.resolve("bonn").rateHz()).isEqualTo(173.61);
  }

  @Test
  void aCytonsGainFixesItsScaleAndRails() throws IOException {
    Profile cyton = Profiles.resolve("openbci-cyton");

    assertThat(cyton.scale()).isCloseTo(0.02235, within(5e-6));
    assertThat(cyton.highRailMicrovolts()).isCloseTo(187_500, within(1e-6));
    assertThat(read("version: 1\nprotocol: cyton\ngain: 6").lowRailMicrovolts())
        .isCloseTo(-750_000, within(1e-6));
  }

  @Test
  void aVersionOneProfileOpensWhole() {
    String file = "src/test/resources/compatibility/v1/profile.yaml";

    assertThat(Profiles.resolve(file))
        .isEqualTo(
            new Profile(
                file,
                "A bench board",
                Protocol.TEXT,
                57_600,
                200.5,
                List.of("-", "C3-P3", "01"),
                0.25,
                512,
                24,
                -128,
                127.75,
                50,
                "scalp"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "rate: 250|'rate' is not a profile key",
        "version: 1|'version' is given twice",
        "rate_hz: 173,61|decimal point",
        "rate_hz: .nan|plain number",
        "rate_hz: -1|above 0",
        "rate_hz:|takes one value",
        "baud: 9600.5|whole number",
        "protocol: ganglion|must be one of",
        "gain: 24|for a Cyton only",
        "rails_microvolts: [5, -5]|lowest and the highest",
        "mains_hz: 55|50 or 60",
        "microvolts_per_count: 0|other than 0",
        "electrodes: [Fp1, [Fp2]]|nested",
        "description: a: b|not valid YAML",
      })
  void aMistakeIsRefusedByNameAndLine(String line, String complaint) {
    assertThatThrownBy(() -> read("# mine\nversion: 1\n" + line + "\n"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("mine.yaml, line 3", complaint);
  }

  @Test
  void aLaterVersionIsRefusedBeforeItsKeysAre() {
    assertThatThrownBy(() -> read("new_key: 1\nversion: 2")).hasMessageContaining("Upgrade Ictus");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void opensAsWindowsSavesIt(String encoding) throws IOException {
    Path file = folder.resolve("p.yaml");
    Files.write(
        file, "\uFEFFversion: 1\r\n# µV\r\nelectrodes:\u00a0Fp1, Fp2\r\n".getBytes(encoding));

    assertThat(Profiles.resolve(file.toString()).electrodes()).containsExactly("Fp1", "Fp2");
  }

  @Test
  void aModelBesideTheProfileIsFoundFromAnyFolder() throws IOException {
    Path model = Files.createFile(folder.resolve("ward.model"));

    assertThat(read("version: 1\nmodel: ward.model").model()).isEqualTo(model.toString());
  }

  @Test
  void anUnknownNameListsTheKnown() {
    assertThatThrownBy(() -> Profiles.resolve("cyton")).hasMessageContaining("openbci-cyton");
  }

  private Profile read(String yaml) throws IOException {
    return Profiles.resolve(Files.writeString(folder.resolve("mine.yaml"), yaml).toString());
  }
}
