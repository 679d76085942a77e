package org.ictus.internal.soak;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.ictus.internal.common.Json;
import org.ictus.internal.testing.Background;
import org.ictus.internal.testing.Cli;
import org.ictus.internal.testing.Loopback;
import org.ictus.internal.testing.PseudoTerminal;

/**
 * A real ward of two LSL and two serial beds, whose senders are killed at random while its webhook
 * receiver comes and goes. Exits 1 if an alarm is lost, a bed does not recover, or the ward grows.
 * Run it with {@code scripts/soak live}.
 */
public final class LiveSoak {
  private static final String RECORDING = "replay-recordings/synthetic-seizure_eeg.bdf";
  private static final int BASELINE_SECONDS = 120;
  private static final int SETTLE_SECONDS = 120;

  /** One simulated amplifier, and the bed that watches it. */
  private static final class Sender {
    final String bed;
    final String source;
    final String profile;
    final ProcessBuilder command;
    Process process;
    int nextChangeSecond;

    Sender(String bed, String to, String source, String profile) {
      this.bed = bed;
      this.source = source;
      this.profile = profile;
      command =
          Loopback.confine(
                  Cli.process(
                      "simulate",
                      RECORDING,
                      "--to",
                      to,
                      "--profile",
                      profile,
                      "--loop",
                      "--loss",
                      0.002,
                      "--dropout",
                      "55-58",
                      "--flat",
                      "all@62-66",
                      "--noise",
                      "100@70-72"))
              .redirectErrorStream(true)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD);
      command.command().addAll(1, List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
    }
  }

  private final Random random = new Random(1);
  private final Set<String> printed = ConcurrentHashMap.newKeySet();
  private final Map<String, String> states = new ConcurrentHashMap<>();
  private final List<Sender> senders = new ArrayList<>();
  private int kills;

  private LiveSoak() {}

  public static void main(String[] arguments) throws Exception {
    Loopback.require();
    Path folder = Files.createTempDirectory("ictus-soak");
    System.out.println("The ward's log, journal and recordings are in " + folder);
    boolean passed;
    try (var receiver = new FlappingReceiver();
        var cyton = new PseudoTerminal(folder);
        var p2 = new PseudoTerminal(folder)) {
      var soak = new LiveSoak();
      for (String bed : List.of("lsl-1", "lsl-2")) {
        String stream = "lsl:" + Loopback.uniqueName();
        soak.senders.add(new Sender(bed, stream, stream, "lsl"));
      }
      soak.senders.add(
          new Sender(
              "cyton", "serial:" + cyton.board(), "serial:" + cyton.host(), "openbci-cyton"));
      soak.senders.add(
          new Sender("p2", "serial:" + p2.board(), "serial:" + p2.host(), "openeeg-p2"));
      passed = soak.run((int) (60 * Double.parseDouble(arguments[0])), receiver, folder);
    } finally {
      ProcessHandle.current().children().forEach(ProcessHandle::destroyForcibly);
    }
    System.out.println(passed ? "Passed." : "FAILED.");
    System.exit(passed ? 0 : 1);
  }

  private boolean run(int seconds, FlappingReceiver receiver, Path folder) throws Exception {
    Process ward = startWard(receiver.url(), folder);
    try (var console = new Background<>(() -> readEvents(ward))) {
      int baselineSecond = Math.min(BASELINE_SECONDS, seconds / 2);
      disturb(0, baselineSecond, receiver);
      ProcessUsage start = ProcessUsage.of(ward);
      System.out.println("After " + baselineSecond + " s: " + start);
      disturb(baselineSecond, seconds, receiver);

      Set<String> owed = new HashSet<>(printed);
      long seizures = owed.stream().filter(key -> key.startsWith("seizure.started")).count();
      System.out.println(
          "%s senders killed; %s alarm events printed, %s of them seizures starting."
              .formatted(kills, owed.size(), seizures));
      Set<String> blind = settle(owed, receiver);
      ProcessUsage end = ProcessUsage.of(ward);
      System.out.println("After " + seconds + " s: " + end);
      System.out.println(
          "Never delivered: " + owed + ". Beds that did not recover: " + blind + ".");
      ward.destroy();
      return ward.waitFor() == 0
          && seizures > 0
          && owed.isEmpty()
          && blind.isEmpty()
          && !end.grewFrom(start, historyMegabytes(seconds) - historyMegabytes(baselineSecond));
    }
  }

