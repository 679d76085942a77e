package org.ictus.internal.scoring;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.ictus.internal.testing.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DelayTest {
  @TempDir Path folder;

  @Test
  void eachFoundSeizureHasTheDelayOfItsFirstDetection() throws IOException {
    // Found late and twice; found early; missed; and two that SzCORE joins, found in the second.
    Path reference = labels("a.tsv", 100.25, 500, 1000, 2000, 2080);
    Path detections = labels("b.tsv", 107.75, 140, 496, 1500, 2085);

    JsonNode score = Cli.run("score", reference, detections, "--json").json();

    assertThat(score.get("delays").findValuesAsText("delay_s"))
        .containsExactly("7.5", "-4.0", "85.0");
    assertThat(score.get("median_delay_s").asDouble()).isEqualTo(7.5);
    assertThat(score.get("median_alarm_delay_s").isNull()).isTrue();
    assertThat(score.at("/event/tp").asInt()).isEqualTo(3);
    assertThat(Cli.run("score", reference, detections).out()).contains("3 seizure(s): 7.5 s");
  }

  @Test
  void ictussOwnDetectionsAlsoHaveTheDelayOfTheirAlarm() {
    Cli.run("detect", "replay-recordings", "--out", folder);

    JsonNode score = Cli.run("score", "replay-recordings", folder, "--json").json();

    assertThat(score.get("median_alarm_delay_s").asDouble())
        .isGreaterThan(score.get("median_delay_s").asDouble())
        .isEqualTo(
            Cli.run("evaluate", "replay-recordings", "--json")
                .json()
                .findValue("median_delay_s")
                .asDouble());
  }

  private Path labels(String name, double... onsets) throws IOException {
    return Files.writeString(
        folder.resolve(name),
        Arrays.stream(onsets)
            .mapToObj(onset -> onset + "\t20\tsz\t3600\n")
            .collect(
                Collectors.joining("", "onset\tduration\teventType\trecordingDuration\n", "")));
  }
}
