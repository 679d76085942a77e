package org.ictus.internal.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ictus.internal.app.Rig.BED_PATH;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.ictus.internal.alarm.Alarm;
import org.ictus.internal.alarm.Cause;
import org.ictus.internal.common.SafeFiles;
import org.ictus.internal.dataset.DataSets;
import org.ictus.internal.dataset.LabelledRecording;
import org.ictus.internal.detect.ModelFile;
import org.ictus.internal.detect.Models;
import org.ictus.internal.detect.Sensitivity;
import org.ictus.internal.device.synthetic.SyntheticEeg;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.eeg.LabelledEvent;
import org.ictus.internal.eeg.Mode;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.stay.Controls;
import org.ictus.internal.testing.Cli;
import org.ictus.internal.testing.Eventually;
import org.ictus.internal.testing.Hubs;
import org.ictus.internal.testing.Signals;
import org.ictus.internal.train.Adaptation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LearningTest {
  private static final StreamLayout LAYOUT = SyntheticEeg.LAYOUT;

  @TempDir Path state;
  @TempDir Path exports;

  private static void review(Rig rig, List<Alarm> alarms, String verdict) {
    assertThat(alarms).isNotEmpty();
    alarms.forEach(alarm -> rig.api.post(Rig.verdictOn(alarm), "{'verdict':'" + verdict + "'}"));
  }

  /** Noise, and for a while the sharp pulses that a pump puts into every electrode. */
  private static double[] pump(long seed, double pulsesHz, double microvolts) {
    var random = new Random(seed);
    int channels = LAYOUT.channelCount();
    var signal = new double[channels * (int) (120 * LAYOUT.rateHz())];
    var noise = new double[channels];
    for (int i = 0; i < signal.length; i++) {
      int channel = i % channels;
      int sample = i / channels;
      double seconds = sample / LAYOUT.rateHz();
      double phase = (pulsesHz * seconds + 0.3 * Math.sin(seconds)) % 1;
      double pulse =
          Math.exp(-Math.pow((phase - 0.5) / 0.06, 2)) + 0.4 * Math.sin(2 * Math.PI * phase);
      noise[channel] = 0.95 * noise[channel] + 4 * random.nextGaussian();
      signal[i] = noise[channel] + (seconds > 60 && seconds < 85 ? microvolts * pulse : 0);
    }
    return signal;
  }

  @Test
  void anArtefactMarkedFalseNoLongerAlarmsButASeizureDoes() throws Exception {
    try (var rig = new Rig(state)) {
      assertThat(rig.play(LAYOUT, pump(2, 2.8, 170))).as("before learning").isNotEmpty();
      review(rig, rig.play(LAYOUT, pump(1, 3, 150)), "false");

      rig.learn();
      rig.api.post(BED_PATH + "/model", "{'use':'learned'}");

      assertThat(rig.play(LAYOUT, pump(2, 2.8, 170))).isEmpty();
      assertThat(rig.play(LAYOUT, Rig.DEMO)).isNotEmpty();
      rig.api.post(BED_PATH + "/model", "{'use':'previous'}");
      assertThat(rig.play(LAYOUT, pump(2, 2.8, 170))).as("after switching back").isNotEmpty();
    }
  }

  @Test
  void learningASecondTimeIsComparedWithTheModelInUse() throws Exception {
    try (var rig = new Rig(state)) {
      review(rig, rig.play(LAYOUT, pump(1, 3, 150)), "false");
      rig.learn();
      review(rig, rig.play(LAYOUT, pump(2, 2.8, 170)), "false");
      rig.api.post(BED_PATH + "/model", "{'use':'learned'}");
      review(rig, rig.play(LAYOUT, Rig.DEMO), "seizure");

      JsonNode before = rig.learn().at("/comparison/before");

      assertThat(before.get("caught").asInt()).isOne();
      assertThat(before.get("false_starts").asInt())
          .as("the base model rang for both pumps")
          .isZero();
      JsonNode switched = rig.api.post(BED_PATH + "/model", "{'use':'base'}").get("model");
      assertThat(switched.get("learning").asText()).isEqualTo("ready");
      assertThat(switched.get("comparison").isNull()).as("it was with another model").isTrue();
    }
  }

  @Test
  void aRestartKeepsTheReviewsTheControlsAndTheChosenModel() throws Exception {
    String personal;
    try (var rig = new Rig(state)) {
      review(rig, rig.play(LAYOUT, Rig.DEMO), "seizure");
      assertThat(rig.learn().get("comparison").isNull())
          .as("one clip is too little to tell")
          .isTrue();
      rig.api.post(BED_PATH + "/model", "{'use':'learned'}");
      rig.api.post(BED_PATH + "/controls", "{'sensitivity':'low','leave_out':['F7-T7']}");
      personal = ModelFile.hash(rig.bed().patient().model());
      assertThat(personal).isNotEqualTo(ModelFile.hash(Models.resolve(Models.SCALP)));
    }
    try (var rig = new Rig(state)) {
      assertThat(ModelFile.hash(rig.bed().patient().model())).isEqualTo(personal);
      assertThat(rig.api.get("api/audit").findValuesAsText("type"))
          .as("a restart changes no model")
          .containsOnlyOnce("model.changed");
      assertThat(rig.bed().patient().controls())
          .isEqualTo(new Controls(Sensitivity.LOW, List.of("F7-T7")));
      assertThat(rig.seizures())
          .isNotEmpty()
          .allMatch(alarm -> rig.shown(alarm).get("verdict").asText().equals("seizure"));
      assertThat(rig.learn().get("message").asText()).contains("1 seizure");
      assertThat(
              rig.api.post(BED_PATH + "/model", "{'use':'previous'}").at("/model/in_use").asText())
          .isEqualTo("base");
    }
  }

  @Test
  void learningAndSwitchingLoseNoSampleOfALiveStream() throws Exception {
    try (var rig = new Rig(state, Mode.LIVE, Models.resolve(Models.SCALP), "0", null, Rig.BED)) {
      review(rig, rig.play(LAYOUT, Rig.DEMO), "seizure");

      // A ring hides a short stall, so demand samples analysed in the very middle of training.
      Eventually.holds(
          () -> {
            rig.api.post(BED_PATH + "/learn", "");
            assertThat(isTraining()).isTrue();
            rig.feed(0, LAYOUT, Rig.DEMO, 0, 2);
            assertThat(isTraining()).as("training, once the samples are analysed").isTrue();
          });
      rig.learn();
      long windows = rig.bed().status().windows();
      rig.api.post(BED_PATH + "/model", "{'use':'learned'}");
      rig.feed(0, LAYOUT, Rig.DEMO, 0, 30);

      double hopSeconds = Models.resolve(Models.SCALP).conditioning().hopSeconds();
      assertThat(rig.bed().status().windows() - windows).isEqualTo(Math.round(30 / hopSeconds));
    }
  }

  private static boolean isTraining() {
    return Thread.getAllStackTraces().values().stream()
        .flatMap(Stream::of)
        .anyMatch(frame -> frame.getClassName().equals(Adaptation.class.getName()));
  }

  @Test
  void aLearnedModelAwaitsItsSwitchThroughARestartAndADamagedOneIsAnAlarm() throws Exception {
    try (var rig = new Rig(state)) {
      review(rig, rig.play(LAYOUT, Rig.DEMO), "seizure");
      rig.learn();
    }
    try (var rig = new Rig(state)) {
      assertThat(rig.api.get(BED_PATH).at("/model/learning").asText()).isEqualTo("ready");
      assertThat(
              rig.api.post(BED_PATH + "/model", "{'use':'learned'}").at("/model/in_use").asText())
          .isEqualTo("personal");
      SafeFiles.replace(state.resolve(rig.station().stay().settings().model()), "damaged");
    }
    try (var rig = new Rig(state)) {
      assertThat(Hubs.caused(rig.hub, Cause.STORAGE))
          .singleElement()
          .matches(alarm -> alarm.message().contains("not restored"));
      assertThat(rig.play(LAYOUT, Rig.DEMO)).isNotEmpty();
    }
  }

  @Test
  void nothingOfTheLastPatientReachesTheNextOnesPageModelOrExport() throws Exception {
    try (var rig = new Rig(state)) {
      List<Alarm> alarms = rig.play(LAYOUT, Rig.DEMO);
      review(rig, alarms, "false");
      rig.learn();
      rig.api.post(BED_PATH + "/model", "{'use':'learned'}");
      rig.api.post(BED_PATH + "/controls", "{'sensitivity':'high'}");
      rig.demo(0, 40); // The change comes in the middle of a seizure, and of learning.
      rig.api.post(BED_PATH + "/learn", "");
      JsonNode before = rig.api.get("page/beds/" + Rig.BED);
      assertThat(before.findValuesAsText("kind")).contains("seizure");
      assertThat(before.has("traces")).isTrue();
      rig.api.post(BED_PATH + "/admit", "");

      JsonNode page = rig.api.get("page/beds/" + Rig.BED);
      assertThat(page.findValuesAsText("kind")).doesNotContain("seizure");
      assertThat(page.has("traces")).isFalse();
      assertThat(page.requiredAt("/scores/score")).isEmpty();
      assertThat(page.requiredAt("/bed/burden").asDouble()).isZero();
      assertThat(rig.api.send("GET", "api/alarms/" + alarms.get(0).alarmId(), "").statusCode())
          .isEqualTo(404);
      assertThat(rig.api.send("POST", BED_PATH + "/learn", "").statusCode()).isEqualTo(400);
      assertThat(export("none").get("subjects")).isEmpty();

      rig.feed(0, LAYOUT, Rig.DEMO, 0, SyntheticEeg.SECONDS);
      assertFresh(rig);
      review(rig, rig.seizures(), "seizure");
      assertThat(rig.learn().get("message").asText()).contains("1 seizure and 0 false alarms");
    }
    try (var rig = new Rig(state)) {
      assertThat(rig.api.get(BED_PATH).at("/model/in_use").asText()).isEqualTo("base");
      assertThat(rig.seizures()).hasSize(1);
    }
    assertThat(export("present").get("subjects"))
        .singleElement()
        .matches(s -> s.get("duration_s").asDouble() == SyntheticEeg.SECONDS);
    assertThat(export("all", "--earlier-patients").findValuesAsText("subject"))
        .hasSize(2)
        .doesNotHaveDuplicates();
  }

  private static void assertFresh(Rig rig) {
    assertThat(ModelFile.hash(rig.bed().patient().model()))
        .isEqualTo(ModelFile.hash(Models.resolve(Models.SCALP)));
    assertThat(rig.bed().patient().controls().sensitivity()).isEqualTo(Sensitivity.NORMAL);
    for (String use : List.of("learned", "previous")) {
      assertThat(
              rig.api.send("POST", BED_PATH + "/model", "{\"use\":\"" + use + "\"}").statusCode())
          .isEqualTo(400);
    }
  }

  private JsonNode export(String folder, Object... more) {
    return Cli.run(
            Stream.concat(
                    Stream.of(
                        "alarms", "--state", state, "--json", "--export", exports.resolve(folder)),
                    Stream.of(more))
                .toArray())
        .json();
  }

  @Test
  void backgroundIsLearnedOnlyOnceAPersonHasPassedIt() throws Exception {
    try (var rig = new Rig(state)) {
      review(rig, rig.play(LAYOUT, Rig.DEMO), "seizure");
      rig.play(LAYOUT, Signals.noise(1, LAYOUT.channelCount(), 400 * 256));
      assertThat(export("judged").at("/subjects/0/duration_s").asDouble())
          .isEqualTo(SyntheticEeg.SECONDS);

      for (int page = 200; page < 300; page += 50) {
        rig.api.post(
            BED_PATH + "/passed",
            "{'from':'%s','to':'%s'}".formatted(rig.at(page), rig.at(page + 50)));
      }
    }
    try (var rig = new Rig(state)) {
      assertThat(export("passed").at("/subjects/0/duration_s").asDouble())
          .isEqualTo(SyntheticEeg.SECONDS + 100);
      assertThat(rig.api.get(BED_PATH + "/stay").findValuesAsText("kind"))
          .containsOnlyOnce("passed");
      assertThat(rig.api.get("api/audit").toString()).contains("passed 100 s of background");
      assertThat(rig.learn().get("message").asText()).contains("2.9 min");
    }
  }

  @Test
  void theExportHoldsTheSamplesAndOnlyReviewedLabelsAndTrains() throws Exception {
    try (var rig = new Rig(state)) {
      assertThat(rig.play(LAYOUT, SyntheticEeg.generate(2))).as("left unreviewed").isNotEmpty();
      Alarm alarm = rig.play(LAYOUT, Rig.DEMO).get(0);
      rig.api.post(
          Rig.verdictOn(alarm), "{'verdict':'seizure'," + rig.api.edges(BED_PATH, 89, 121) + "}");
    }
    export("out");
    Path out = exports.resolve("out");

    List<LabelledRecording> recordings =
        DataSets.discover(List.of(out), InputOverrides.NONE).recordings();
    assertThat(recordings)
        .flatExtracting(LabelledRecording::seizures)
        .containsExactly(LabelledEvent.seizure(14, 32));
    double[] exported = Patient.samples(recordings.get(recordings.size() - 1).recording());
    assertThat(exported).containsExactly(Rig.DEMO, within(0.1));
    assertThat(
            Cli.run("train", out, "--adapt", "scalp", "--out", exports.resolve("model")).exitCode())
        .isZero();
    assertThat(Cli.run("alarms", "--state", state, "--export", out).err())
        .contains("not an empty folder");
  }
}
