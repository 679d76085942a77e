package org.ictus.internal.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Debian's Alertmanager, which listens on loopback only. Skips the test if there is none. */
public final class Alertmanager implements AutoCloseable {
  /** Its waits pass this many times sooner than they would, so that tests are quick. */
  private static final int HASTE = 10;

  private static final int PEER_TIMEOUT_MILLIS = 15_000 / HASTE;

  private final int port;
  private Process process;

  /** With the configuration that Ictus ships. Notifications go to the pager. */
  public Alertmanager(Path folder, WebhookServer pager) throws IOException {
    this(folder, shipped(pager), List.of("--cluster.listen-address="));
  }

  private Alertmanager(Path folder, String config, List<String> cluster) throws IOException {
    port = freePort();
    Path own = Files.createDirectories(folder.resolve("alertmanager-" + port));
    var command =
        new ArrayList<>(
            List.of(
                "prometheus-alertmanager",
                "--config.file=" + Files.writeString(own.resolve("alertmanager.yml"), config),
                "--storage.path=" + own,
                "--web.listen-address=127.0.0.1:" + port));
    command.addAll(cluster);
    try {
      process =
          new ProcessBuilder(command)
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

  /** One group for every alert, whose first notification waits for the full 30 s. */
  public static Alertmanager withDefaultRoute(Path folder, WebhookServer pager) throws IOException {
    String config =
        """
        route: {receiver: ward, group_interval: 2s}
        receivers: [{name: ward, webhook_configs: [{url: '%s'}]}]
        """
            .formatted(pager.url());
    return new Alertmanager(folder, config, List.of("--cluster.listen-address="));
  }

  /** A cluster of two with the shipped configuration, once it has formed. */
  public static List<Alertmanager> pair(Path folder, WebhookServer pager) throws IOException {
    List<String> peers = List.of("127.0.0.1:" + freePort(), "127.0.0.1:" + freePort());
    var members = new ArrayList<Alertmanager>();
    try {
      for (String own : peers) {
        members.add(
            new Alertmanager(
                folder,
                shipped(pager),
                List.of(
                    "--cluster.listen-address=" + own,
                    "--cluster.advertise-address=" + own,
                    "--cluster.peer=" + peers.get(0),
                    "--cluster.gossip-interval=20ms",
                    "--cluster.peer-timeout=" + PEER_TIMEOUT_MILLIS + "ms")));
      }
      Eventually.holds(() -> assertThat(members).allSatisfy(Alertmanager::requireJoined));
      return members;
    } catch (IOException | RuntimeException | AssertionError e) {
      members.forEach(Alertmanager::close);
      throw e;
    }
  }

  private void requireJoined() {
    JsonNode cluster = new Api(url()).get("api/v2/status").get("cluster");
    assertThat(cluster.get("status").asText()).isEqualTo("ready");
    assertThat(cluster.get("peers")).hasSize(2);
  }

  private static String shipped(WebhookServer pager) throws IOException {
    return Pattern.compile("group_interval: (\\d+)s")
        .matcher(Files.readString(Path.of("examples/alertmanager.yml")))
        .replaceAll(
            found -> "group_interval: " + Integer.parseInt(found.group(1)) * 1000 / HASTE + "ms")
        .replace("http://127.0.0.1:9099/", pager.url());
  }

  private static int freePort() throws IOException {
    try (var free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return free.getLocalPort();
    }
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
