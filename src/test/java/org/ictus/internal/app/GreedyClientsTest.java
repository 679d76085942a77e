package org.ictus.internal.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ictus.internal.detect.Models;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.testing.Eventually;
import org.ictus.internal.testing.Signals;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GreedyClientsTest {
  private static final StreamLayout LAYOUT = Signals.layout(256, 64);

  @TempDir Path state;
  private final List<Socket> clients = new ArrayList<>();

  @AfterEach
  void hangUp() throws IOException {
    for (Socket client : clients) {
      client.close();
    }
  }

  private void send(Rig rig, int times, String request) throws IOException {
    for (int i = 0; i < times; i++) {
      var client = new Socket();
      clients.add(client);
      client.setReceiveBufferSize(1024);
      client.connect(
          new InetSocketAddress(
              InetAddress.getLoopbackAddress(), URI.create(rig.address()).getPort()));
      client.getOutputStream().write(request.getBytes(UTF_8));
    }
  }

  @Test
  void readersThatNeverReadAreTurnedAwayAndTheScreensGoOn() throws Exception {
    try (var rig = new Rig(state, Models.resolve(Models.BONN), "0", null, Rig.BED)) {
      rig.play(LAYOUT, Signals.noise(1, 64, 62 * 256));

      send(
          rig,
          100,
          "GET "
              + rig.api.target(Rig.BED_PATH + "/eeg?from=" + rig.at(0) + "&to=" + rig.at(60))
              + " HTTP/1.1\r\nHost: localhost\r\n\r\n");

      assertThat(rig.api.get("page/ward").get("beds")).hasSize(1);
      var statuses = new ArrayList<String>();
      for (Socket client : clients) {
        statuses.add(new String(client.getInputStream().readNBytes(12), UTF_8));
      }
      assertThat(statuses).containsOnly("HTTP/1.1 200", "HTTP/1.1 503");
      hangUp();
      Eventually.holds(
          () -> rig.api.get(Rig.BED_PATH + "/eeg?from=" + rig.at(0) + "&to=" + rig.at(60)));
    }
  }

  @Test
  void commandsWhoseBodiesNeverComeTakeNoThread() throws Exception {
    try (var rig = new Rig(state)) {
      send(
          rig,
          300,
          "POST "
              + rig.api.target(Rig.BED_PATH + "/standby")
              + " HTTP/1.1\r\nHost: localhost\r\nContent-Length: 20\r\n\r\n{");

      assertThat(
              rig.api.post(Rig.BED_PATH + "/standby", "{'duration_s': 60}").get("state").asText())
          .isEqualTo("standby");
      for (Socket client : clients) {
        assertThat(client.getInputStream().available())
            .as("none has timed out to make room")
            .isZero();
      }
    }
  }
}
