package org.ictus.example;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ictus.EegFile;
import org.ictus.SeizureDetector;
import org.ictus.SeizureModel;
import org.ictus.internal.device.synthetic.SyntheticEeg;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddingTest {
  private static final List<String> LABELS = SyntheticEeg.LAYOUT.labels();

  @Test
  void theExampleTellsOfTheSyntheticSeizureOnce() {
    var told = new ArrayList<String>();

    Embedding.watch(256, LABELS, List.of(SyntheticEeg.generate(1)), told::add);

    assertThat(told)
        .singleElement()
        .asString()
        .matches("seizure at (1[4-9]|2\\d)\\.\\d+ s on \\[.+]");
  }

  @Test
  void theExampleTellsOfBlindness() {
    var told = new ArrayList<String>();

    Embedding.watch(256, List.of("C3-P3"), List.of(new double[256 * 10]), told::add);

    assertThat(told).containsOnly("blind: check [C3-P3]");
  }

  @Test
  void aGapMovesTheClock() {
    var ends = new ArrayList<Double>();
    var detector =
        new SeizureDetector(
            SeizureModel.scalp(), 256, LABELS, window -> ends.add(window.endSeconds()));

    detector.gap(256 * 100);
    detector.accept(SyntheticEeg.generate(1), 256 * 10);

    assertThat(ends).last().isEqualTo(110.0);
  }

  @Test
  void misuseIsAnIllegalArgument() {
    var detector = new SeizureDetector(SeizureModel.scalp(), 256, LABELS, window -> {});

    assertThatThrownBy(() -> detector.accept(new double[15], 2))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> SeizureModel.read(Path.of("pom.xml")))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void theManualShowsTheCodeThatRunsHere() throws IOException {
    String manual = Files.readString(Path.of("docs/embedding.md"));
    String shown =
        manual.substring(
            manual.indexOf("```java\n") + 8, manual.indexOf("\n```", manual.indexOf("```java")));

    assertThat(Files.readString(Path.of("src/test/java/org/ictus/example/Embedding.java")))
        .containsIgnoringWhitespaces(shown);
  }

  @Test
  void aFileIsPlayedIntoADetector(@TempDir Path folder) {
    EegFile file = EegFile.open(Path.of("replay-recordings/synthetic-seizure_eeg.bdf"));
    var alarms = new ArrayList<Double>();

    file.play(
        new SeizureDetector(
            SeizureModel.scalp(),
            file.rateHz(),
            file.labels(),
            window -> {
              if (window.startsSeizure()) {
                alarms.add(window.endSeconds());
              }
            }));

    assertThat(alarms).hasSize(1);
    assertThatThrownBy(() -> EegFile.open(folder.resolve("absent.edf")))
        .isInstanceOf(IllegalArgumentException.class);
  }
}
