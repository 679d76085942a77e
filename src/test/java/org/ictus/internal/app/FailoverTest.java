package org.ictus.internal.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.parallel.ExecutionMode.CONCURRENT;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ictus.compatibility.Running;
import org.ictus.internal.device.lsl.Liblsl;
import org.ictus.internal.device.lsl.Outlet;
import org.ictus.internal.device.lsl.StreamInfo;
import org.ictus.internal.testing.Alertmanager;
import org.ictus.internal.testing.Background;
import org.ictus.internal.testing.Eventually;
import org.ictus.internal.testing.Loopback;
import org.ictus.internal.testing.Loudness;
import org.ictus.internal.testing.WebhookServer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;

/** Two monitors in processes of their own, on one LSL stream, behind a real Alertmanager. */
class FailoverTest {
  private static final int RATE_HZ = 128;
  private static final List<String> LABELS = List.of("C3-P3", "C4-P4");

  @TempDir Path folder;
  private String stream;
  private volatile boolean seizing;

  @Execution(CONCURRENT)
  @Test
  void aSeizureIsOneNotificationAndEitherMonitorMayDie() throws Exception {
    Loopback.require();
    stream = Loopback.uniqueName();
    Loudness.writeModel(folder.resolve("model"));
    try (var pager = new WebhookServer();
        var manager = new Alertmanager(folder, pager);
        var amplifier = new Background<>(this::send)) {
      Files.writeString(
          folder.resolve("outlets.yaml"),
          "outlets: [{url: '%s', format: alertmanager, events: seizure}]".formatted(manager.url()));
      try (Running second = monitor("second")) {
        try (Running first = monitor("first")) {
          seizing = true;
          first.await("seizure.started");
          String alarmId = second.await("seizure.started").get("alarm_id").asText();
          Eventually.holds(
              () -> assertThat(notifications(pager, "IctusSeizure")).containsExactly("firing"));
          second.api.post("api/alarms/" + alarmId + "/acknowledge", "{'note': 'with her'}");
          Eventually.holds(
              () -> assertThat(notifications(pager, "IctusAnswered")).containsExactly("firing"));
        }
        try (Running restarted = monitor("first")) {
          assertThat(restarted.api.get("api/alarms").findValuesAsText("interrupted"))
              .contains("true");
          assertThat(manager.firing()).containsOnlyOnce("IctusSeizure");
          assertThat(notifications(pager, "IctusSeizure")).containsExactly("firing");

          seizing = false;
          Eventually.holds(
              () ->
                  assertThat(notifications(pager, "IctusSeizure"))
                      .containsExactly("firing", "resolved"));

          second.close();
          seizing = true;
          Eventually.holds(
              () ->
                  assertThat(notifications(pager, "IctusSeizure"))
                      .containsExactly("firing", "resolved", "firing"));
        }
      }
    }
  }

  private Running monitor(String state) throws IOException {
    var monitor =
        new Running(
            folder,
            "monitor",
            "lsl:" + stream,
            "--bed",
            "A1",
            "--model",
            folder.resolve("model"),
            "--state",
            folder.resolve(state),
            "--outlets",
            folder.resolve("outlets.yaml"));
    monitor.await("stream.started");
    return monitor;
  }

  private static List<String> notifications(WebhookServer pager, String alert) {
    return pager.requests().stream()
        .map(WebhookServer.Request::json)
        .filter(body -> body.at("/commonLabels/alertname").asText().equals(alert))
        .map(body -> body.get("status").asText())
        .toList();
  }

  private Void send() throws InterruptedException {
    try (var outlet =
        new Outlet(
            stream,
            "EEG",
            RATE_HZ,
            StreamInfo.Format.FLOAT32,
            stream,
            LABELS.stream().map(label -> Map.of("label", label)).toList())) {
      double start = Liblsl.clockSeconds();
      for (long sample = 0; ; sample++) {
        double time = (double) sample / RATE_HZ;
        while (Liblsl.clockSeconds() < start + time) {
          Thread.sleep(20);
        }
        double until = seizing ? Double.MAX_VALUE : 0;
        double[] values =
            IntStream.range(0, LABELS.size())
                .mapToDouble(channel -> Loudness.burst(channel, 0, until).applyAsDouble(time))
                .toArray();
        outlet.push(values, new double[] {start + time}, 1);
      }
    }
  }
}
