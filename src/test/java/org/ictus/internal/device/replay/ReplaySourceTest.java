package org.ictus.internal.device.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.device.Profile;
import org.ictus.internal.device.Profiles;
import org.ictus.internal.device.Received;
import org.ictus.internal.eeg.Channel;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.eeg.LabelledEvent;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.recording.Recordings;
import org.ictus.internal.testing.EdfBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplaySourceTest {
  @TempDir Path folder;

  @Test
  void playsFilesInTurnWithTheirLabelsAndGaps() throws IOException {
    Path first =
        new EdfBuilder(4)
            .signals(250, List.of("C3", "ECG"))
            .pause(2, 3)
            .write(folder.resolve("a_eeg.edf"));
    Path second = new EdfBuilder(2).signals(256, List.of("C4")).write(folder.resolve("b_eeg.edf"));
    Files.writeString(folder.resolve("a_events.tsv"), "onset\tduration\teventType\n1\t2\tsz\n");

    try (Received received =
        play(Profile.NONE, Double.POSITIVE_INFINITY, first, second).awaitEnd()) {
      assertThat(received.count()).isEqualTo(1000 + 512);
      assertThat(received.gaps()).isEqualTo(Map.of(500L, 750L));
      assertThat(received.starts().get(0).seizures()).containsExactly(LabelledEvent.seizure(1, 2));
      assertThat(received.starts().get(0).notes()).anyMatch(note -> note.contains("ECG"));
      assertThat(received.starts().get(1).seizures()).isNull();
    }
  }

  @Test
  void neverRunsAheadOfItsPace() {
    Path file = new EdfBuilder(6).signals(250, List.of("C3")).write(folder.resolve("a.edf"));
    long start = System.nanoTime();

    play(Profile.NONE, 20, file).awaitEnd().close();

    assertThat(System.nanoTime() - start).isGreaterThanOrEqualTo(300_000_000L);
  }

  @Test
  void refusesABadFileBeforeTheFirstPlays() {
    Path good = new EdfBuilder(2).signals(250, List.of("C3")).write(folder.resolve("a.edf"));

    assertThatThrownBy(() -> play(Profile.NONE, 1, good, folder.resolve("absent.edf")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("absent.edf");
  }

  @Test
  void aProfileFillsOnlyWhatAFileLeavesOut() throws IOException {
    Path profile =
        Files.writeString(
            folder.resolve("p.yaml"),
            "version: 1\nrate_hz: 200\nelectrodes: [O1, O2]\nrails_microvolts: [-90, 90]");
    Path bare = Files.writeString(folder.resolve("a.csv"), "10.5,20\n-10.5,5\n".repeat(300));
    Path edf = new EdfBuilder(2).signals(250, List.of("C3", "C4")).write(folder.resolve("a.edf"));

    try (Received received =
        play(Profiles.resolve(profile.toString()), Double.POSITIVE_INFINITY, bare, edf)
            .awaitEnd()) {
      assertThat(received.starts().get(0).layout())
          .isEqualTo(
              new StreamLayout(
                  200, List.of(new Channel("O1", -90, 90), new Channel("O2", -90, 90))));
      assertThat(received.starts().get(1).layout())
          .isEqualTo(Recordings.open(edf, InputOverrides.NONE).layout());
    }
  }

  private static Received play(Profile profile, double speed, Path... files) {
    return new Received(ReplaySource.open(List.of(files), profile, InputOverrides.NONE, speed));
  }
}
