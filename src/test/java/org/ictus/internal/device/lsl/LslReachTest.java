package org.ictus.internal.device.lsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.parallel.ExecutionMode.CONCURRENT;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.ictus.internal.testing.Cli;
import org.ictus.internal.testing.Loopback;
import org.ictus.internal.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;

/** Each trial has a network namespace of its own, with only loopback in it. */
@EnabledOnOs(OS.LINUX)
class LslReachTest {
  /** Starts the sender, and then lists the sockets, the multicast groups and the streams. */
  private static final String TRIAL =
      """
      "$@" simulate replay-recordings/synthetic-seizure_eeg.bdf --to lsl:amp $FLAGS > "$OUT/said" 2>&1 &
      trap "kill $!" EXIT
      until grep -q lsl:amp "$OUT/said"; do kill -0 $! || exit; sleep 0.1; done
      ss -Hltun > "$OUT/sockets"
      ip -4 maddr > "$OUT/groups"
      [ -n "$FLAGS" ] || "$@" devices > "$OUT/streams" 2>&1
      """;

  @TempDir Path folder;

  @Execution(CONCURRENT)
  @Test
  void aSimulatedStreamIsKeptToThisMachineAndFoundThere() throws Exception {
    run("");

    assertThat(Files.readAllLines(folder.resolve("sockets")))
        .anyMatch(socket -> socket.startsWith("tcp"))
        .allMatch(socket -> socket.contains("%lo:"));
    assertThat(Files.readAllLines(folder.resolve("groups")))
        .as("every interface is in the first group")
        .filteredOn(line -> line.contains("inet"))
        .singleElement()
        .asString()
        .endsWith("224.0.0.1");
    assertThat(folder.resolve("streams")).content().contains("lsl:amp").doesNotContain("INFO|");
  }

  @Execution(CONCURRENT)
  @Test
  void whenAskedItListensOnEveryInterface() throws Exception {
    run("--network");

    assertThat(Files.readAllLines(folder.resolve("sockets")))
        .anyMatch(socket -> socket.startsWith("tcp") && socket.contains("0.0.0.0:1"));
  }

  private void run(String flags) throws Exception {
    Loopback.require();
    Shared.require(
        new ProcessBuilder("scripts/loopback-only", "true").start().waitFor() == 0,
        "network namespaces");
    var command = new ArrayList<>(List.of("scripts/loopback-only", "sh", "-c", TRIAL, "sh"));
    command.addAll(Cli.process().command());
    var trial =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile());
    trial.environment().putAll(Map.of("FLAGS", flags, "OUT", folder.toString()));
    if (flags.isEmpty()) {
      // As for a user who has no settings.
      trial.environment().remove("LSLAPICFG");
    } else {
      Loopback.confine(trial);
    }
    Process process = trial.start();
    try {
      assertThat(process.waitFor(60, TimeUnit.SECONDS)).isTrue();
      assertThat(process.exitValue()).as(Files.readString(folder.resolve("said"))).isZero();
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
  }
}
