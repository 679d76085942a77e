package org.ictus.internal.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ictus.internal.alarm.Alarm;
import org.ictus.internal.alarm.Cause;
import org.ictus.internal.testing.Browser;
import org.ictus.internal.testing.Cli;
import org.ictus.internal.testing.EdfBuilder;
import org.ictus.internal.testing.Eventually;
import org.ictus.internal.testing.Hubs;
import org.ictus.internal.testing.Loudness;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What happened to a patient is the same in every view, and theirs alone. */
class OneOwnerTest {
  private static final String CONFIRM = "{'verdict':'seizure'}";

  @TempDir Path scratch;

  private ClockedWard ward() {
    return new ClockedWard(scratch.resolve("state")).start();
  }

  private static JsonNode withoutIds(JsonNode report) {
    ObjectNode copy = report.deepCopy();
    copy.remove(List.of("bed", "stay_id"));
    copy.put(
        "summary",
        report.get("summary").asText().replaceFirst("EEG report: .*\n(This is a replay.*\n)?", ""));
    copy.findParents("id").forEach(finding -> ((ObjectNode) finding).remove("id"));
    return copy;
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aFileThatIsPlayedIntoABedGivesTheFilesOwnReport(boolean labelled) throws IOException {
    // It passes the lower threshold from 20 s, and the alarm's only from 45 s.
    var edf = new EdfBuilder(120).startTime("22.00.00").annotation(5, Double.NaN, "Button");
    for (String label : List.of("F7-T7", "T7-P7")) {
      edf.signal(
          label,
          128,
          time ->
              EdfBuilder.alpha(1).applyAsDouble(time)
                  + (time < 20 || time > 80 ? 0 : time < 45 ? 110 : 400)
                      * Math.sin(2 * Math.PI * 3 * time + label.hashCode()));
    }
    Path file = edf.write(scratch.resolve("night.edf"));
    if (labelled) {
      Files.writeString(
          scratch.resolve("night_events.tsv"), "onset\tduration\teventType\n40\t30\tsz\n");
    }
    Path model = Loudness.writeModel(scratch.resolve("model"));
    Cli played =
        Cli.run(
            "monitor",
            file,
            "--model",
            model,
            "--speed",
            "max",
            "--http",
            "off",
            "--json",
            "--state",
            scratch.resolve("state"));
    assertThat(played.events("seizure.possible"))
        .extracting(event -> event.get("alarm_id"))
        .containsExactly(played.events("seizure.started").get(0).get("alarm_id"));

    JsonNode ofFile = Cli.run("report", file, "--model", model, "--json").json();

    assertThat(withoutIds(Cli.run("report", "--state", scratch.resolve("state"), "--json").json()))
        .isEqualTo(withoutIds(ofFile));
    assertThat(ofFile.get("seizures")).hasSize(1);
    assertThat(ofFile.get("notes").findValuesAsText("text")).containsExactly("Button");
  }

  @Test
  void aFalseAlarmLeavesTheBurdenAndCannotMakeTheNextProlonged() throws Exception {
    try (var ward = ward()) {
      Alarm first = ward.calm(10).seizure(710);
      assertThat(ward.api.get(ward.path()).get("burden").asDouble())
          .isCloseTo(710 / 3600.0, within(0.002));

      ward.api.post(Rig.verdictOn(first), "{'verdict':'false'}");

      assertThat(ward.api.get(ward.path()).get("burden").asDouble()).isZero();
      assertThat(ward.seizure(60).prolonged()).isFalse();
    }
  }

  @Test
  void aVerdictLeavesTheLengthOfAnAlarmWithBlindTimeInIt() throws Exception {
    try (var ward = ward()) {
      Alarm alarm = ward.calm(10).loud(20).silent(30).seizure(20);
      double length = ward.api.get("api/alarms/" + alarm.alarmId()).get("duration_s").asDouble();

      ward.api.post(Rig.verdictOn(alarm), CONFIRM);

      assertThat(length).isCloseTo(40, within(6.0));
      assertThat(ward.api.get("api/alarms/" + alarm.alarmId()).get("duration_s").asDouble())
          .isEqualTo(length);
      assertThat(ward.report().get("seizure_s").asDouble()).isEqualTo(length);
    }
  }

  @Test
  void aVerdictOnAnAlarmOfABedThatIsNotRunningIsInEveryView() throws Exception {
    try (var ward = ward()) {
      Alarm alarm = ward.calm(10).seizure(20);
      ward.bed = "other";
      ward.restart(Duration.ZERO);

      ward.api.post(Rig.verdictOn(alarm), "{'verdict':'false'}");

      JsonNode shown = ward.api.get("api/alarms/" + alarm.alarmId());
      assertThat(List.of(shown.get("verdict").asText(), shown.get("ringing").asText()))
          .containsExactly("false", "false");
      assertThat(ward.run("alarms", "--bed", "bed-1").findValuesAsText("verdict"))
          .contains("false");
      assertThat(ward.report("--bed", "bed-1").get("false_alarms")).hasSize(1);
    }
  }

  @Test
  void twelveMinutesAcrossAnHourAreABurdenOfTwentyPerCent() throws Exception {
    try (var ward = ward()) {
      ward.clock.step(Duration.ofMinutes(54));
      ward.restart(Duration.ZERO).calm(10).seizure(720);

      JsonNode report = ward.report();

      assertThat(report.get("peak_burden").asDouble()).isCloseTo(0.2, within(0.002));
      assertThat(
              Cli.run("report", "--state", ward.state, "--out", scratch.resolve("night.html"))
                  .out())
          .contains("Highest burden of any 60 minutes: 20%");
    }
  }

  @Test
  void aRestartDuringASeizureLeavesOneSeizureWithAGap() throws Exception {
    try (var ward = ward()) {
      ward.calm(10).loud(30).restart(Duration.ofSeconds(20)).seizure(30);

      assertThat(ward.report().get("seizures"))
          .singleElement()
          .satisfies(
              seizure -> {
                assertThat(seizure.get("duration_s").asDouble()).isCloseTo(60, within(6.0));
                assertThat(seizure.get("blind_s").asDouble()).isCloseTo(20, within(5.0));
              });
    }
  }

  @Test
  void aSeizureIsProlongedAfterFiveMinutesThoughARestartLiesInThem() throws Exception {
    try (var ward = ward()) {
      ward.calm(10).loud(200).restart(Duration.ofSeconds(20)).loud(90);
      assertThat(ward.lastSeizure().prolonged()).isFalse();

      assertThat(ward.loud(20).lastSeizure().prolonged()).isTrue();
    }
  }

  @Test
  void thePageOpensABedsPastStayInATabThatSaysItIsAReview() throws Exception {
    Browser browser = Browser.shared();
    try (var ward = ward()) {
      ward.api.post(ward.path() + "/admit", "{'patient_id':'first'}");
      String alarmId = ward.calm(10).seizure(20).alarmId();
      String past = ward.stay().id();
      ward.api.post(ward.path() + "/admit", "{'patient_id':'second'}");
      browser.open(ward.calm(10).settle().api.uri("").toString());
      browser.awaitText("#past-stays[href$=bed-1]", "Past stays");

      browser.open((String) browser.script("return document.querySelector('#past-stays').href"));

      browser.awaitText("#patient", "first");
      browser.awaitText("#mode", "REVIEW");
      browser.click("#next-mark");
      browser.click("#verdict-false");
      Eventually.holds(
          () ->
              assertThat(ward.report("--stay", past).get("false_alarms").findValuesAsText("id"))
                  .containsExactly(alarmId));
    } finally {
      browser.leave();
    }
  }

  /** Gives a patient a seizure and two notes, admits the next, and returns the first one's stay. */
  private static String pastStay(ClockedWard ward) throws InterruptedException {
    ward.api.post(ward.path() + "/admit", "{'patient_id':'first-patient'}");
    ward.api.post(
        Rig.verdictOn(ward.calm(10).seizure(20)), "{'verdict':'seizure','note':'secret words'}");
    ward.api.post(ward.path() + "/notes", "{'text':'secret note'}");
    String past = ward.stay().id();
    ward.api.post(ward.path() + "/admit", "{'patient_id':'second'}");
    return past;
  }

  @Test
  void theNextPatientHasAnAuditTrailOfTheirOwn() throws Exception {
    try (var ward = ward()) {
      String past = pastStay(ward);

      assertThat(ward.api.get("api/audit?bed=bed-1").findValuesAsText("type"))
          .containsExactly("patient.changed");
      assertThat(ward.api.get("api/audit").toString()).doesNotContain("secret");
      assertThat(ward.api.get("api/audit?stay=" + past).toString()).contains("secret words");
    }
  }

  @Test
  void aPastStayIsListedAndOpensWithItsMarks() throws Exception {
    try (var ward = ward()) {
      String past = pastStay(ward);

      assertThat(ward.api.get("page/ward?past=bed-1").get("beds").findValuesAsText("id"))
          .containsExactly(past);
      assertThat(ward.api.get("api/beds/" + past + "/stay").get("marks")).hasSize(2);
    }
  }

  @Test
  void thePresentStayCannotBeDeleted() throws Exception {
    try (var ward = ward()) {
      String present = ward.calm(10).settle().stay().id();

      assertThat(Cli.run("stays", "delete", present, "--state", ward.state).err())
          .contains("Discharge the patient");
      assertThat(ward.run("stays").findValuesAsText("stay_id")).containsExactly(present);
    }
  }

  @Test
  void aDeletedStayIsAuditedAndLeavesNothingInAnyFile() throws Exception {
    try (var ward = ward()) {
      String past = pastStay(ward);
      assertThat(filesOfTheFirstPatient(ward.settle().state, past)).isNotEmpty();

      assertThat(Cli.run("stays", "delete", past, "--state", ward.state).exitCode()).isZero();

      assertThat(ward.run("stays").findValuesAsText("stay_id"))
          .doesNotContain(past)
          .contains(ward.stay().id());
      assertThat(ward.run("alarms", "--audit").findValuesAsText("what"))
          .contains("the stay " + past);
      assertThat(filesOfTheFirstPatient(ward.state, past)).isEmpty();
    }
  }

  private static List<Path> filesOfTheFirstPatient(Path state, String stayId) throws IOException {
    var found = new ArrayList<Path>();
    try (Stream<Path> files = Files.walk(state)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        String content = Files.readString(file, StandardCharsets.ISO_8859_1);
        if (file.toString().contains(stayId)
            || content.contains("secret")
            || content.contains("first-patient")) {
          found.add(file);
        }
      }
    }
    return found;
  }

