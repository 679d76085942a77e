package org.ictus.internal.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.ictus.internal.app.Rig.BED_PATH;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.internal.alarm.Alarm;
import org.ictus.internal.alarm.Cause;
import org.ictus.internal.common.Folders;
import org.ictus.internal.common.Period;
import org.ictus.internal.dataset.DataSets;
import org.ictus.internal.dataset.LabelledRecording;
import org.ictus.internal.dataset.labels.LabelFinder;
import org.ictus.internal.detect.Models;
import org.ictus.internal.device.StreamStart;
import org.ictus.internal.device.synthetic.SyntheticEeg;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.eeg.LabelledEvent;
import org.ictus.internal.eeg.Mode;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.reading.Reading;
import org.ictus.internal.reading.ReviewExport;
import org.ictus.internal.reading.Shelf;
import org.ictus.internal.recording.Recording;
import org.ictus.internal.recording.Recordings;
import org.ictus.internal.recording.contents.Annotation;
import org.ictus.internal.recording.contents.Format;
import org.ictus.internal.stay.store.Database;
import org.ictus.internal.testing.Cli;
import org.ictus.internal.testing.Hubs;
import org.ictus.internal.testing.Signals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A patient's stay, through a real bed and its API. */
class StayTest {
  private static final StreamLayout LAYOUT = SyntheticEeg.LAYOUT;
  private static final Instant EVENING = Instant.parse("2026-03-01T23:59:30Z");

  @TempDir Path state;
  @TempDir Path scratch;

  private static String at(double seconds) {
    return EVENING.plusMillis(Math.round(seconds * 1000)).toString();
  }

  private static void play(Rig rig, String sender, double toSeconds) throws InterruptedException {
    rig.begin(0, new StreamStart("test", LAYOUT, List.of(), null, sender, EVENING));
    rig.feed(0, LAYOUT, Rig.DEMO, 0, toSeconds);
  }

  private static List<JsonNode> marks(Rig rig, String kind) {
    return rig.api
        .get(BED_PATH + "/stay")
        .get("marks")
        .valueStream()
        .filter(mark -> mark.get("kind").asText().equals(kind))
        .toList();
  }

  private List<LabelledRecording> export() {
    ReviewExport.write(stays(), scratch.resolve("out"));
    return DataSets.discover(List.of(scratch.resolve("out")), InputOverrides.NONE).recordings();
  }

  private List<Reading> stays() {
    return new Shelf(state).chosen(Rig.BED, null);
  }

  private static String edges(double onsetSeconds, double endSeconds) {
    return "'onset_at':'%s','end_at':'%s'".formatted(at(onsetSeconds), at(endSeconds));
  }

  private Rig live() {
    return new Rig(state, Mode.LIVE, Models.resolve(Models.SCALP), "0", null, Rig.BED);
  }

  @Test
  void oneTimelineRunsThroughMidnightAndARestart() throws Exception {
    try (var rig = new Rig(state)) {
      play(rig, "a", 75);
      Alarm alarm = rig.seizures().get(0);
      assertThat(alarm.onsetAt()).isEqualTo(at(alarm.announced().orElseThrow().onsetS()));
    }
    try (var rig = new Rig(state)) {
      play(rig, "a", 75);

      Alarm second = rig.seizures().get(1);
      assertThat(second.onsetAt()).isEqualTo(at(75 + second.announced().orElseThrow().onsetS()));
      JsonNode traces =
          rig.api.get(BED_PATH + "/eeg?raw=true&from=" + at(70) + "&to=" + at(80)).get("traces");
      assertThat(traces.get("start_at").asText()).isEqualTo(at(70));
      for (int i = 0; i < 2560; i++) {
        assertThat(traces.at("/microvolts/1/" + i).asDouble())
            .isCloseTo(
                Rig.DEMO[(70 * 256 + i) % (75 * 256) * LAYOUT.channelCount() + 1], within(0.06));
      }
      JsonNode trends = rig.api.get(BED_PATH + "/trends");
      assertThat(trends.get("aeeg_left_high_uv")).hasSize(30);
      assertThat(trends.at("/aeeg_left_high_uv/6").asDouble())
          .as("in the seizure")
          .isGreaterThan(2 * trends.at("/aeeg_left_high_uv/1").asDouble());
      assertThat(trends.get("unwatched").findValuesAsText("from_at"))
          .as("a first window covers its own time")
          .isEmpty();
      assertThat(trends.get("burden").findValuesAsText("to_at")).endsWith(at(150));
    }
  }

