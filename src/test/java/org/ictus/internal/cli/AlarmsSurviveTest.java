package org.ictus.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.ictus.internal.testing.Cli;
import org.ictus.internal.testing.Eventually;
import org.ictus.internal.testing.WebhookServer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A real monitor process, killed. */
class AlarmsSurviveTest {
  private static final String SECRET = "whsec_c2VjcmV0IG9mIHRoZSB0ZXN0LCAzMiBieXRlcyBsb25n";

  @TempDir Path state;

  private ProcessBuilder demo(String webhook, Object... more) {
    ProcessBuilder builder =
        Cli.process(
            Stream.concat(
                    Stream.of(
                        "demo", "--json", "--http", "off", "--state", state, "--webhook", webhook),
                    Stream.of(more))
                .toArray());
    builder.environment().put("ICTUS_WEBHOOK_SECRET", SECRET);
    return builder.redirectError(ProcessBuilder.Redirect.DISCARD);
  }

  @Test
  void everyAlarmArrivesUnderItsFirstIdAfterTheMonitorIsKilled() throws Exception {
    try (var receiver = new WebhookServer().answering(body -> 503)) {
      Process killed = demo(receiver.url(), "--speed", 20).start();
      try {
        Eventually.holds(
            () -> assertThat(Cli.run("alarms", "--state", state).out()).contains("seizure"));
      } finally {
        killed.destroyForcibly().waitFor();
      }
      JsonNode journalled = Cli.run("alarms", "--state", state, "--events", "--json").json();
      List<String> owed =
          journalled
              .valueStream()
              .filter(e -> !e.get("deliveries").isEmpty())
              .map(e -> e.get("id").asText())
              .toList();
      receiver.answering(body -> 200);

      Process restarted =
          demo(receiver.url(), "--duration", 0.1)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start();
      assertThat(restarted.waitFor()).isZero();

      List<WebhookServer.Request> arrived =
          receiver.requests().stream().filter(r -> r.status() == 200).toList();
      assertThat(arrived).extracting(r -> r.header("webhook-id")).containsAll(owed);
      assertThat(receiver.accepted("seizure.started")).hasSize(1);
      assertThat(receiver.accepted("seizure.ended")).hasSize(1);
      for (WebhookServer.Request request : arrived) {
        new com.standardwebhooks.Webhook(SECRET).verify(request.body(), request.headers());
      }
      assertThat(Cli.run("alarms", "--state", state).out()).contains("NOT ACKNOWLEDGED");
    }
  }
}
