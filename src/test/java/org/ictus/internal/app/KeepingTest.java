package org.ictus.internal.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.ictus.internal.alarm.Alarm;
import org.ictus.internal.alarm.Cause;
import org.ictus.internal.common.Folders;
import org.ictus.internal.common.Period;
import org.ictus.internal.config.BedOptions;
import org.ictus.internal.config.RunOptions;
import org.ictus.internal.config.RunRequest;
import org.ictus.internal.reading.Shelf;
import org.ictus.internal.stay.Kept;
import org.ictus.internal.stay.Mark;
import org.ictus.internal.stay.store.MarkLog;
import org.ictus.internal.stay.store.Retention;
import org.ictus.internal.testing.Api;
import org.ictus.internal.testing.Cli;
import org.ictus.internal.testing.EdfBuilder;
import org.ictus.internal.testing.Eventually;
import org.ictus.internal.testing.Hubs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** Nothing is lost or deleted unasked, whatever the clock and the disk do. */
class KeepingTest {
  private static final Duration YEAR = Duration.ofDays(365);

  @TempDir Path scratch;

  private ClockedWard ward(Duration keep, Long limitBytes) {
    var ward = new ClockedWard(scratch.resolve("state"));
    ward.retention = new Retention.Asked(keep, limitBytes);
    return ward.start();
  }

  private ClockedWard ward() {
    return ward(null, null);
  }

  /** In whole seconds from the stay's first sample. */
  private static List<List<Long>> eeg(ClockedWard ward, String stayId) {
    Kept kept = new Shelf(ward.settle().state).open(stayId).kept();
    double start = kept.period().orElseThrow().from();
    return kept.eegPeriods().stream()
        .map(part -> List.of(Math.round(part.from() - start), Math.round(part.to() - start)))
        .toList();
  }

  private static List<String> deletions(ClockedWard ward) {
    return ward.run("alarms", "--audit")
        .valueStream()
        .filter(event -> event.get("type").asText().equals("data.deleted"))
        .map(event -> event.get("text").asText())
        .toList();
  }

  private static double secondsBehindTheClock(ClockedWard ward, JsonNode seizure) {
    return Duration.between(Instant.parse(seizure.get("onset_at").asText()), ward.clock.now())
            .toMillis()
        / 1e3;
  }

  @Test
  void neitherAnotherBedsRunNorAWrongClockNorABackupAgesAnything() throws Exception {
    try (var ward = ward(Duration.ofDays(30), null)) {
      String past = ward.calm(100).seizure(20).stayId();
      ward.api.post(ward.path() + "/admit", "");
      String present = ward.calm(100).settle().stay().id();
      Path backup = scratch.resolve("backup");
      assertThat(Cli.run("backup", "--state", ward.state, "--to", backup).exitCode()).isZero();

      ward.bed = "B";
      for (Path folder : List.of(ward.state, backup)) {
        ward.state = folder;
        ward.restart(YEAR).calm(70).restart(Duration.ZERO);

        assertThat(ward.notices())
            .as("the folder remembers")
            .anyMatch(notice -> notice.contains("720 h"));
        assertThat(eeg(ward, past)).containsExactly(List.of(0L, 132L));
        assertThat(eeg(ward, present)).containsExactly(List.of(0L, 100L));
        assertThat(deletions(ward)).isEmpty();
      }
    }
  }

  @Test
  void whatWasAskedGoesOnThroughARestartSparesClipsAndIsAudited() throws Exception {
    try (var ward = ward(Duration.ofMinutes(10), null)) {
      ward.calm(200).seizure(20);
      ward.restart(Duration.ZERO).calm(1200).restart(Duration.ZERO);

      List<List<Long>> kept = eeg(ward, ward.stay().id());

      assertThat(kept).hasSize(2);
      assertThat(kept.get(0).get(0)).isBetween(138L, 145L);
      assertThat(kept.get(0).get(1)).isBetween(248L, 256L);
      assertThat(kept.get(1).get(1) - kept.get(1).get(0)).isBetween(600L, 660L);
      assertThat(ward.report().get("watched_s").asDouble())
          .as("the scores outlast the EEG")
          .isGreaterThan(1400);
      assertThat(deletions(ward)).isNotEmpty().allMatch(text -> text.contains("--keep asks"));
    }
  }

  @Test
  void keepZeroLeavesOnlyTheEegAroundAnAlarm() throws Exception {
    try (var ward = ward(Duration.ZERO, null)) {
      ward.calm(200).seizure(20);
      ward.calm(200).restart(Duration.ZERO);

      assertThat(eeg(ward, ward.stay().id()))
          .singleElement()
          .satisfies(clip -> assertThat(clip.get(1) - clip.get(0)).isBetween(106L, 116L));
    }
  }