  @Test
  void correctedTimesShowInTheApiAndTheListAndAnEndMayGoAnywhere() throws Exception {
    try (var rig = new Rig(state)) {
      play(rig, "a", 75);
      rig.feed(0, LAYOUT, Signals.noise(1, LAYOUT.channelCount(), 256 * 90), 0, 90);

      JsonNode alarm =
          rig.api.post(
              Rig.verdictOn(rig.seizures().get(0)), "{'verdict':'seizure'," + edges(11, 160) + "}");

      assertThat(alarm.get("onset_at").asText()).isEqualTo(at(11));
      assertThat(alarm.get("duration_s").asDouble()).isEqualTo(149);
    }
    assertThat(Cli.run("alarms", "--state", state, "--csv").out())
        .contains(",seizure,,11,", ",149,", at(11));
    assertThat(export().get(0).seizures()).containsExactly(LabelledEvent.seizure(11, 149));
  }

  @Test
  void aCorrectionMadeDuringTheSeizureOutlastsItsEnd() throws Exception {
    try (var rig = new Rig(state)) {
      play(rig, "a", 40);
      rig.api.post(
          Rig.verdictOn(rig.seizures().get(0)), "{'verdict':'seizure'," + edges(5, 35) + "}");
      rig.feed(0, LAYOUT, Rig.DEMO, 40, 75);

      assertThat(rig.seizures())
          .map(rig::shown)
          .extracting(
              alarm -> alarm.get("onset_s").asDouble(), alarm -> alarm.get("duration_s").asDouble())
          .containsExactly(tuple(5.0, 30.0));
    }
  }

  @Test
  void aMissedSeizureIsNoAlarmIsSavedOnceAndCanBeRemoved() throws Exception {
    try (var rig = new Rig(state)) {
      play(rig, "a", 75);
      String body = "{'onset_at':'" + at(2) + "','end_at':'" + at(8) + "'}";

      var clicks =
          Stream.generate(
                  () ->
                      CompletableFuture.supplyAsync(
                          () -> rig.api.post(BED_PATH + "/missed-seizure", body),
                          task -> new Thread(task).start()))
              .limit(2)
              .toList();

      JsonNode missed = clicks.get(0).join();
      assertThat(clicks.get(1).join().get("id")).isEqualTo(missed.get("id"));
      assertThat(marks(rig, "missed"))
          .singleElement()
          .matches(mark -> mark.get("onset_at").asText().equals(at(2)));
      assertThat(rig.api.get("api/alarms").findValuesAsText("kind")).containsExactly("seizure");
      rig.api.post(BED_PATH + "/marks/" + missed.get("id").asText() + "/remove", "");
    }
    try (var rig = new Rig(state)) {
      assertThat(marks(rig, "missed")).isEmpty();
      assertThat(Cli.run("alarms", "--state", state).out())
          .contains("seizure")
          .doesNotContain("missed");
      assertThat(rig.api.send("POST", BED_PATH + "/learn", "").statusCode()).isEqualTo(400);
    }
  }

  @Test
  void anElectrodeThatIsLeftOutIsMissingForJustThatTimeAndTwoScreensBothHold() throws Exception {
    try (var rig = new Rig(state)) {
      play(rig, "a", 5);
      rig.api.post(BED_PATH + "/controls", "{'leave_out':['" + LAYOUT.labels().get(0) + "']}");
      assertThat(
              rig.api
                  .post(BED_PATH + "/controls", "{'leave_out':['" + LAYOUT.labels().get(1) + "']}")
                  .get("excluded_channels"))
          .hasSize(2);
      rig.feed(0, LAYOUT, Rig.DEMO, 5, 8);
      rig.api.post(BED_PATH + "/controls", "{'put_back':['" + LAYOUT.labels().get(0) + "']}");
      rig.feed(0, LAYOUT, Rig.DEMO, 8, 30);
      rig.api.post(BED_PATH + "/controls", "{'put_back':['" + LAYOUT.labels().get(1) + "']}");
      rig.feed(0, LAYOUT, Rig.DEMO, 30, 75);
      rig.api.post(BED_PATH + "/missed-seizure", "{" + edges(0, 75) + "}");
    }

    double[] samples = Patient.samples(export().get(0).recording());

    int channels = LAYOUT.channelCount();
    assertThat(samples).hasSameSizeAs(Rig.DEMO);
    assertThat(
            IntStream.range(0, samples.length)
                .filter(
                    i -> {
                      int second = i / channels / 256;
                      return Double.isNaN(samples[i])
                          != (second >= 5
                              && second < new int[] {8, 30, 0}[Math.min(2, i % channels)]);
                    }))
        .isEmpty();
  }

