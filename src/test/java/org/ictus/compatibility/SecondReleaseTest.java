package org.ictus.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import org.ictus.internal.common.Json;
import org.ictus.internal.testing.Cli;
import org.ictus.internal.testing.Copies;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What commit 94c21f5 stored opens whole, before and after a monitor has upgraded it. */
class SecondReleaseTest {
  private static final Path FOLDER =
      Path.of("src/test/resources/compatibility/94c21f5").toAbsolutePath();
  private static final String PRESENT = "pdc2cf508";

  @TempDir Path scratch;
  private Path state;

  @BeforeEach
  void copyFixture() throws IOException {
    state = Copies.of(FOLDER.resolve("state"), scratch.resolve("state"));
  }

  private static JsonNode frozen(String name) throws IOException {
    return Json.tree(Files.readString(FOLDER.resolve(name)));
  }

  private JsonNode run(Object... words) {
    return Cli.run(Stream.concat(Stream.of(words), Stream.of("--state", state, "--json")).toArray())
        .json();
  }

  private static List<List<String>> fields(JsonNode rows, String... names) {
    return rows.valueStream()
        .filter(row -> !row.path("kind").asText().equals("missed") || !row.has("alarm_id"))
        .map(row -> Stream.of(names).map(name -> row.get(name).asText()).toList())
        .toList();
  }

  private void assertStaysAreWhole() throws IOException {
    assertThat(fields(run("stays"), "stay_id", "patient_id", "ended"))
        .containsExactly(
            List.of("p7b787893", "null", "true"),
            List.of("p7ed89cf5", "first", "true"),
            List.of(PRESENT, "second", "false"));
    String[] ofAlarm = {
      "alarm_id",
      "kind",
      "onset_at",
      "raised_s",
      "verdict",
      "reviewed_by",
      "acknowledged_by",
      "note",
      "side",
      "message"
    };
    assertThat(fields(run("alarms"), ofAlarm))
        .containsSubsequence(fields(frozen("alarms.json"), ofAlarm));
    assertThat(fields(run("alarms"), "alarm_id", "ringing"))
        .contains(List.of("9794d1b7-4473-4357-a0ef-e573f959b7a5", "true"));
    JsonNode report = run("report");
    assertThat(fields(report.get("seizures"), "id", "onset_at", "duration_s", "verdict", "text"))
        .containsAll(
            fields(
                frozen("report.json").get("seizures"),
                "id",
                "onset_at",
                "duration_s",
                "verdict",
                "text"));
    assertThat(report.get("notes").findValuesAsText("text")).contains("Dose nº 2");
    JsonNode past = run("report", "--stay", "p7ed89cf5");
    assertThat(past.findValuesAsText("text")).contains("chewing", "The first patient is awake");
    assertThat(run("alarms", "--stay", "p7ed89cf5").findValuesAsText("note"))
        .contains("chewing")
        .doesNotContain("left arm");
  }

  @Test
  void itIsReadWithoutBeingChanged() throws IOException {
    assertStaysAreWhole();
    assertThat(run("report").get("watched_s")).isEqualTo(frozen("report.json").get("watched_s"));
    assertThat(
            run("alarms", "--events").findValues("deliveries").stream()
                .flatMap(JsonNode::valueStream)
                .map(JsonNode::asText))
        .hasSize(14)
        .containsOnly("pending");
    assertThat(state.resolve("journal.sqlite"))
        .hasSameBinaryContentAs(FOLDER.resolve("state/journal.sqlite"));
  }

  @Test
  void aMonitorResumesItWithItsUsersSettingsModelAndTrends() throws IOException {
    try (var monitor =
        new Running(
            scratch,
            "monitor",
            Released.SYNTHETIC_SEIZURE,
            "--bed",
            "ICU-4",
            "--state",
            state,
            "--speed",
            0.1,
            "--outlets",
            FOLDER.resolve("outlets.yaml"))) {
      String[] reader = {
        "Authorization",
        "Basic "
            + Base64.getEncoder()
                .encodeToString("reader:frozen-password".getBytes(StandardCharsets.UTF_8))
      };
      JsonNode bed = Json.tree(monitor.api.send("GET", "api/beds/ICU-4", "", reader).body());
      assertThat(
              Stream.of("/sensitivity", "/excluded_channels/0", "/model/in_use", "/stay/stay_id")
                  .map(field -> bed.at(field).asText()))
          .containsExactly("high", "F7-T7", "personal", PRESENT);
      JsonNode then = frozen("trends.json");
      JsonNode now =
          Json.tree(
              monitor
                  .api
                  .send(
                      "GET",
                      "api/beds/ICU-4/trends?from=%s&to=%s&columns=%d"
                          .formatted(
                              then.get("from_at").asText(),
                              then.get("to_at").asText(),
                              then.get("score").size()),
                      "",
                      reader)
                  .body());
      for (String trend :
          List.of(
              "/score",
              "/aeeg_left_high_uv",
              "/asymmetry_percent",
              "/alpha_delta_right",
              "/spectrogram/left_db")) {
        // The last column was only in the memory of the monitor that was killed.
        List<JsonNode> stored =
            then.at(trend).valueStream().limit(then.at(trend).size() - 1).toList();
        assertThat(now.at(trend).valueStream().limit(stored.size()))
            .as(trend)
            .isNotEmpty()
            .isEqualTo(stored);
      }
      // That release's suppression was wrong, and must not pass for today's.
      assertThat(then.get("suppression_percent")).anyMatch(JsonNode::isNumber);
      assertThat(
              now.get("suppression_percent")
                  .valueStream()
                  .limit(then.get("suppression_percent").size() - 1))
          .isNotEmpty()
          .allMatch(JsonNode::isNull);
      monitor.stop();
    }
    assertStaysAreWhole();
  }

  @Test
  void aReviewedFileOpensWithItsVerdictsAndNotes() throws IOException {
    Path folder = Copies.of(FOLDER.resolve("reviewed"), scratch.resolve("reviewed"));
    Path file = Files.copy(Released.SYNTHETIC_SEIZURE, folder.resolve("night_eeg.bdf"));

    JsonNode report = Cli.run("report", file, "--json").json();

    assertThat(fields(report.get("seizures"), "onset_s", "duration_s", "verdict"))
        .containsExactly(List.of("13.0", "32.0", "seizure"), List.of("60.0", "5.0", "seizure"));
    assertThat(report.get("notes").findValuesAsText("kind")).contains("note");
  }
}
