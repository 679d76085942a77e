package org.ictus.internal.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.ictus.internal.detect.Model;
import org.ictus.internal.detect.Models;
import org.ictus.internal.eeg.Mode;
import org.ictus.internal.testing.Patterns;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A seizure that is under way when the monitor starts is judged against the EEG before it. */
class CarriedBaselineTest {
  private static final Model MODEL = Models.resolve(Models.SCALP);
  private static final int RESTART_SECONDS = 65;

  @TempDir Path state;

  private final org.ictus.internal.testing.Patient patient =
      new org.ictus.internal.testing.Patient(1, 128, 80, List.of("C3-P3", "C4-P4"))
          .seizure(RESTART_SECONDS, 80, Patterns.rhythm(5, 60, 0.2));

  /** The score 6 s after a start in the seizure. */
  private double scoreAfterStart(Path folder, Mode mode) throws InterruptedException {
    try (var rig = new Rig(folder, mode, MODEL, "0", null, Rig.BED)) {
      rig.begin(0, patient.layout());
      rig.feed(0, patient.layout(), patient.microvolts(), RESTART_SECONDS, RESTART_SECONDS + 6);
      assertThat(rig.api.get(Rig.BED_PATH).get("untested").toString())
          .contains("fewer than 8 channels");
      assertThat(rig.station().stay().untested()).containsExactly("fewer than 8 channels");
      return rig.bed().status().score();
    }
  }

  private Path afterQuietMinute(Mode mode) throws InterruptedException {
    Path folder = state.resolve("kept");
    try (var rig = new Rig(folder, mode, MODEL, "off", null, Rig.BED)) {
      rig.begin(0, patient.layout());
      rig.feed(0, patient.layout(), patient.microvolts(), 0, RESTART_SECONDS);
    }
    return folder;
  }

  private static Path baselineFile(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(file -> file.endsWith("baselines.json")).findFirst().orElseThrow();
    }
  }

  @Test
  void aLiveBedStartsFromItsLastBaseline() throws InterruptedException {
    assertThat(scoreAfterStart(afterQuietMinute(Mode.LIVE), Mode.LIVE))
        .isGreaterThan(scoreAfterStart(state.resolve("new"), Mode.LIVE) + 0.1);
  }

  @Test
  void aReplayGivesTheSameScoresEachTime() throws InterruptedException {
    assertThat(scoreAfterStart(afterQuietMinute(Mode.REPLAY), Mode.REPLAY))
        .isEqualTo(scoreAfterStart(state.resolve("new"), Mode.REPLAY));
  }

  @ParameterizedTest
  @CsvSource({
    "'\"at\":[^,]+', '\"at\":5'",
    "'\"sender\":\"test', '\"sender\":\"other'",
    "'\"levels\".*', ''"
  })
  void anOldAForeignOrADamagedBaselineIsPassedOver(String pattern, String replacement)
      throws Exception {
    Path folder = afterQuietMinute(Mode.LIVE);
    Path file = baselineFile(folder);
    Files.writeString(file, Files.readString(file).replaceFirst(pattern, replacement));

    assertThat(scoreAfterStart(folder, Mode.LIVE))
        .isEqualTo(scoreAfterStart(state.resolve("new"), Mode.LIVE));
  }
}
