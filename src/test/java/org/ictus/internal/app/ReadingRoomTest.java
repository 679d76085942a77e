package org.ictus.internal.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.internal.dataset.DataSets;
import org.ictus.internal.detect.Models;
import org.ictus.internal.detect.OperatingPoint;
import org.ictus.internal.device.synthetic.SyntheticEeg;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.eeg.LabelledEvent;
import org.ictus.internal.recording.Recordings;
import org.ictus.internal.testing.Api;
import org.ictus.internal.testing.EdfBuilder;
import org.ictus.internal.testing.Eventually;
import org.ictus.internal.web.SiteOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code review}, on a file and on a state folder. */
class ReadingRoomTest {
  @TempDir Path folder;

  private static ReadingRoom open(Path file) {
    return ReadingRoom.ofFile(
        Recordings.open(file, InputOverrides.NONE),
        any -> Models.resolve(Models.SCALP),
        OperatingPoint.NORMAL,
        SiteOptions.plain("0", null),
        warning -> {});
  }

  private static String bedPath(Api api) {
    return "api/beds/" + api.get("page/ward").at("/beds/0/id").asText();
  }

  private static List<JsonNode> marks(Api api, String kind) {
    Eventually.holds(
        () -> assertThat(api.get(bedPath(api) + "/stay").get("analysed_to_at").isNull()).isTrue());
    return api.get(bedPath(api) + "/stay")
        .get("marks")
        .valueStream()
        .filter(mark -> mark.get("kind").asText().equals(kind))
        .toList();
  }

  private Path demo() {
    var edf =
        new EdfBuilder((int) SyntheticEeg.SECONDS)
            .startTime("22.00.00")
            .annotation(3, Double.NaN, "Button");
    List<String> labels = SyntheticEeg.LAYOUT.labels();
    for (int c = 0; c < labels.size(); c++) {
      int channel = c;
      edf.signal(
          labels.get(c),
          256,
          IntStream.range(0, Rig.DEMO.length / labels.size())
              .mapToDouble(i -> Rig.DEMO[i * labels.size() + channel])
              .toArray());
    }
    return edf.signal("ECG", 128, seconds -> 500 * Math.sin(2 * Math.PI * 5 * seconds))
        .write(folder.resolve("night.edf"));
  }

  @Test
  void servesTheReportWithItsOwnStyles() {
    try (var room = open(demo())) {
      var api = new Api(room.address());
      assertThat(marks(api, "seizure")).hasSize(1);

      var report = api.send("GET", bedPath(api) + "/report", "");

      assertThat(report.body()).contains("night.edf", "Seizure 1, at 22:00", "Button");
      assertThat(report.headers().allValues("Content-Security-Policy"))
          .singleElement()
          .asString()
          .contains("style-src 'unsafe-inline'");
    }
  }

  private List<LabelledEvent> labels() {
    return DataSets.discover(List.of(folder), InputOverrides.NONE).recordings().get(0).seizures();
  }

  @Test
  void aFilesVerdictsAreLabelsAndAreThereWhenItIsOpenedAgain() {
    Path file = demo();
    try (var room = open(file)) {
      var api = new Api(room.address());
      String id = marks(api, "seizure").get(0).get("id").asText();
      assertThat(marks(api, "annotation"))
          .singleElement()
          .matches(mark -> mark.get("text").asText().equals("Button"));
      assertThat(folder.toFile().list()).as("reading writes nothing").containsExactly("night.edf");

      api.post(
          bedPath(api) + "/marks/" + id + "/review",
          "{'verdict':'seizure'," + api.edges(bedPath(api), 15, 45) + "}");
      api.post(bedPath(api) + "/missed-seizure", "{" + api.edges(bedPath(api), 60, 70) + "}");
    }
    assertThat(labels())
        .containsExactly(LabelledEvent.seizure(15, 30), LabelledEvent.seizure(60, 10));
    try (var room = open(file)) {
      var api = new Api(room.address());
      String id = marks(api, "seizure").get(0).get("id").asText();
      assertThat(marks(api, "missed")).hasSize(1);

      api.post(bedPath(api) + "/marks/" + id + "/review", "{'verdict':'false'}");
      api.post(
          bedPath(api) + "/marks/" + marks(api, "missed").get(0).get("id").asText() + "/remove",
          "");
    }
    assertThat(labels()).isEmpty();
    assertThat(folder.resolve("night_events.tsv.original")).doesNotExist();
  }

