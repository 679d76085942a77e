package org.ictus.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.parallel.ExecutionMode.CONCURRENT;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.CopyOnWriteArrayList;
import org.ictus.internal.common.Json;
import org.ictus.internal.delivery.MarkerStream;
import org.ictus.internal.device.Profiles;
import org.ictus.internal.testing.Background;
import org.ictus.internal.testing.Cli;
import org.ictus.internal.testing.EdfBuilder;
import org.ictus.internal.testing.Loopback;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code check}, {@code devices}, and what {@code simulate} and the sources refuse. */
class DeviceCommandsTest {
  private static final String SYNTHETIC = "replay-recordings/synthetic-seizure_eeg.bdf";

  @TempDir Path folder;

  @Execution(CONCURRENT)
  @Test
  void checkMeasuresEachChannelAndSaysWhatToMend() {
    Path file =
        new EdfBuilder(12)
            .signal(
                "C3",
                250,
                t ->
                    20 * Math.sqrt(2) * Math.sin(2 * Math.PI * 10 * t)
                        + EdfBuilder.background(0, t))
            .signal(
                "C4",
                250,
                t ->
                    EdfBuilder.alpha(1).applyAsDouble(t)
                        + 100 * Math.sqrt(2) * Math.sin(2 * Math.PI * 60 * t))
            .signal("Cz", 250, t -> 3)
            .write(folder.resolve("a.edf"));

    Cli check = Cli.run("check", file, "--model", "bonn", "--json");

    JsonNode report = Json.tree(check.out());
    assertThat(check.exitCode()).isEqualTo(1);
    assertThat(report.at("/channels/0/amplitude_microvolts").asDouble()).isCloseTo(20, within(1.0));
    assertThat(report.at("/channels/1/mains_microvolts").asDouble()).isCloseTo(100, within(1.0));
    assertThat(finding(report, "channels")).contains("problem", "Cz (flat)", "Reseat");
    assertThat(finding(report, "mains")).contains("warning", "on C4.");
  }

  @Execution(CONCURRENT)
  @Test
  void checkSendsEachWebhookATestEvent() throws IOException {
    var bodies = new CopyOnWriteArrayList<String>();
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          bodies.add(new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8));
          exchange.sendResponseHeaders(
              exchange.getRequestURI().getPath().equals("/good") ? 204 : 404, -1);
          exchange.close();
        });
    server.start();
    String url = "http://127.0.0.1:" + server.getAddress().getPort();
    try {
      Cli good = Cli.run("check", SYNTHETIC, "--model", "bonn", "--webhook", url + "/good");
      Cli bad = Cli.run("check", SYNTHETIC, "--model", "bonn", "--webhook", url + "/secret");

      assertThat(good.exitCode()).as(good.out()).isZero();
      assertThat(bad.exitCode()).isEqualTo(1);
      assertThat(bad.out()).contains("HTTP 404").doesNotContain("/secret");
      assertThat(bodies).hasSize(2).allMatch(body -> body.contains("\"mode\":\"test\""));
    } finally {
      server.stop(0);
    }
  }

  @Execution(CONCURRENT)
  @Test
  void checkNoticesAWrongRate() {
    Loopback.require();
    String stream = "lsl:" + Loopback.uniqueName();
    try (var sender =
        new Background<>(
            () -> Cli.run("simulate", SYNTHETIC, "--to", stream, "--speed", 2, "--loop"))) {
      Cli check = Cli.run("check", stream, "--model", "bonn", "--json", "--seconds", 8);

      assertThat(finding(Json.tree(check.out()), "rate")).contains("problem", "--rate");
    }
  }

  @Execution(CONCURRENT)
  @Test
  void checkSaysWhyNothingCame() {
    Cli check =
        Cli.run("check", "serial:" + folder.resolve("tty"), "--profile", "bonn", "--seconds", 2);

    assertThat(check.exitCode()).isEqualTo(1);
    assertThat(check.out()).contains("is missing", "NOT sound");
  }

  @Execution(CONCURRENT)
  @Test
  void devicesListsStreamsAndProfiles() {
    Loopback.require();
    String bed = Loopback.uniqueName();
    try (var markers = new MarkerStream(bed)) {
      JsonNode inventory = Cli.run("devices", "--json").json();

      assertThat(inventory.get("lsl_streams"))
          .anyMatch(
              s ->
                  s.get("source").asText().equals("lsl:ictus-" + bed)
                      && !s.get("usable").asBoolean());
      assertThat(inventory.get("profiles").findValuesAsText("name")).isEqualTo(Profiles.BUNDLED);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "simulate FILE --to bed-1|--to takes",
        "simulate FILE --to lsl:|names no device",
        "simulate FILE --to serial:PORT|--profile",
        "simulate FILE --to serial:PORT --profile openeeg-p2|is missing",
        "simulate FILE --to serial:PORT --profile bonn --dropout 9-3|FROM-TO",
        "simulate FILE --to serial:PORT --profile bonn --flat Oz|no channel Oz",
        "simulate FILE --to serial:PORT --profile bonn --noise loud|--noise",
        "simulate FILE --to serial:PORT --profile bonn --loss 5|--loss",
        "check serial:PORT|--profile",
        "check serial:PORT --profile serial-text|--rate",
        "check serial:FILE --profile bonn|not a serial port",
        "check serial:PORT --profile openbci-cyton --unit mV|sends counts",
        "check serial:PORT --profile openeeg-p2 --electrodes a,b,c,d,e,f,g|lists 7",
        "monitor serial:PORT FILE --profile bonn|stand alone",
      })
  void badUsageIsRefusedWithItsRemedy(String command, String remedy) {
    Cli run =
        Cli.run(
            Arrays.stream(command.split(" "))
                .map(
                    word ->
                        word.replace("FILE", SYNTHETIC)
                            .replace("PORT", folder.resolve("tty").toString()))
                .toArray());

    assertThat(run.exitCode()).as(run.err()).isEqualTo(2);
    assertThat(run.err()).contains(remedy);
  }

  private static String finding(JsonNode report, String subject) {
    return report
        .get("findings")
        .valueStream()
        .filter(f -> f.get("subject").asText().equals(subject))
        .toList()
        .toString();
  }
}