  @Test
  void anAcknowledgedLossOfSignalRingsAfreshForTheNextPatient() throws Exception {
    try (var ward = ward()) {
      Alarm first = Hubs.caused(ward.calm(10).silent(5).hub, Cause.NO_SIGNAL).get(0);
      ward.api.post("api/alarms/" + first.alarmId() + "/acknowledge", "");

      ward.api.post(ward.path() + "/admit", "");

      assertThat(Hubs.caused(ward.hub, Cause.NO_SIGNAL))
          .singleElement()
          .matches(alarm -> alarm.ringing() && ward.stay().id().equals(alarm.stayId()));
    }
  }

  @Test
  void notesOfOneMomentKeepTheOrderInWhichTheyWereWritten() throws Exception {
    try (var ward = ward()) {
      String at = ward.calm(10).clock.now().minusSeconds(5).toString();
      List<String> texts = List.of("one", "two", "three", "four", "five", "six");
      for (String text : texts) {
        ward.api.post(ward.path() + "/notes", "{'text':'" + text + "','at':'" + at + "'}");
      }

      assertThat(ward.restart(Duration.ZERO).report().get("notes").findValuesAsText("text"))
          .isEqualTo(texts);
    }
  }

  @Test
  void standbyHoldsThroughARestartAndStillEndsOnTime() throws Exception {
    try (var ward = ward()) {
      ward.calm(10).api.post(ward.path() + "/standby", "{'duration_s':60}");

      JsonNode bed = ward.restart(Duration.ofSeconds(20)).api.get(ward.path());

      assertThat(List.of(bed.get("state").asText(), bed.get("standby_left_s").asText()))
          .containsExactly("standby", "40.0");
      assertThat(ward.calm(50).api.get(ward.path()).get("state").asText()).isEqualTo("monitoring");
    }
  }

