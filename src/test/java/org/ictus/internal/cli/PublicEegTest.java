package org.ictus.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.ictus.internal.testing.Cli;
import org.ictus.internal.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The shipped models and recipes on real EEG. */
class PublicEegTest {
  @Test
  void theBonnRecipeSeparatesRecordsThatItHasNotSeen() {
    JsonNode result =
        Cli.run("evaluate", Shared.path("data/bonn"), "--split", "record", "--json").json();

    assertThat(result.get("seizures").asInt()).isEqualTo(100);
    assertThat(result.get("caught").asInt()).isGreaterThanOrEqualTo(98);
    assertThat(result.get("false_starts").asInt()).isLessThanOrEqualTo(8);
  }

  @Test
  void anElectrodeStepSetsOffNoHealthyBonnRecord(@TempDir Path folder) throws IOException {
    for (int record = 1; record <= 100; record++) {
      String name = String.format(Locale.ROOT, "Z%03d.txt", record);
      List<String> lines = Files.readAllLines(Shared.path("data/bonn/Z").resolve(name));
      int stepAt = 500 + 31 * record;
      Files.write(
          folder.resolve(name),
          IntStream.range(0, lines.size())
              .mapToObj(
                  i ->
                      Integer.toString(
                          Integer.parseInt(lines.get(i).strip()) + (i < stepAt ? 0 : 2000)))
              .toList());
    }

    JsonNode result = Cli.run("evaluate", folder, "--model", "bonn", "--json").json();

    assertThat(result.get("recordings").asInt()).isEqualTo(100);
    assertWatchedWithNoFalseStart(result);
  }

  /** A blind detector raises no alarm either. */
  private static void assertWatchedWithNoFalseStart(JsonNode evaluation) {
    assertThat(evaluation.get("false_starts").asInt()).isZero();
    assertThat(evaluation.get("blind_hours").asDouble())
        .isLessThan(evaluation.get("background_hours").asDouble() / 2);
  }

  @ParameterizedTest
  @CsvSource({
    "OpenBCI-sampleData-1-blinks-jawClench-alpha.txt, 'a,b,c,d,e,f,g,h'",
    "OpenBCI_GUI-v6-blinks-jawClench-alpha.txt, 'Fp1,Fp2,C3,C4,P7,P8,O1,O2'"
  })
  void blinksAndAClenchedJawAreScoredAndRaiseNoAlarm(String log, String electrodes) {
    JsonNode summary =
        Cli.run(
                "monitor",
                Shared.path("data/formats/openbci/" + log),
                "--electrodes",
                electrodes,
                "--speed",
                "max",
                "--http",
                "off",
                "--json")
            .events("summary")
            .get(0);

    assertThat(summary.get("seizures").asInt()).isZero();
    assertThat(summary.get("windows").asInt()).as("the log lasts 90 s").isGreaterThan(80);
    assertThat(summary.get("blind_windows").asInt())
        .isLessThanOrEqualTo(summary.get("windows").asInt() / 5);
  }

  @Test
  void sleepWhichTheModelNeverLearnedFromRaisesNoAlarm() {
    JsonNode result =
        Cli.run("evaluate", Shared.path("data/dreams-sleep"), "--model", "scalp", "--json").json();

    assertWatchedWithNoFalseStart(result);
    assertThat(result.get("warnings").toString()).doesNotContain("trained on");
  }

  @Test
  void theMichiganSeizureAlarms() {
    JsonNode result =
        Cli.run("evaluate", Shared.path("data/michigan-full"), "--model", "scalp", "--json").json();

    assertThat(result.get("caught").asInt()).isOne();
    assertThat(result.get("false_starts").asInt()).isZero();
    assertThat(result.get("warnings").toString()).contains("trained on 1 of these 1");
  }
}
