package org.ictus.internal.testing;

import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Debian's Alertmanager on loopback, with the configuration that Ictus ships. */
public final class Alertmanager implements AutoCloseable {
  private final int port;
  private Process process;

  /** Notifications go to the pager. Skips the test if there is no Alertmanager. */
  public Alertmanager(Path folder, WebhookServer pager) throws IOException {
    String shipped = Files.readString(Path.of("examples/alertmanager.yml"));
    Path config =
        Files.writeString(
            folder.resolve("alertmanager.yml"),
            shipped.replace("http://127.0.0.1:9099/", pager.url()));
    try (var free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    try {
      process =
          new ProcessBuilder(
                  "prometheus-alertmanager",
                  "--config.file=" + config,
                  "--storage.path=" + folder.resolve("alertmanager"),
                  "--web.listen-address=127.0.0.1:" + port,
                  "--cluster.listen-address=")
              .redirectErrorStream(true)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start();
    } catch (IOException absent) {
      Shared.require(false, "prometheus-alertmanager; run scripts/install-tools");
    }
    Eventually.holds(
        () ->
            assertThatCode(() -> new Socket(InetAddress.getLoopbackAddress(), port).close())
                .doesNotThrowAnyException());
  }

  public String url() {
    return "http://127.0.0.1:" + port + "/";
  }

  /** The names of the alerts that are firing. */
  public List<String> firing() {
    return new Api(url()).get("api/v2/alerts").findValuesAsText("alertname");
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
