package org.ictus.internal.soak;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ictus.internal.common.Folders;

/**
 * Starts a real ward on LSL senders of this machine, and exits 1 if a sample was lost or a bed went
 * blind. Run it with scripts/soak.
 */
public final class LiveWardTrial {
  private static final int SETTLING_SECONDS = 40;

  private LiveWardTrial() {}

  /** Takes the number of beds, and the seconds to measure for. */
  public static void main(String[] arguments) throws Exception {
    int beds = Integer.parseInt(arguments[0]);
    int seconds = Integer.parseInt(arguments[1]);
    Path folder = Files.createTempDirectory("ictus-ward");
    Path file =
        Files.writeString(
            folder.resolve("ward.yaml"),
            IntStream.range(0, beds)
                .mapToObj(
                    i -> "  - {bed: b%d, source: 'lsl:%s'}\n".formatted(i, Amplifiers.name(i)))
                .collect(Collectors.joining("", "beds:\n", "")));
    boolean whole;
    try (var amplifiers = new Amplifiers(beds)) {
      Instant started = Instant.now();
      var ward = new Launched(folder.resolve("state"), "ward", file.toString());
      Thread.sleep(1000L * SETTLING_SECONDS);
      double wardBefore = cpuSeconds(ward.process.toHandle());
      double sendersBefore = cpuSeconds(ProcessHandle.current());
      Thread.sleep(1000L * seconds);
      System.out.printf(
          "CPU          %.2f of a core, and %.2f for the senders%n",
          (cpuSeconds(ward.process.toHandle()) - wardBefore) / seconds,
          (cpuSeconds(ProcessHandle.current()) - sendersBefore) / seconds);
      ward.stop();
      whole = report(ward, beds, started);
    } finally {
      Folders.delete(folder);
    }
    Runtime.getRuntime().halt(whole ? 0 : 1);
  }

  private static boolean report(Launched ward, int beds, Instant started) {
    List<JsonNode> summaries = ward.events("summary");
    long lost =
        summaries.stream().mapToLong(summary -> summary.at("/data/samples_lost").asLong()).sum();
    double[] p99 =
        summaries.stream()
            .mapToDouble(summary -> summary.at("/data/latency_ms/p99").asDouble())
            .sorted()
            .toArray();
    Map<String, Long> alarms =
        ward.events("technical.started").stream()
            .collect(
                Collectors.groupingBy(
                    event -> event.at("/data/cause").asText(), Collectors.counting()));
    Collection<Instant> watched = ward.firstWatched();
    System.out.printf(
        "Watched      %d of %d beds, the last after %d s%n",
        watched.size(),
        beds,
        Duration.between(started, watched.stream().max(Instant::compareTo).orElse(started))
            .toSeconds());
    System.out.printf("Lost         %d samples%n", lost);
    System.out.printf(
        "Latency p99  %.1f ms in the median bed, %.1f ms in the worst%n",
        p99[p99.length / 2], p99[p99.length - 1]);
    System.out.printf("Alarms       %s%n", alarms);
    // It rightly warns that nobody is listening, and may that a small disk will soon be full.
    return watched.size() == beds
        && summaries.size() == beds
        && lost == 0
        && Set.of("storage", "unattended").containsAll(alarms.keySet());
  }

  private static double cpuSeconds(ProcessHandle process) {
    return process.info().totalCpuDuration().orElseThrow().toMillis() / 1e3;
  }
}