  @Test
  void afterACrashInASeizureItsEegIsThereAndTheBurdenGoesOn() throws Exception {
    Path crashed = scratch.resolve("crashed");
    double onset;
    try (var rig = new Rig(state)) {
      play(rig, "a", 42);
      onset = rig.seizures().get(0).announced().orElseThrow().onsetS();
      rig.api.post(BED_PATH + "/notes", "{'text':'Jerking'}");
      assertThat(Cli.run("backup", "--state", state, "--to", crashed).exitCode()).isZero();
    }
    try (var rig = new Rig(crashed)) {
      JsonNode bed = rig.api.get(BED_PATH);
      assertThat(bed.get("burden").asDouble()).isCloseTo((42 - onset) / 3600, within(1e-4));
      assertThat(bed.get("seizures").asInt()).isOne();
      assertThat(marks(rig, "note"))
          .singleElement()
          .matches(note -> note.get("text").asText().equals("Jerking"));

      JsonNode alarm = rig.api.post(Rig.verdictOn(rig.seizures().get(0)), "{'verdict':'seizure'}");

      assertThat(alarm.get("duration_s").asDouble()).isEqualTo(42 - onset);
    }
  }

  @Test
  void aDamagedJournalCostsNoStayAndNoVerdict() throws Exception {
    try (var rig = new Rig(state)) {
      rig.api.post(BED_PATH + "/admit", "{'patient_id':'4711'}");
      play(rig, "a", 75);
      rig.api.post(
          Rig.verdictOn(rig.seizures().get(0)), "{'verdict':'seizure'," + edges(15, 45) + "}");
    }
    Files.writeString(state.resolve(Database.FILE_NAME), "x".repeat(5000));
    try (var rig = new Rig(state)) {
      assertThat(rig.api.get(BED_PATH).at("/stay/patient_id").asText()).isEqualTo("4711");
    }
    assertThat(export().get(0).seizures()).containsExactly(LabelledEvent.seizure(15, 30));
  }

  @Test
  void aDamagedStayIsLeftWithAnAlarmAndHidesNoOther() throws Exception {
    try (var rig = new Rig(state)) {
      play(rig, "a", 3);
    }
    try (Database database = Database.write(state)) {
      database.execute("UPDATE stays SET stay = json_set(stay, '$.version', 99)");
    }
    try (var rig = new Rig(state)) {
      play(rig, "a", 5);
      assertThat(Hubs.caused(rig.hub, Cause.STORAGE))
          .singleElement()
          .matches(alarm -> alarm.message().contains("later Ictus"));
    }
    assertThat(stays())
        .extracting(stay -> stay.kept().period().orElseThrow().seconds())
        .containsExactly(5.0);
  }

  @Test
  void admittingTheSamePatientAgainKeepsTheStay() throws Exception {
    try (var rig = new Rig(state)) {
      rig.api.post(BED_PATH + "/admit", "{'patient_id':'4711'}");
      play(rig, "a", 40);

      assertThat(rig.api.post(BED_PATH + "/admit", "{'patient_id':'4711'}").get("seizures").asInt())
          .isOne();
    }
  }

  private void dischargeInASeizure() throws InterruptedException {
    try (var rig = new Rig(state)) {
      rig.api.post(BED_PATH + "/admit", "{'patient_id':'4711'}");
      play(rig, "a", 40);
      assertThat(rig.seizures()).singleElement().matches(Alarm::ringing);
      assertThat(rig.api.post(BED_PATH + "/discharge", "").get("state").asText())
          .isEqualTo("empty");
    }
  }

  @Test
  void aDischargedBedIsSilentAndHealthyAlsoAfterARestart() throws Exception {
    dischargeInASeizure();
    assertThat(Cli.run("alarms", "--state", state).out())
        .contains(" acknowledged")
        .doesNotContain("NOT ACK");

    try (var rig = new Rig(state)) {
      play(rig, "a", 40);

      assertThat(rig.api.get(BED_PATH).get("state").asText()).isEqualTo("empty");
      assertThat(rig.api.get("healthz").get("blind_beds")).isEmpty();
      assertThat(rig.hub.alarms()).isEmpty();
    }
    assertThat(Cli.run("alarms", "--state", state, "--events").out())
        .containsOnlyOnce("discharged");
  }

  @Test
  void theNextPatientStartsAtZeroWhateverCameWhileTheBedWasEmpty() throws Exception {
    dischargeInASeizure();

    try (var rig = new Rig(state)) {
      play(rig, "a", 10);
      JsonNode bed = rig.api.post(BED_PATH + "/admit", "");

      assertThat(Stream.of("seizures", "samples", "windows").map(count -> bed.get(count).asInt()))
          .containsOnly(0);
      assertThat(rig.api.get(BED_PATH + "/stay").get("from_at").isNull()).isTrue();
      rig.feed(0, LAYOUT, Rig.DEMO, 0, 10);
      assertThat(rig.api.get(BED_PATH).get("windows").asInt()).isPositive();
    }
    assertThat(stays()).extracting(Reading::patientId).containsExactly("4711", null);
  }

