package org.ictus.internal.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ictus.internal.app.Rig.BED_PATH;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.ictus.internal.alarm.BedState;
import org.ictus.internal.alarm.News;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Json;
import org.ictus.internal.detect.Models;
import org.ictus.internal.device.synthetic.SyntheticEeg;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.testing.Eventually;
import org.ictus.internal.testing.Hubs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ApiTest {
  @TempDir Path state;

  private Rig rig(String http, String token, String... beds) {
    return new Rig(state, Models.resolve(Models.SCALP), http, token, beds);
  }

  @Test
  void anAlarmIsListedStreamedCountedAndAcknowledged() throws Exception {
    try (var rig = new Rig(state);
        Stream<String> stream = rig.api.lines("api/events")) {
      rig.demo(0, SyntheticEeg.SECONDS);
      String id = rig.seizures().get(0).alarmId();

      assertThat(rig.api.get("api/alarms").findValuesAsText("alarm_id")).contains(id);

      assertThat(stream.filter(line -> line.contains("seizure.started")).findFirst().orElseThrow())
          .startsWith("data: {")
          .contains(id, "\"mode\":\"replay\"");

      Eventually.holds(
          () ->
              assertThat(rig.api.send("GET", "metrics", "").body())
                  .contains(
                      "ictus_alarms_total{bed=\"bed-1\",cause=\"seizure\"} 1.0",
                      "ictus_samples_total{bed=\"bed-1\"} 19200.0",
                      "ictus_samples_lost_total{bed=\"bed-1\"} 0.0",
                      "ictus_ring_fill_ratio{",
                      "ictus_latency_seconds{bed=\"bed-1\",stage=\"queue\",statistic=\"p99\"}"));
      assertThat(
              rig.api.post("api/alarms/" + id + "/acknowledge", "").get("acknowledged").asBoolean())
          .isTrue();
    }
  }

  @Test
  void readsJsonThatIsSentAsAFormAsCurlSendsIt() {
    try (var rig = new Rig(state)) {
      var answer =
          rig.api.send(
              "POST",
              BED_PATH + "/admit",
              "{\"patient_id\": \"4711\"}",
              "Content-Type",
              "application/x-www-form-urlencoded");

      assertThat(Json.tree(answer.body()).at("/stay/patient_id").asText()).isEqualTo("4711");
    }
  }

  @Test
  void showsASineAtItsTrueSizeWithoutItsOffsetOrHum() throws Exception {
    var layout = StreamLayout.of(250, List.of("Cz"));
    var signal = new double[250 * 20];
    Arrays.setAll(
        signal,
        i ->
            4_000_000
                + 50 * Math.sin(2 * Math.PI * 10 * i / 250)
                + 300 * Math.sin(2 * Math.PI * 50 * i / 250));
    try (var rig = new Rig(state)) {
      rig.play(layout, signal);
      JsonNode row =
          rig.api
              .get(BED_PATH + "/eeg?from=" + rig.at(10) + "&to=" + rig.at(12))
              .at("/traces/microvolts/0");

      double meanSquare =
          row.valueStream()
              .mapToDouble(value -> Math.pow(value.asDouble(), 2))
              .average()
              .orElseThrow();
      assertThat(Math.sqrt(2 * meanSquare)).isCloseTo(50, within(1.0));
    }
  }

  @Test
  void aBlindBedFailsTheHealthCheckAndComesFirst() throws Exception {
    try (var rig = rig("0", null, "well", "flat/../<b>")) {
      rig.demo(0, Rig.CALM_SECONDS);
      rig.keepCalm(0);
      Eventually.holds(
          () -> assertThat(rig.api.send("GET", "healthz", "").statusCode()).isEqualTo(200));

      rig.begin(1, SyntheticEeg.LAYOUT);
      rig.feed(1, SyntheticEeg.LAYOUT, new double[Rig.DEMO.length], 0, 20);

      Eventually.holds(
          () -> assertThat(rig.api.send("GET", "healthz", "").statusCode()).isEqualTo(503));
      Eventually.holds(
          () ->
              assertThat(rig.api.get("api/beds").findValuesAsText("state"))
                  .containsExactly("blind", "monitoring"));
      JsonNode worst = rig.api.get("api/beds").get(0);
      assertThat(rig.api.get("api/beds/" + worst.get("id").asText()).get("bed").asText())
          .isEqualTo("flat/../<b>");
    }
  }

  @Test
  void anotherSiteCanNeitherReadNorAcknowledge() throws Exception {
    try (var rig = new Rig(state)) {
      rig.demo(0, 45);
      String acknowledge = "api/alarms/" + rig.seizures().get(0).alarmId() + "/acknowledge";
      URI own = URI.create(rig.address());

      for (String[] header :
          new String[][] {
            {"Origin", "http://other.example"},
            {"Origin", "null"},
            {"Origin", "http://127.0.0.1:1"},
            {"Sec-Fetch-Site", "cross-site"},
            {"Sec-Fetch-Site", "same-site"}
          }) {
        assertThat(rig.api.send("POST", acknowledge, "", header).statusCode()).isEqualTo(403);
        assertThat(rig.api.send("GET", BED_PATH + "/eeg", "", header).statusCode()).isEqualTo(403);
      }
      assertThat(statusLine(own, "localhost.other.example:" + own.getPort())).contains("401");
      assertThat(rig.seizures().get(0).ringing()).isTrue();
      assertThat(
              rig.api
                  .send("POST", acknowledge, "", "Origin", "http://" + own.getAuthority())
                  .statusCode())
          .isEqualTo(200);
    }
  }

  /** What this test's own server says to a request that names another host. */
  private static String statusLine(URI server, String hostHeader) throws IOException {
    try (Socket socket = ask(server, "/api/alarms", hostHeader)) {
      return new String(socket.getInputStream().readNBytes(12), StandardCharsets.US_ASCII);
    }
  }

  private static Socket ask(URI server, String path, String hostHeader) throws IOException {
    var socket = new Socket(InetAddress.getLoopbackAddress(), server.getPort());
    socket
        .getOutputStream()
        .write(
            ("GET " + path + " HTTP/1.1\r\nHost: " + hostHeader + "\r\n\r\n")
                .getBytes(StandardCharsets.US_ASCII));
    return socket;
  }

  @Test
  void aClientThatStopsReadingHoldsUpNoOther() throws Exception {
    try (var rig = new Rig(state);
        Socket stuck = ask(URI.create(rig.address()), rig.api.target("api/events"), "localhost")) {
      assertThat(stuck.getInputStream().read()).isPositive();
      // More than the sockets between the two can hold, then more than may wait for one client.
      for (int i = 0; i < 200; i++) {
        rig.hub.publish(Hubs.event(new News.ModelChanged("x".repeat(100_000))));
      }
      for (int i = 0; i < 10_001; i++) {
        rig.hub.publish(Hubs.event(new News.Heartbeat(BedState.MONITORING)));
      }
      rig.hub.awaitSubscribers();

      try (Stream<String> healthy = rig.api.lines("api/events")) {
        var told =
            CompletableFuture.supplyAsync(
                () -> healthy.anyMatch(line -> line.contains("seizure.started")));
        rig.demo(0, 45);

        // Sooner than the server's own time-out would free it of the stuck client.
        assertThat(told).succeedsWithin(Duration.ofSeconds(15)).isEqualTo(true);
      }
    }
  }

  @Test
  void aTokenGuardsEveryRoute() {
    try (var rig = rig("0", "open sesame, please", Rig.BED)) {
      for (String path :
          List.of("", "api/beds", "api/alarms", "api/events", "metrics", "healthz", "page/ward")) {
        assertThat(rig.api.send("GET", path, "").statusCode()).as(path).isEqualTo(401);
        assertThat(rig.api.send("GET", path, "", "Authorization", "Bearer open").statusCode())
            .as(path)
            .isEqualTo(401);
      }
      assertThat(
              rig.api
                  .send("GET", "api/beds", "", "Authorization", "Bearer open sesame, please")
                  .statusCode())
          .isEqualTo(200);
    }
  }

  @Test
  void refusesAnAddressItCannotSafelyUseAndSaysWhatToChange() throws IOException {
    assertThatThrownBy(() -> rig("0.0.0.0:0", " ", Rig.BED))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("ICTUS_HTTP_TOKEN");
    try (var taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      for (String http : List.of("" + taken.getLocalPort(), "70000", "http://x", "")) {
        assertThatThrownBy(() -> rig(http, null, Rig.BED))
            .isInstanceOf(BadInputException.class)
            .hasMessageContaining("--http");
      }
    }
  }

  @Test
  void keepsClipsWithThePageOff() throws Exception {
    try (var rig = rig("off", null, Rig.BED)) {
      rig.demo(0, 45);
      assertThat(rig.address()).isEmpty();
    }
    try (var rig = new Rig(state)) {
      assertThat(rig.api.get(BED_PATH + "/eeg").at("/kept/to_s").asDouble()).isEqualTo(45);
    }
  }
}
