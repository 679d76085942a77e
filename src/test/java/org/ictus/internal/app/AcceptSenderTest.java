package org.ictus.internal.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.parallel.ExecutionMode.CONCURRENT;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import org.ictus.compatibility.Running;
import org.ictus.internal.testing.Api;
import org.ictus.internal.testing.Background;
import org.ictus.internal.testing.Cli;
import org.ictus.internal.testing.Loopback;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;

class AcceptSenderTest {
  private static final String BED = "api/beds/bed-1";

  @Execution(CONCURRENT)
  @Test
  void aSenderThatComesBackWithANewIdRingsUntilAPersonAcceptsIt(@TempDir Path folder)
      throws IOException {
    Loopback.require();
    String stream = "lsl:" + Loopback.uniqueName();
    try (var monitor = new Running(folder, "monitor", stream, "--state", folder.resolve("state"))) {
      Api api = monitor.api;
      try (var first = send(stream, "first")) {
        monitor.await("stream.started");
        api.post(BED + "/controls", "{'sensitivity': 'low'}");
        assertThat(api.send("POST", BED + "/accept-sender", "").statusCode()).isEqualTo(409);
      }
      try (var restarted = send(stream, "second")) {
        Background.until(
            () -> api.get("api/alarms").findValuesAsText("cause").contains("identity"));
        JsonNode refusing = api.get(BED);
        assertThat(refusing.get("state").asText()).isEqualTo("blind");

        api.post(BED + "/accept-sender", "");

        monitor.await("sender.accepted");
        Background.until(
            () -> api.get(BED).get("samples").asLong() > refusing.get("samples").asLong());
        assertThat(api.get(BED).findValuesAsText("sensitivity")).containsOnly("low");
      }
    }
  }

  private static Background<Cli> send(String stream, String sourceId) {
    return new Background<>(
        () ->
            Cli.run(
                "simulate",
                "replay-recordings/synthetic-seizure_eeg.bdf",
                "--to",
                stream,
                "--source-id",
                sourceId));
  }
}