  @Test
  void aRestartSaysWhoseStayItIsAndAsksOnlyWhenTheSenderDiffers() throws Exception {
    try (var rig = live()) {
      rig.api.post(BED_PATH + "/admit", "{'patient_id':'4711'}");
      play(rig, "serial:one", 3);
    }
    try (var rig = live()) {
      play(rig, "serial:one", 3);
      assertThat(rig.notices()).singleElement().asString().contains("4711");
      assertThat(Hubs.caused(rig.hub, Cause.IDENTITY)).isEmpty();
    }
    for (int restart = 0; restart < 2; restart++) {
      try (var rig = live()) {
        play(rig, "serial:two", 3);
        assertThat(rig.api.get(BED_PATH).at("/stay/doubt").asText())
            .contains("serial:one", "serial:two");
        assertThat(Hubs.caused(rig.hub, Cause.IDENTITY)).filteredOn(Alarm::ringing).hasSize(1);
        if (restart == 1) {
          assertThat(rig.api.post(BED_PATH + "/accept-sender", "").at("/stay/doubt").isNull())
              .isTrue();
          assertThat(Hubs.caused(rig.hub, Cause.IDENTITY)).noneMatch(Alarm::ringing);
        }
      }
    }
    assertThat(stays())
        .singleElement()
        .matches(stay -> "4711".equals(stay.patientId()) && stay.kept().streams().size() == 4);
  }

  @Test
  void anExportedSpanHasItsSamplesItsStartAndItsNotes() throws Exception {
    Path file = scratch.resolve("span.edf");
    try (var rig = new Rig(state)) {
      play(rig, "a", 75);
      rig.api.post(BED_PATH + "/notes", "{'at':'" + at(30) + "','text':'seizure'}");
      try (InputStream download =
          rig.api
              .uri(BED_PATH + "/export?from=" + at(20.5) + "&to=" + at(40.5))
              .toURL()
              .openStream()) {
        Files.copy(download, file);
      }
    }

    Recording span = Recordings.open(file, InputOverrides.NONE);

    assertThat(span.format()).isEqualTo(Format.EDF_PLUS_C);
    assertThat(span.start().atZone(ZoneId.systemDefault()).toInstant()).hasToString(at(20.5));
    int first = (20 * 256 + 128) * LAYOUT.channelCount();
    assertThat(Patient.samples(span))
        .containsExactly(
            Arrays.copyOfRange(Rig.DEMO, first, first + 20 * 256 * LAYOUT.channelCount()),
            within(0.02));
    assertThat(span.annotations())
        .extracting(Annotation::onsetSeconds, Annotation::text)
        .contains(tuple(9.5, "note: seizure"));
    assertThat(LabelFinder.beside(span)).as("nobody has confirmed a seizure").isNull();
  }

  @Test
  void aLiveBedWhoseSignalHasStoppedIsUnwatchedUpToNow() throws Exception {
    try (var rig = live()) {
      rig.begin(
          0, new StreamStart("test", LAYOUT, List.of(), null, "a", Instant.now().minusSeconds(40)));
      rig.feed(0, LAYOUT, Rig.DEMO, 0, 3);
      Instant asked = Instant.now().minusMillis(2);

      JsonNode unwatched = rig.api.get(BED_PATH + "/trends").get("unwatched");

      assertThat(Instant.parse(unwatched.get(unwatched.size() - 1).get("to_at").asText()))
          .isAfter(asked);
    }
    assertThat(stays().get(0).span().orElseThrow().seconds()).isGreaterThanOrEqualTo(40);
  }

  @Test
  void aStayWhoseFolderIsDeletedIsWrittenAgainWithItsPatientAndMarks() throws Exception {
    try (var rig = new Rig(state)) {
      rig.api.post(BED_PATH + "/admit", "{'patient_id':'4711'}");
      play(rig, "a", 10);
      rig.api.post(BED_PATH + "/notes", "{'text':'Before'}");
      Folders.delete(state.resolve("stays"));
      rig.feed(0, LAYOUT, Rig.DEMO, 10, 12);
    }

    Reading stay = stays().get(0);
    assertThat(stay.patientId()).isEqualTo("4711");
    assertThat(stay.marks()).extracting(mark -> mark.detail().text()).contains("Before");
    assertThat(stay.kept().eegPeriods()).extracting(Period::seconds).containsExactly(2.0);
  }
}
