package org.ictus.internal.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.ictus.internal.alarm.Alarm;
import org.ictus.internal.dataset.DataSets;
import org.ictus.internal.dataset.LabelledRecording;
import org.ictus.internal.detect.Sensitivity;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.eeg.LabelledEvent;
import org.ictus.internal.reading.ReviewExport;
import org.ictus.internal.reading.Shelf;
import org.ictus.internal.stay.Controls;
import org.ictus.internal.testing.Cli;
import org.ictus.internal.testing.Copies;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A state folder of format 1 must open for ever. Its EEG is a synthetic sawtooth. */
class StateCompatibilityTest {
  private static final Path FIXTURE = Path.of("src/test/resources/compatibility/v1/state");

  @TempDir Path scratch;
  private Path state;

  @BeforeEach
  void copyFixture() throws IOException {
    state = Copies.of(FIXTURE, scratch.resolve("state"));
  }

  @Test
  void aMonitorTakesUpItsAlarmsClipsAndSettings() {
    try (var rig = new Rig(state)) {
      assertThat(rig.hub.alarms())
          .filteredOn(Alarm::ringing)
          .extracting(Alarm::alarmId)
          .containsExactly("ignored");
      assertThat(rig.api.get("api/alarms/reviewed").get("verdict").asText()).isEqualTo("seizure");
      assertThat(rig.bed().patient().controls())
          .isEqualTo(new Controls(Sensitivity.HIGH, List.of("C4")));
      assertThat(rig.api.get(Rig.BED_PATH + "/eeg").at("/scores/score")).hasToString("[null,1.5]");
    }
  }

  @Test
  void itsEventsStillAwaitTheirReceiver() {
    JsonNode first = Cli.run("alarms", "--state", state, "--events", "--json").json().get(0);

    assertThat(first.at("/data/onset_s").asDouble()).isEqualTo(10);
    assertThat(first.get("deliveries").valueStream().map(JsonNode::asText))
        .containsExactly("pending");
  }

  @Test
  void itsReviewedEegExportsWhole() {
    Path out = scratch.resolve("out");
    ReviewExport.write(new Shelf(state).chosen(Rig.BED, null), out);

    LabelledRecording exported =
        DataSets.discover(List.of(out), InputOverrides.NONE).recordings().get(0);
    var sawtooth = new double[4_000];
    Arrays.setAll(sawtooth, i -> i / 2 % 100 * (i % 2 == 0 ? 1 : -1));
    assertThat(exported.seizures()).containsExactly(LabelledEvent.seizure(9, 7));
    assertThat(Patient.samples(exported.recording())).containsExactly(sawtooth, within(0.1));
  }
}
