package org.ictus.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.ictus.compatibility.Running;
import org.ictus.internal.testing.Cli;
import org.ictus.internal.testing.Eventually;
import org.ictus.internal.testing.Loopback;
import org.ictus.internal.testing.WebhookServer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** A live monitor whose amplifier never comes, in a process of its own or in this one. */
@Execution(ExecutionMode.CONCURRENT)
class UnwatchedTest {
  @TempDir Path folder;

  private Object[] monitor(Object... more) {
    Loopback.require();
    return Stream.concat(
            Stream.of(
                "monitor",
                "lsl:" + Loopback.uniqueName(),
                "--bed",
                "A1",
                "--state",
                folder.resolve("state")),
            Stream.of(more))
        .toArray();
  }

  @Test
  void afterAKillTheOutletHearsThatTheBedWasNotWatchedAndThenOfTheStop() throws IOException {
    try (var nurse = new WebhookServer()) {
      Path outlets =
          Files.writeString(
              folder.resolve("outlets.yaml"),
              "[{url: '%s', events: blind}]".formatted(nurse.url()));
      try (var killed = new Running(folder, monitor("--outlets", outlets))) {
        killed.await("monitor.started");
      }

      Cli restarted = Cli.run(monitor("--outlets", outlets, "--http", "off", "--duration", 0.5));

      assertThat(restarted.exitCode()).as(restarted.err()).isZero();
      assertThat(
              nurse.requests().stream()
                  .map(WebhookServer.Request::json)
                  .filter(body -> body.at("/data/cause").asText().equals("stopped"))
                  .map(body -> body.at("/data/message").asText()))
          .containsExactly(
              "The monitor had died, and nothing was watched at bed A1 for an unknown time.",
              "The monitor is running again. Nothing was watched for an unknown time.",
              "The monitor has stopped, and nothing is watched at bed A1.");
    }
  }

  @Test
  void anAlarmThatNobodyIsToldOfRingsTheBell() throws IOException {
    Path err = folder.resolve("err");
    Process process =
        Cli.process(monitor("--http", "off"))
            .redirectError(err.toFile())
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      Eventually.holds(() -> assertThat(Files.readString(err)).contains("\007"));
    } finally {
      process.destroyForcibly().onExit().join();
    }
  }
}