  @Test
  void aRenamedBedIsToldOfAndKeepsItsPatientWhenItSaysWhatItWas() throws Exception {
    Path state = scratch.resolve("state");
    String id;
    try (var ward = ward()) {
      ward.api.post(ward.path() + "/admit", "{'patient_id':'4711'}");
      ward.api.post(ward.path() + "/controls", "{'sensitivity':'high'}");
      id = ward.calm(10).seizure(20).stayId();
      ward.bed = "ICU-4";
      assertThat(ward.restart(Duration.ZERO).calm(5).notices())
          .singleElement()
          .asString()
          .contains(id, "4711", "was: bed-1");
    }
    new EdfBuilder(10).signals(256, List.of("F7-T7", "F8-T8")).write(scratch.resolve("calm.edf"));
    Path file =
        Files.writeString(
            scratch.resolve("ward.yaml"),
            "beds:\n- {bed: ICU-4, was: bed-1, source: calm.edf, speed: max}\n");

    Cli renamed = Cli.run("ward", file, "--state", state, "--http", "off", "--json");

    assertThat(renamed.err()).contains("ICU-4: Resuming the stay of patient 4711");
    assertThat(renamed.events("monitor.started").get(0).get("stay_id").asText()).isEqualTo(id);
    assertThat(Cli.run("alarms", "--state", state, "--bed", "ICU-4").out())
        .contains("NOT ACKNOWLEDGED");
  }
}