  @Test
  void labelsFromElsewhereKeepTheirTypeAndTheirFileIsKept() throws IOException {
    String theirs = "onset\tduration\teventType\n15\t30\tsz_foc\n50\t1\tblink\n";
    Files.writeString(folder.resolve("night_events.tsv"), theirs);
    try (var room = open(demo())) {
      var api = new Api(room.address());
      api.post(bedPath(api) + "/missed-seizure", "{" + api.edges(bedPath(api), 60, 70) + "}");
      api.post(bedPath(api) + "/missed-seizure", "{" + api.edges(bedPath(api), 1, 5) + "}");
    }

    assertThat(labels())
        .containsExactly(
            LabelledEvent.seizure(1, 4),
            new LabelledEvent(15, 30, "sz_foc"),
            LabelledEvent.seizure(60, 10));
    assertThat(folder.resolve("night_events.tsv.original")).hasContent(theirs);
  }

  @Test
  void aMontageIsInputOneMinusInputTwoWithTheEcgLast() {
    var edf = new EdfBuilder(30);
    EdfBuilder.TEN_TWENTY.forEach(
        label -> edf.signal(label, 200, seconds -> label.equals("F7") ? 10 * seconds : 5));
    try (var room =
        open(edf.signal("EKG", 100, seconds -> 700).write(folder.resolve("ramp.edf")))) {
      var api = new Api(room.address());

      JsonNode traces =
          api.get(
                  bedPath(api)
                      + "/eeg?from="
                      + api.at(bedPath(api), 20)
                      + "&montage=double_banana&high_pass_hz=0&low_pass_hz=0")
              .get("traces");

      assertThat(traces.get("labels").valueStream().map(JsonNode::asText))
          .hasSize(19)
          .startsWith("Fp1-F7", "F7-T7")
          .endsWith("EKG");
      assertThat(
              Stream.of(0, 1, 2, 18)
                  .mapToDouble(row -> traces.at("/microvolts/" + row + "/0").asDouble())
                  .toArray())
          .containsExactly(new double[] {-195, 195, 0, 700}, within(0.3));
    }
  }

  @Test
  void aPastStayTakesVerdictsButNotWhileItsMonitorRuns() throws Exception {
    String id;
    try (var rig = new Rig(folder)) {
      rig.demo(0, SyntheticEeg.SECONDS);
      id = rig.seizures().get(0).alarmId();
      rig.api.post(Rig.BED_PATH + "/notes", "{'text':'Awake'}");
      try (var room = ReadingRoom.ofStays(folder, null, null, SiteOptions.plain("0", null))) {
        var answer =
            new Api(room.address())
                .send("POST", Rig.BED_PATH + "/marks/" + id + "/review", "{\"verdict\":\"false\"}");
        assertThat(answer.body()).contains("A monitor is running");
      }
    }
    try (var room = ReadingRoom.ofStays(folder, Rig.BED, null, SiteOptions.plain("0", null))) {
      var api = new Api(room.address());
      assertThat(api.get("page/ward").get("open_alarms")).isEmpty();
      assertThat(
              api.get(Rig.BED_PATH + "/eeg?from=" + api.at(Rig.BED_PATH, 30))
                  .at("/traces/microvolts/0"))
          .hasSize(2560);
      api.post(
          Rig.BED_PATH + "/marks/" + id + "/review",
          "{'verdict':'seizure'," + api.edges(Rig.BED_PATH, 15, 45) + "}");
    }

    try (var rig = new Rig(folder)) {
      JsonNode alarm = rig.api.get("api/alarms/" + id);
      assertThat(
              Stream.of("verdict", "duration_s", "ringing").map(field -> alarm.get(field).asText()))
          .containsExactly("seizure", "30.0", "false");
      assertThat(rig.learn().get("message").asText()).contains("1 seizure");
    }
  }
}
