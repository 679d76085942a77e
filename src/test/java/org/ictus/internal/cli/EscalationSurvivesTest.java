package org.ictus.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.parallel.ExecutionMode.CONCURRENT;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.ictus.compatibility.Running;
import org.ictus.internal.device.synthetic.DemoRecording;
import org.ictus.internal.testing.Cli;
import org.ictus.internal.testing.Eventually;
import org.ictus.internal.testing.WebhookServer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;

/** {@code OutletsTest} holds the times exactly, on a manual clock. This kills a real process. */
class EscalationSurvivesTest {
  @TempDir Path folder;

  @Execution(CONCURRENT)
  @Test
  void afterAKillTheIgnoredSeizureIsEscalatedAndTheAnsweredOneIsNot() throws Exception {
    try (var nurse = new WebhookServer();
        var doctor = new WebhookServer()) {
      String answered;
      try (var killed = new Running(folder, "ward", ward("25", nurse, doctor, "1h"))) {
        Eventually.holds(() -> assertThat(nurse.accepted("seizure.started")).hasSize(2));
        answered = nurse.accepted("seizure.started").get(0).json().at("/data/alarm_id").asText();
        killed.api.post("api/alarms/" + answered + "/acknowledge", "");
        Eventually.holds(
            () ->
                assertThat(Cli.run("alarms", "--state", folder.resolve("state"), "--audit").out())
                    .contains("acknowledged"));
      }
      assertThat(doctor.requests()).isEmpty();

      // Shortened, so that the test need not guess how soon a busy machine can kill a process.
      Cli restarted =
          Cli.run(
              "ward",
              ward("1", nurse, doctor, "1s"),
              "--http",
              "off",
              "--duration",
              1.5,
              "--public-url",
              "https://eeg.example");

      assertThat(restarted.exitCode()).as(restarted.err()).isZero();
      WebhookServer.Request ignored = nurse.accepted("seizure.started").get(1);
      assertThat(doctor.accepted("seizure.started"))
          .extracting(request -> request.header("webhook-id"))
          .containsExactly(ignored.header("webhook-id"));
      assertThat(doctor.requests().get(0).json().get("link").asText())
          .isEqualTo("https://eeg.example/#alarm=" + ignored.json().at("/data/alarm_id").asText());
      assertThat(doctor.requests()).noneMatch(request -> request.body().contains(answered));
    }
  }

  /** The third bed keeps the ward running once the others have ended. */
  private Path ward(String speed, WebhookServer nurse, WebhookServer doctor, String after)
      throws IOException {
    if (Files.notExists(folder.resolve("synthetic-seizure_eeg.bdf"))) {
      DemoRecording.unpack(folder);
    }
    return Files.writeString(
        folder.resolve("ward.yaml"),
        """
        state: state
        defaults: {source: synthetic-seizure_eeg.bdf, speed: %s}
        beds: [{bed: A1}, {bed: A2}, {bed: slow, speed: 0.1}]
        outlets:
          - {url: '%s', events: [seizure], beds: [A1, A2]}
          - {url: '%s', events: [seizure], after: %s}
        """
            .formatted(speed, nurse.url(), doctor.url(), after));
  }
}
