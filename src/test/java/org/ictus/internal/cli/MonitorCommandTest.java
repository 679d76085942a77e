package org.ictus.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.ictus.internal.common.Json;
import org.ictus.internal.device.synthetic.SyntheticEeg;
import org.ictus.internal.testing.Background;
import org.ictus.internal.testing.Cli;
import org.ictus.internal.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MonitorCommandTest {
  @TempDir Path folder;

  private static Cli monitor(Object... arguments) {
    return Cli.run(
        Stream.concat(Stream.of("monitor", "--http", "off", "--speed", "max"), Stream.of(arguments))
            .toArray());
  }

  @Test
  void theDemoRaisesOneAlarmWithinThirtySeconds() {
    Cli run = Cli.run("demo", "--speed", "max", "--http", "off", "--json");

    assertThat(run.events("seizure.started")).hasSize(1);
    JsonNode alarm = run.events("seizure.started").get(0);
    assertThat(alarm.get("raised_s").asDouble())
        .isBetween(SyntheticEeg.SEIZURE.onsetSeconds(), 30.0);
    assertThat(alarm.fieldNames())
        .toIterable()
        .contains("bed", "mode", "alarm_id", "onset_s", "score", "channels", "latency_ms");
    assertThat(alarm.get("mode").asText()).isEqualTo("replay");
    assertThat(run.events("label.caught")).hasSize(1);
    assertThat(run.events("technical.started")).isEmpty();
    assertThat(run.out().lines().toList()).last().asString().startsWith("{\"type\":\"summary\"");
  }

  @Test
  void aBonnSeizureAlarmsAndAHealthyRecordDoesNot() {
    Cli seizure = monitor(Shared.path("data/bonn/S/S001.txt"), "--json");
    Cli healthy = monitor(Shared.path("data/bonn/Z/Z001.txt"), "--json");

    assertThat(seizure.events("seizure.started")).hasSize(1);
    assertThat(healthy.events("seizure.started")).isEmpty();
    JsonNode summary = healthy.events("summary").get(0);
    assertThat(summary.get("samples").asInt()).isEqualTo(4097);
    assertThat(summary.get("windows").asInt()).isEqualTo((4097 - 696) / 87 + 1);
    assertThat(summary.get("blind_windows").asInt()).isZero();
    assertThat(summary.get("latency_ms").fieldNames())
        .toIterable()
        .containsExactly("p50", "p99", "max");
  }

  @Test
  void filesPlayInTurnOnOneClockAndEachStartsAfresh() {
    Path record = Shared.path("data/bonn/S/S001.txt");

    List<JsonNode> alarms =
        monitor(record, Shared.path("data/bonn/Z/Z001.txt"), "--json").events("seizure.started");
    List<JsonNode> later =
        monitor(Shared.path("data/bonn/Z/Z001.txt"), record, "--json").events("seizure.started");

    assertThat(later.get(0).get("score")).isEqualTo(alarms.get(0).get("score"));
    assertThat(later.get(0).get("raised_s").asDouble() - alarms.get(0).get("raised_s").asDouble())
        .isCloseTo(4097 / 173.61, within(0.002));
  }

  @Test
  void aFlatFileNeverReadsAsAQuietOne() throws IOException {
    Path flat = Files.writeString(folder.resolve("Z001.txt"), "7\n".repeat(4097));

    assertThat(monitor(flat).out())
        .contains("bad_signal", "no window could be scored")
        .doesNotContain("SEIZURE");
  }

  @Test
  void aLabelCannotDriveTheTerminal() {
    String labels = "a,b,c,d,e,f,g,h".replaceAll("\\w", "$0\033[2J");

    Cli run = Cli.run("demo", "--speed", "max", "--http", "off", "--electrodes", labels);

    assertThat(run.out()).containsPattern("on [a-h]\\?\\[2J").doesNotContain("\033");
  }

  @ParameterizedTest
  @CsvSource({
    "--speed,0,above 0",
    "--speed,fast,'max'",
    "--speed,NaN,above 0",
    "--duration,-1,above 0",
    "--burden,20,0.2",
    "--sensitivity,extreme,extreme",
    "--workers,1.5,whole number",
    "--model,nothing,no model",
    "--model,pom.xml,not an Ictus model",
    "--bed,' ',name",
    "--rate,10,too low",
    "--webhook,http://localhost/#secret-env=ICTUS_NOT_SET,ICTUS_NOT_SET"
  })
  void aSillyFlagIsRefusedBeforeAnythingRuns(String flag, String value, String cause) {
    Cli run = Cli.run("demo", "--http", "off", flag, value);

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains(cause).doesNotContain("Exception");
    assertThat(run.out()).isEmpty();
  }

  @Test
  void aFileShorterThanAWindowIsRefused() throws IOException {
    Cli run = monitor(Files.writeString(folder.resolve("S001.txt"), "1\n-20\n30\n".repeat(50)));

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains("S001.txt", "window");
  }

  @Test
  void theDurationEndsARun() {
    JsonNode summary =
        Cli.run("demo", "--http", "off", "--duration", "0.3", "--json").events("summary").get(0);

    assertThat(summary.get("signal_s").asDouble()).isLessThan(SyntheticEeg.SECONDS);
  }

  @ParameterizedTest
  @ValueSource(strings = {"TERM", "HUP"})
  void aSignalEndsARunWithItsSummaryOnTheScalarPath(String signal) throws Exception {
    Path out = folder.resolve("out");
    ProcessBuilder demo =
        Cli.process("demo", "--http", "off", "--json").redirectOutput(out.toFile());
    // The tests may run under nohup, whose children ignore SIGHUP.
    demo.command(
        Stream.concat(Stream.of("env", "--default-signal"), demo.command().stream()).toList());
    Process process = demo.start();
    try {
      Background.until(() -> Files.readString(out).contains("stream.started"));

      new ProcessBuilder("sh", "-c", "kill -" + signal + " " + process.pid()).start().waitFor();

      assertThat(process.waitFor()).isZero();
      assertThat(Files.readString(out)).contains("monitor.stopped");
      assertThat(Files.readAllLines(out)).last().asString().contains("\"summary\"");
    } finally {
      process.destroyForcibly();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "demo",
        "monitor",
        "ward",
        "simulate",
        "devices",
        "check",
        "info",
        "features",
        "detect",
        "score",
        "train",
        "evaluate",
        "reproduce",
        "alarms",
        "bench"
      })
  void everyCommandHasHelpWithAnExample(String command) {
    Cli run = Cli.run(command, "--help");

    assertThat(run.exitCode()).isZero();
    assertThat(run.out()).contains("Example", "  ictus " + command);
    assertThat(Cli.run("--help").out()).contains("  " + command + " ");
  }

  @Test
  void theBenchmarkCountsAWindowForEachHopOfEachBed() {
    JsonNode result = Cli.run("bench", "--beds", 3, "--seconds", 10, "--json").json();

    assertThat(result.get("windows").asDouble())
        .isEqualTo(3 * 2 * result.get("signal_s").asDouble());

    assertThat(result.get("vectorised").asBoolean()).isTrue();
    assertThat(result.fieldNames())
        .toIterable()
        .contains("realtime_factor", "samples_lost", "latency_ms", "allocated_bytes_per_window");
  }

  @Test
  @EnabledIfSystemProperty(named = "os.arch", matches = "amd64|x86_64")
  void aProcessorWithoutAvx2DetectsInPlainJava() throws Exception {
    ProcessBuilder command = Cli.process("bench", "--seconds", 1, "--json");
    command.command().addAll(1, List.of("-XX:UseAVX=0", "--add-modules=jdk.incubator.vector"));

    Process process = command.redirectError(ProcessBuilder.Redirect.DISCARD).start();
    try {
      assertThat(process.waitFor(2, TimeUnit.MINUTES)).isTrue();
      JsonNode result = Json.MAPPER.readTree(process.getInputStream());

      assertThat(result.get("lanes").asInt()).isOne();
      assertThat(result.get("windows").asInt()).isPositive();
    } finally {
      process.destroyForcibly();
    }
  }
}