  @Test
  void aSizeLimitNeverCostsAClip() throws Exception {
    try (var ward = ward(null, 1_000L)) {
      ward.calm(200).seizure(20);
      ward.calm(200).restart(Duration.ZERO);

      assertThat(eeg(ward, ward.stay().id()))
          .singleElement()
          .satisfies(clip -> assertThat(clip.get(1) - clip.get(0)).isBetween(106L, 116L));
    }
  }

  @Test
  void aFillingDiskRingsADayAheadAndOnlyThenCostsTheOldestEegOutsideClips() throws Exception {
    try (var ward = ward()) {
      String past = ward.calm(200).seizure(20).stayId();
      ward.api.post(ward.path() + "/admit", "");
      // A day of this bed takes 50 MB, and as much again is kept free for the journal.
      ward.freeBytes.set(50_000_000 + 50_100_000);
      assertThat(deletions(ward.calm(70))).isEmpty();
      ward.freeBytes.set(50_000_000 + 40_000_000);

      ward.calm(70).settle().calm(2).settle();

      assertThat(Hubs.caused(ward.hub, Cause.STORAGE))
          .anyMatch(alarm -> alarm.ringing() && alarm.message().contains("room for about"));
      assertThat(eeg(ward, past))
          .singleElement()
          .satisfies(clip -> assertThat(clip.get(0)).isBetween(138L, 145L));
      assertThat(deletions(ward)).isNotEmpty().allMatch(text -> text.contains("nearly full"));
    }
  }

  @Test
  void afterARunWithTheClockAYearAheadASeizureIsReportedAtTheRightTime() throws Exception {
    try (var ward = ward()) {
      ward.restart(YEAR).calm(15).restart(YEAR.negated().plusMinutes(1)).calm(10).seizure(20);

      JsonNode report = ward.report();

      assertThat(secondsBehindTheClock(ward, report.at("/seizures/0"))).isCloseTo(32, within(5.0));
      assertThat(report.get("watched_s").asDouble()).isCloseTo(57, within(2.0));
    }
  }

  @Test
  void anAdmissionIn1970GetsItsTimeOnceTheClockIsSet() throws Exception {
    try (var ward = ward()) {
      Duration lost = Duration.between(Instant.EPOCH, ClockedWard.EVENING);
      ward.restart(lost.negated()).api.post(ward.path() + "/admit", "{'patient_id':'4711'}");
      ward.calm(10).seizure(20);

      ward.clock.step(lost);
      ward.calm(2);

      assertThat(ward.api.get(ward.path()).at("/stay/admitted_at").asText())
          .isEqualTo(ClockedWard.EVENING.toString());
      assertThat(secondsBehindTheClock(ward, ward.report().at("/seizures/0")))
          .isCloseTo(34, within(5.0));
    }
  }

  @Test
  void aClockThatIsBehindAtARestartLaysNothingOverKeptEeg() throws Exception {
    try (var ward = ward()) {
      JsonNode confirmed =
          ward.api.post(Rig.verdictOn(ward.calm(100).seizure(20)), "{'verdict':'seizure'}");

      ward.restart(Duration.ofMinutes(-2)).calm(150);

      assertThat(ward.isLoud(ward.stay().id(), confirmed)).isTrue();
      assertThat(eeg(ward, ward.stay().id())).containsExactly(List.of(0L, 282L));
    }
  }

  @Test
  void aStepOfTheClockIsOneEventAndTimesOfDayFollowIt() throws Exception {
    try (var ward = ward()) {
      ward.calm(10).seizure(20);
      ward.clock.step(Duration.ofHours(-1));

      Alarm second = ward.calm(10).seizure(20);

      assertThat(
              Duration.between(Instant.parse(second.onsetAt()), Instant.parse(second.raisedAt()))
                  .toSeconds())
          .isBetween(0L, 8L);
      assertThat(ward.report().get("seizures"))
          .hasSize(2)
          .allMatch(seizure -> ward.isLoud(ward.stay().id(), seizure));
      assertThat(ward.run("alarms", "--events").findValuesAsText("step_s"))
          .containsExactly("-3600.0");
    }
  }

  @Test
  void aFastAmplifierKeepsToTheTimeOfDay() throws Exception {
    try (var ward = ward()) {
      ward.pace = 0.99;
      JsonNode early = ward.api.get("api/alarms/" + ward.calm(10).seizure(20).alarmId());

      ward.calm(900).seizure(20);

      assertThat(ward.stay().now()).isCloseTo(Period.seconds(ward.clock.now()), within(1.0));
      assertThat(ward.report().get("seizures"))
          .hasSize(2)
          .allMatch(seizure -> ward.isLoud(ward.stay().id(), seizure));
      assertThat(ward.report().at("/seizures/0/onset_s")).isEqualTo(early.get("onset_s"));
    }
  }