  /**
   * Each bed keeps its last ten minutes in memory, at 3 bytes a sample: 30 channels in all, at 256
   * Hz.
   */
  private static double historyMegabytes(int seconds) {
    return Math.min(seconds, 10 * 60) * 30.0 * 256 * 3 / 1e6;
  }

  private Process startWard(String webhook, Path folder) throws IOException {
    var yaml =
        new StringBuilder(
            "version: 1\ndefaults: {state: state, record: eeg, http: '0', webhook: '"
                + webhook
                + "'}\nbeds:\n");
    for (Sender sender : senders) {
      yaml.append(
          "  - {bed: %s, source: '%s', profile: %s}\n"
              .formatted(sender.bed, sender.source, sender.profile));
    }
    ProcessBuilder ward =
        Loopback.confine(
            Cli.process("ward", Files.writeString(folder.resolve("ward.yaml"), yaml), "--json"));
    // With the heap resident from the start, growth in resident memory is native.
    ward.command()
        .addAll(
            1,
            List.of(
                "--add-modules=jdk.incubator.vector",
                "-Xms256m",
                "-Xmx256m",
                "-XX:+AlwaysPreTouch"));
    return ward.redirectError(folder.resolve("ward.log").toFile()).start();
  }

  private Void readEvents(Process ward) {
    ward.inputReader(StandardCharsets.UTF_8)
        .lines()
        .forEach(
            line -> {
              // A webhook is not told of possible seizures.
              FlappingReceiver.alarmKey(line)
                  .filter(key -> !key.contains("possible"))
                  .ifPresent(printed::add);
              JsonNode data = Json.tree(line).get("data");
              if (data.has("state")) {
                states.put(data.get("bed").asText(), data.get("state").asText());
              }
            });
    return null;
  }

  /** A sender lives for 20 to 90 s, and stays dead for 1 to 10. */
  private void disturb(int fromSecond, int toSecond, FlappingReceiver receiver)
      throws IOException, InterruptedException {
    List<FlappingReceiver.Health> healths = List.of(FlappingReceiver.Health.values());
    for (int second = fromSecond; second < toSecond; second++) {
      for (Sender sender : senders) {
        if (second < sender.nextChangeSecond) {
          continue;
        }
        if (sender.process == null) {
          sender.process = sender.command.start();
          sender.nextChangeSecond = second + random.nextInt(20, 91);
        } else {
          sender.process.destroyForcibly().waitFor();
          sender.process = null;
          sender.nextChangeSecond = second + random.nextInt(1, 11);
          kills++;
        }
      }
      if (second % 15 == 0) {
        receiver.become(healths.get(random.nextInt(healths.size())));
      }
      Thread.sleep(1000);
    }
  }

  /** Mends everything, strikes off what is delivered, and returns the beds that stay blind. */
  private Set<String> settle(Set<String> owed, FlappingReceiver receiver)
      throws IOException, InterruptedException {
    receiver.become(FlappingReceiver.Health.UP);
    Set<String> blind = new HashSet<>();
    for (Sender sender : senders) {
      sender.process = sender.process == null ? sender.command.start() : sender.process;
      blind.add(sender.bed);
    }
    for (int second = 0;
        second < SETTLE_SECONDS && !(owed.isEmpty() && blind.isEmpty());
        second++) {
      Thread.sleep(1000);
      owed.removeAll(receiver.taken());
      blind.removeIf(bed -> "monitoring".equals(states.get(bed)));
    }
    return blind;
  }
}
