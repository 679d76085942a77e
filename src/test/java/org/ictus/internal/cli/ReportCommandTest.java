package org.ictus.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.Stream;
import org.ictus.internal.testing.Cli;
import org.ictus.internal.testing.EdfBuilder;
import org.ictus.internal.testing.Loudness;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportCommandTest {
  @TempDir Path folder;
  private Path model;
  private Path night;
  private Path page;

  /** From 02:59:00: a seizure from 30 s to 50 s, and no samples from 90 s to 150 s. */
  @BeforeEach
  void writeNight() {
    model = Loudness.writeModel(folder.resolve("model"));
    page = folder.resolve("page.html");
    night =
        new EdfBuilder(120)
            .startTime("02.59.00")
            .signal("C3-P3", 128, Loudness.burst(0, 30, 50))
            .signals(128, List.of("C4-P4"))
            .annotation(70, Double.NaN, "<b>button</b>")
            .pause(90, 60)
            .write(folder.resolve("night.edf"));
  }

  private static Cli report(Object... arguments) {
    return Cli.run(Stream.concat(Stream.of("report"), Stream.of(arguments)).toArray());
  }

  private static LocalTime local(JsonNode at) {
    return LocalTime.ofInstant(Instant.parse(at.asText()), ZoneId.systemDefault());
  }

  private static void assertTellsTheNight(JsonNode facts) {
    assertThat(facts.get("seizures")).hasSize(1);
    assertThat(facts.at("/seizures/0/onset_s").asDouble()).isCloseTo(30, within(3.0));
    assertThat(facts.get("seizure_s").asDouble()).isCloseTo(20, within(5.0));
    assertThat(facts.get("unwatched").findValues("duration_s"))
        .as("the gap")
        .map(JsonNode::asInt)
        .containsExactly(60);
    assertThat(facts.get("watched_s").asDouble()).isCloseTo(180 - 60, within(1.0));
  }

  @Test
  void aFilesReportHasItsSeizureItsBurdenByHourAndWhatWasNotWatched() {
    JsonNode facts = report(night, "--model", model, "--json", "--out", page).json();

    assertTellsTheNight(facts);
    assertThat(local(facts.at("/unwatched/0/from_at"))).isEqualTo("03:00:30");
    assertThat(facts.get("burden").findValues("watched_s"))
        .map(JsonNode::asInt)
        .containsExactly(60, 60);
    assertThat(facts.at("/burden/0/share").asDouble()).isCloseTo(20.0 / 60, within(0.1));
    assertThat(facts.requiredAt("/burden/1/share").asDouble()).isZero();
    assertThat(page)
        .content()
        .contains(
            "Spectrogram",
            "aEEG",
            "03:00:30",
            "1 min 0 s",
            ": before",
            ": onset",
            "&lt;b&gt;button")
        .doesNotContain("<b>button", "<script", "NaN")
        .doesNotContainPattern("(src|href)=\"(?!data:)");
  }

  @Test
  void aLabelAndTheAlarmDuringItAreOneSeizure() throws IOException {
    Files.writeString(
        folder.resolve("night_events.tsv"),
        "onset\tduration\teventType\n25\t20\tsz\n160\t10\tsz\n");

    Cli run = report(night, "--model", model, "--out", page);

    assertThat(run.out())
        .contains("2 seizures")
        .containsPattern("02:59:25 +20 s .* a person, and an alarm")
        .containsPattern("03:01:40 +10 s .* a person, with no alarm");
  }

  @Test
  void sinceAndUntilCountBackFromAFilesEnd() {
    JsonNode facts =
        report(night, "--model", model, "--since", "2m", "--until", "03:01", "--json").json();

    assertThat(local(facts.get("from_at"))).isEqualTo("03:00:00");
    assertThat(facts.get("seizures")).isEmpty();
    assertThat(facts.get("unwatched_s").asDouble()).isEqualTo(30);
  }

  @Test
  void aFlatFileIsNotWatchedRatherThanFreeOfSeizures() {
    Path flat =
        new EdfBuilder(60).signal("C3-P3", 128, time -> 0).write(folder.resolve("flat.edf"));

    Cli run = report(flat, "--model", model, "--out", page);

    assertThat(run.out()).contains("Not watched: 1 min 0 s (100%)");
    assertThat(page).content().contains("Nothing can be said of seizures").doesNotContain("NaN");
  }

  @Test
  void aStayIsReportedFromItsStateFolder() {
    Path state = folder.resolve("state");
    Cli.run(
        "monitor", night, "--model", model, "--state", state, "--bed", "ICU-4", "--speed", "max",
        "--http", "off");

    assertTellsTheNight(report("--state", state, "--bed", "ICU-4", "--json", "--out", page).json());
    assertThat(page).content().contains("ICU-4", "replay", "Spectrogram", ": onset");
    assertThat(report("--state", state, "--bed", "ICU4").err()).contains("no bed ICU4", "ICU-4");
    assertThat(report("--state", state, "--until", "3d").err()).contains("It runs from");
  }

  @Test
  void neverWritesOverAnythingButAPage() throws IOException {
    long bytes = Files.size(night);

    assertThat(report(night, "--out", night).err()).contains("must end in .html");
    assertThat(night).hasSize(bytes);
  }
}
