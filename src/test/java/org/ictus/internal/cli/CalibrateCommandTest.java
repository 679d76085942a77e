package org.ictus.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.ictus.internal.common.Json;
import org.ictus.internal.detect.Model;
import org.ictus.internal.detect.ModelFile;
import org.ictus.internal.detect.Models;
import org.ictus.internal.testing.Cli;
import org.ictus.internal.testing.EdfBuilder;
import org.ictus.internal.testing.Onnx;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * An hour of synthetic background holds ten bursts, of 100, 110 and so on up to 190 µV. Two
 * seizures have 165 and 300 µV. The network gives the mean square, which is half the amplitude
 * squared.
 */
class CalibrateCommandTest {
  @TempDir static Path folder;
  private static Path data;
  private static Path network;

  @BeforeAll
  static void write() throws IOException {
    data = folder.resolve("data");
    write(
        "rest",
        3600,
        t -> t % 360 >= 100 && t % 360 < 110 ? 100 + 10 * Math.floor(t / 360) : 30,
        "0\t3600\tbckg");
    write("faint", 60, t -> t >= 20 && t < 40 ? 165 : 30, "20\t20\tsz");
    write("clear", 60, t -> t >= 20 && t < 40 ? 300 : 30, "20\t20\tsz");
    network =
        Onnx.imported(
            Onnx.ofPower(128, 1),
            folder.resolve("net.model"),
            "--rate 64 --window 2 --channels C3 --threshold 1000");
  }

  @Test
  void theLowestThresholdWithinTheBudgetIsChosenAndItsCostIsSaid() {
    Path tuned = folder.resolve("tuned.model");

    JsonNode result =
        Cli.run(
                "calibrate",
                data,
                "--model",
                network,
                "--false-per-day",
                75,
                "--out",
                tuned,
                "--json")
            .json();

    assertThat(result.at("/thresholds/normal").asDouble())
        .as("three bursts ring")
        .isCloseTo(160 * 160 / 2.0, withinPercentage(5));
    assertThat(result.at("/thresholds/low").asDouble())
        .as("one rings")
        .isCloseTo(180 * 180 / 2.0, withinPercentage(5));
    assertThat(result.at("/thresholds/high").asDouble())
        .as("nine ring")
        .isCloseTo(100 * 100 / 2.0, withinPercentage(5));
    assertThat(
            Stream.of("/before", "/calibration/low", "/calibration/normal")
                .map(
                    level ->
                        result.at(level + "/false_starts") + " " + result.at(level + "/caught")))
        .containsExactly("10 2", "1 1", "3 2");
    assertThat(result.requiredAt("/calibration/possible/background_alarmed_share").asDouble())
        .isLessThanOrEqualTo(0.1);
    JsonNode again = Cli.run("evaluate", data, "--model", tuned, "--json").json();
    assertThat(again.findValue("false_starts").asInt()).isEqualTo(3);
    assertThat(again.get("warnings").toString()).contains("calibrated or trained on 3 of these 3");
  }

  @Test
  void aBudgetThatTheDataCannotShowIsRefused() {
    Path tuned = folder.resolve("never.model");

    Cli run = Cli.run("calibrate", data, "--model", network, "--false-per-day", 2, "--out", tuned);

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains("needs 36 h of background");
    assertThat(tuned).doesNotExist();
  }

  @Test
  void anyModelIsCalibratedAndKeepsItsScores() {
    Path tuned = folder.resolve("scalp.model");

    Cli run =
        Cli.run("calibrate", data.resolve("rest_eeg.edf"), "--false-per-day", 100, "--out", tuned);

    assertThat(run.err()).contains("cost in seizures is unknown");
    Model scalp = Models.resolve(Models.SCALP);
    Model written = ModelFile.read(tuned);
    assertThat(Json.line(written.classifier())).isEqualTo(Json.line(scalp.classifier()));
    assertThat(written.alarm().thresholds()).isNotEqualTo(scalp.alarm().thresholds());
  }

  @Test
  void aThresholdOnTheCurveGivesItsCountsWhenItIsUsed() {
    JsonNode point =
        Cli.run("evaluate", data, "--model", network, "--json")
            .json()
            .get("curve")
            .valueStream()
            .filter(
                each ->
                    each.get("false_starts").asInt() == 2
                        && each.get("threshold").asDouble() > 1000)
            .findFirst()
            .orElseThrow();

    JsonNode used =
        Cli.run(
                "evaluate",
                data,
                "--model",
                network,
                "--threshold",
                point.get("threshold"),
                "--json")
            .json();

    assertThat(point.get("threshold").asDouble()).isBetween(170 * 170 / 2.0, 181 * 181 / 2.0);
    assertThat(used.findValue("false_starts").asInt()).isEqualTo(2);
  }

  private static void write(String name, int seconds, DoubleUnaryOperator amplitude, String label)
      throws IOException {
    new EdfBuilder(seconds)
        .signal(
            "C3",
            64,
            t ->
                amplitude.applyAsDouble(t) * Math.sin(2 * Math.PI * 5 * t)
                    + EdfBuilder.background(name.length() + name.charAt(0), t))
        .write(data.resolve(name + "_eeg.edf"));
    Files.writeString(
        data.resolve(name + "_events.tsv"), "onset\tduration\teventType\n" + label + "\n");
  }
}
