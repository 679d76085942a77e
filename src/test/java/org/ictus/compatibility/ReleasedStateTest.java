package org.ictus.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ictus.internal.app.ReadingRoom;
import org.ictus.internal.common.Folders;
import org.ictus.internal.common.Period;
import org.ictus.internal.reading.KeptReading;
import org.ictus.internal.reading.Reading;
import org.ictus.internal.reading.Shelf;
import org.ictus.internal.stay.Mark;
import org.ictus.internal.stay.store.Database;
import org.ictus.internal.testing.Api;
import org.ictus.internal.testing.Cli;
import org.ictus.internal.testing.Copies;
import org.ictus.internal.testing.Eventually;
import org.ictus.internal.web.SiteOptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A state folder that the released build wrote opens whole, before and after a monitor uses it. */
class ReleasedStateTest {
  private static final String CONFIRMED = "b105040e-e321-45a5-b46f-5ebdba9a9a54";
  private static final String FALSE = "ed0975a0-3969-437f-a229-94b28ce2c64b";
  private static final String MISSED = "95c36b49-c733-40b0-9c60-281862b85256";
  private static final String RINGING = "e92923a3-6a10-4cb2-b4b8-407ed72a92b5";

  @TempDir Path scratch;
  private Path state;

  @BeforeEach
  void copyFixture() throws IOException {
    state = Copies.of(Released.FOLDER.resolve("state"), scratch.resolve("state"));
  }

  @Test
  void itsAlarmsAndReviewedEegAreReadWithNoMonitor() throws IOException {
    assertAlarmsAreWhole(Cli.run("alarms", "--state", state, "--json").json());
    assertThat(
            Cli.run("alarms", "--state", state, "--events", "--json")
                .json()
                .findValuesAsText("type"))
        .containsSubsequence(
            "seizure.started", "alarm.reviewed", "model.changed", "controls.changed");
    assertReviewedEegIsWhole();
  }

  @Test
  void aMonitorResumesWithItsAlarmsEegSettingsAndLearnedModel() throws IOException {
    // Started as it was then. The learned model does the scoring, whichever model is bundled.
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
            0.5)) {
      JsonNode bed = monitor.api.get("api/beds/ICU-4");
      assertThat(bed.get("sensitivity").asText()).isEqualTo("high");
      assertThat(bed.get("excluded_channels")).hasToString("[\"F7-T7\"]");
      assertThat(bed.at("/model/in_use").asText()).isEqualTo("personal");
      assertThat(bed.at("/model/can_switch_back").asBoolean()).isTrue();
      assertAlarmsAreWhole(monitor.api.get("api/alarms?bed=ICU-4"));
      Eventually.holds(
          () -> {
            JsonNode alarm = monitor.api.get("api/alarms/" + CONFIRMED);
            JsonNode eeg =
                monitor.api.get("api/beds/ICU-4/eeg?from=" + alarm.get("onset_at").asText());
            assertThat(alarm.get("onset_s").asDouble()).isEqualTo(14);
            assertThat(alarm.get("duration_s").asDouble()).isEqualTo(32);
            assertThat(monitor.api.get("api/beds/ICU-4/stay").get("marks").findValuesAsText("id"))
                .contains(MISSED);
            assertThat(eeg.get("traces")).isNotEmpty();
            assertThat(eeg.at("/scores/score")).hasSizeGreaterThan(32);
          });
      monitor.stop();
    }
    assertAlarmsAreWhole(Cli.run("alarms", "--state", state, "--json").json());
    assertReviewedEegIsWhole();
  }

  private static void assertAlarmsAreWhole(JsonNode alarms) {
    assertThat(
            alarms
                .valueStream()
                .map(
                    alarm ->
                        Stream.of("alarm_id", "kind", "verdict", "raised_s", "ringing")
                            .map(field -> alarm.get(field).asText())
                            .toList()))
        .contains(
            List.of(CONFIRMED, "seizure", "seizure", "22.0", "false"),
            List.of(FALSE, "seizure", "false", "97.0", "false"),
            List.of(RINGING, "seizure", "null", "172.0", "true"));
  }

  @Test
  void aVerdictInReviewLeavesTheStayWhollyInItsStateFolder() {
    String token = "a-token-for-the-tests";
    try (var room = ReadingRoom.ofStays(state, null, null, SiteOptions.plain("0", token))) {
      new Api(room.address() + "?token=" + token)
          .post("api/beds/ICU-4/marks/" + RINGING + "/review", "{'verdict':'false'}");
    }

    KeptReading stay = new Shelf(state).all(null).get(0);
    assertThat(stay.mark(RINGING).orElseThrow().verdict()).isEqualTo("false");
    assertThat(stay.of().store().paths()).isNotEmpty().allMatch(folder -> folder.startsWith(state));
  }

  @Test
  void aDamagedClipIsLeftAsItIsAndCostsNoOther() throws IOException {
    Path folder = state.resolve("beds/bed-ICU4-72b1e177/present");
    Path damaged = folder.resolve(RINGING + ".clip");
    Files.write(damaged, Arrays.copyOf(Files.readAllBytes(damaged), 20_000));
    List<Mark> asRead = new Shelf(state).all(null).get(0).marks();
    assertThat(folder.resolve(CONFIRMED + ".clip")).as("reading changes nothing").exists();

    Database.write(state).close();

    assertThat(Folders.children(folder))
        .filteredOn(file -> file.toString().endsWith(".clip"))
        .containsExactly(damaged);
    Reading stay = new Shelf(state).all(null).get(0);
    assertThat(stay.marks()).isEqualTo(asRead);
    assertThat(Period.total(stay.kept().eegPeriods())).isCloseTo(150, within(0.01));
  }

  /** The two reviewed plays of the recording come back sample for sample, with their labels. */
  private void assertReviewedEegIsWhole() throws IOException {
    Path out = scratch.resolve("export");
    Cli export = Cli.run("alarms", "--state", state, "--bed", "ICU-4", "--export", out);
    assertThat(export.exitCode()).as(export.err()).isZero();
    List<Path> recordings;
    try (Stream<Path> files = Files.walk(out.resolve("sub-p1edae148"))) {
      recordings = files.filter(file -> file.toString().endsWith("_eeg.bdf")).sorted().toList();
    }
    assertThat(recordings).hasSizeGreaterThanOrEqualTo(2);
    double[] played = Samples.read(Released.SYNTHETIC_SEIZURE).microvolts();
    for (Path recording : recordings.subList(0, 2)) {
      assertThat(Samples.read(recording).microvolts()).containsExactly(played, within(0.1));
    }
    assertThat(labels(recordings.get(0))).contains("14.00\t32.00\tsz", "56.00\t6.00\tsz");
    assertThat(labels(recordings.get(1))).contains("bckg").doesNotContain("\tsz");
  }

  private static String labels(Path recording) throws IOException {
    return Files.readString(Path.of(recording.toString().replace("_eeg.bdf", "_events.tsv")));
  }
}