  @Test
  void anAdmissionThatIsNotStoredSaysSoAndTheEmptyBedRingsAfterARestart() throws Exception {
    try (var ward = ward()) {
      ward.calm(5).api.post(ward.path() + "/discharge", "");
      assertThat(ward.restart(Duration.ZERO).hub.alarms())
          .as("a clean stop leaves no doubt")
          .isEmpty();
      ward.hub.requireStored();
      ward.breakJournal(true);
      ward.freeBytes.set(0);

      var answer = ward.api.send("POST", ward.path() + "/admit", "");

      assertThat(answer.statusCode()).isEqualTo(507);
      assertThat(answer.body()).contains("not stored");
      assertThat(ward.calm(6).api.get(ward.path()).get("state").asText()).isEqualTo("monitoring");
      ward.close();
      Folders.delete(ward.state.resolve("stays"));
      ward.breakJournal(false);
      assertThat(ward.start().hub.alarms())
          .filteredOn(Alarm::ringing)
          .singleElement()
          .matches(alarm -> alarm.message().contains("an admission may be lost"));
    }
  }

  @Test
  void eegAfterHoursIsKeptApartUntilSomeoneSaysWhoseItIs() throws Exception {
    try (var ward = ward()) {
      ward.api.post(ward.path() + "/admit", "{'patient_id':'4711'}");
      String first = ward.calm(10).seizure(20).stayId();

      String apart = ward.restart(Duration.ofHours(3)).calm(10).seizure(20).stayId();

      assertThat(apart).isNotEqualTo(first);
      assertThat(Cli.run("report", "--state", ward.settle().state, "--json").err())
          .contains("kept apart", first);
      assertThat(ward.report("--stay", first).get("seizures")).hasSize(1);
      assertThat(ward.hub.alarms())
          .filteredOn(
              alarm ->
                  alarm.ringing() && (alarm.cause() == null || alarm.cause().equals("identity")))
          .extracting(Alarm::cause)
          .containsExactly(null, "identity", null);
      assertThat(Cli.run("stays", "delete", first, "--state", ward.state).err())
          .contains("may still have the patient");

      ward.api.post(ward.path() + "/admit", "{'patient_id':'4711'}");

      assertThat(ward.restart(Duration.ZERO).report("--stay", first).get("seizures")).hasSize(2);
      assertThat(ward.run("alarms").findValuesAsText("stay_id")).containsOnly(first);
    }
  }

  @Test
  void aReplayNeverJoinsALivePatientsStay() throws Exception {
    try (var ward = ward()) {
      ward.calm(10);
    }
    Path file =
        new EdfBuilder(10)
            .signals(256, List.of("F7-T7", "F8-T8"))
            .write(scratch.resolve("calm.edf"));

    Cli.run(
        "monitor", file, "--speed", "max", "--http", "off", "--state", scratch.resolve("state"));

    assertThat(new Shelf(scratch.resolve("state")).all(null))
        .hasSize(2)
        .allMatch(stay -> stay.kept().streams().size() == 1);
  }

  @Test
  void zerosAfterTheLastLineOfAFileOfMarksCostNoMark() throws IOException {
    Path file = scratch.resolve("night_review.jsonl");
    var note = new Mark("n", Mark.Kind.NOTE, 0, 1, 1.0, Mark.Detail.ofText("nº 2", null), null);
    MarkLog.append(file, note.id(), note);

    Files.write(file, new byte[300], StandardOpenOption.APPEND);

    assertThat(MarkLog.read(file)).containsExactly(note);
  }

  @Test
  void verdictsInAReplayThatNamedNoFolderAreKeptAndItSaysWhere() throws Exception {
    Path file =
        new EdfBuilder(60)
            .signals(256, List.of("F7-T7", "F8-T8"))
            .write(scratch.resolve("calm.edf"));
    var options = new RunOptions();
    new CommandLine(options).parseArgs("--http", "0");
    var bed = new BedOptions();
    new CommandLine(bed).parseArgs();
    RunRequest request = options.request(bed.request(List.of(file.toString())));
    var idle = new Session(request, event -> {});
    idle.close();
    assertThat(idle.partingWords()).isEmpty();

    var session = new Session(request, event -> {});
    try (session) {
      var unused = session.start();
      var api = new Api(session.address().orElseThrow());
      Eventually.holds(() -> api.post(Rig.BED_PATH + "/notes", "{'text':'Awake'}"));
    }

    Path kept = Path.of(session.partingWords().orElseThrow().replaceAll(".*--state ", ""));
    assertThat(
            Cli.run("report", "--state", kept, "--json")
                .json()
                .get("notes")
                .findValuesAsText("text"))
        .containsExactly("Awake");
    Folders.delete(kept);
  }
}
