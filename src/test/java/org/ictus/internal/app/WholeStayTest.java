package org.ictus.internal.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.ictus.internal.bedside.FolderCommands;
import org.ictus.internal.stay.store.Database;
import org.ictus.internal.testing.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A stay stays whole and its own through the less usual things that people do with it. */
class WholeStayTest {
  private static final Duration YEAR = Duration.ofDays(365);

  @TempDir Path scratch;

  private ClockedWard ward() {
    return new ClockedWard(scratch.resolve("state")).start();
  }

  private static String admit(ClockedWard ward, String patient) {
    ward.api.post(ward.path() + "/admit", "{'patient_id':'" + patient + "'}");
    return ward.stay().id();
  }

  @Test
  void twoMarkedSeizuresUnderOneAlarmAreBothReported() throws Exception {
    try (var ward = ward()) {
      ward.calm(10).seizure(60);
      for (int onset : List.of(15, 50)) {
        ward.api.post(
            ward.path() + "/missed-seizure",
            "{" + ward.api.edges(ward.path(), onset, onset + 10) + "}");
      }

      assertThat(ward.report().get("seizures").findValuesAsText("onset_s"))
          .containsExactly("15.0", "50.0");
    }
  }

  @Test
  void aSeizureGoesOnInTheReportForAsLongAsItsMonitorRuns() throws Exception {
    try (var ward = ward()) {
      assertThat(ward.calm(10).loud(20).report().get("seizures").findValuesAsText("ongoing"))
          .containsExactly("true");

      ward.crash();

      assertThat(
              Cli.run("report", "--state", ward.state, "--json")
                  .json()
                  .get("seizures")
                  .findValuesAsText("ongoing"))
          .containsExactly("false");
      ward.start();
    }
  }

  @Test
  void aPatientWhoHasHadNoSignalDoesNotGetTheLastOnesReport() throws Exception {
    try (var ward = ward()) {
      ward.calm(10).seizure(20);
      String id = admit(ward, "4711");

      JsonNode report = ward.silent(10).report();

      assertThat(report.get("stay_id").asText()).isEqualTo(id);
      assertThat(report.get("watched_s").asDouble()).isZero();
    }
  }

  @Test
  void aStayThatIsEndedFromOutsideStillBeginsWithItsAdmission() throws Exception {
    String id;
    try (var ward = ward()) {
      id = admit(ward, "4711");
      ward.silent(60).calm(10);
    }
    Path state = scratch.resolve("state");

    Cli.run("stays", "end", id, "--state", state);

    JsonNode report = Cli.run("report", "--state", state, "--json").json();
    assertThat(List.of(report.get("unwatched_s").asDouble(), report.get("watched_s").asDouble()))
        .containsExactly(60.0, 10.0);
  }

  @Test
  void anAdmissionUnderAWrongClockMovesWithItsEegAtTheNextStart() throws Exception {
    try (var ward = ward()) {
      admit(ward.restart(YEAR), "4711");
      ward.calm(15).restart(YEAR.negated().plusMinutes(1)).calm(5);

      assertThat(ward.api.get(ward.path()).at("/stay/admitted_at").asText())
          .isEqualTo(ward.clock.now().minusSeconds(20).toString());
    }
  }

  @Test
  void theAdmissionOfEegThatWasKeptApartFollowsAStepOfTheClock() throws Exception {
    try (var ward = ward()) {
      admit(ward.calm(10).restart(Duration.ofHours(3)).calm(10), "4711");
      ward.clock.step(Duration.ofHours(1));

      assertThat(ward.calm(5).api.get(ward.path()).at("/stay/admitted_at").asText())
          .isEqualTo(ward.clock.now().minusSeconds(15).toString());
    }
  }

  @Test
  void theNoteOfADischargeGoesWithTheStay() throws Exception {
    try (var ward = ward()) {
      String id = ward.calm(5).stay().id();
      ward.api.post(ward.path() + "/discharge", "{'note':'secret words'}");
      ward.api.post(ward.path() + "/admit", "{'note':'of the next patient'}");

      Cli.run("stays", "delete", id, "--state", ward.settle().state);

      assertThat(ward.run("alarms", "--events").findValuesAsText("note"))
          .containsExactly("of the next patient");
    }
  }

  @Test
  void aRenamedBedKeepsItsPastStaysAndOneThatWasKeptApart() throws Exception {
    try (var ward = ward()) {
      String past = admit(ward, "first");
      String present = admit(ward.calm(5), "second");
      ward.calm(5).restart(Duration.ofHours(3)).calm(5).close();

      new FolderCommands(ward.state).rename(Map.of("ICU-4", ward.bed));
      ward.bed = "ICU-4";
      admit(ward.start().calm(5), "second");

      assertThat(ward.restart(Duration.ZERO).stay().id()).isEqualTo(present);
      assertThat(ward.api.get("api/stays?bed=ICU-4").findValuesAsText("stay_id"))
          .contains(past, present);
      assertThat(ward.report().get("bed").asText()).isEqualTo("ICU-4");
    }
  }

  @Test
  void aReadOnlyFolderCanBeReadAndBackedUp() throws Exception {
    try (var ward = ward()) {
      ward.calm(10).seizure(20);
    }
    Path state = scratch.resolve("state");
    Database.write(state).close();
    try {
      assumeTrue(
          state.toFile().setWritable(false) && !Files.isWritable(state), "root can write anywhere");

      assertThat(Cli.run("report", "--state", state, "--json").json().get("seizures")).hasSize(1);
      assertThat(Cli.run("backup", "--state", state, "--to", scratch.resolve("copy")).exitCode())
          .isZero();
    } finally {
      state.toFile().setWritable(true);
    }
  }
}
