package org.ictus.internal.device.lsl;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.internal.common.Folders;
import org.ictus.internal.common.Json;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.Statistics;
import org.ictus.internal.detect.Models;
import org.ictus.internal.device.live.Outage;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.testing.Api;
import org.ictus.internal.testing.Background;
import org.ictus.internal.testing.Cli;
import org.ictus.internal.testing.EdfBuilder;
import org.ictus.internal.testing.Loopback;
import org.ictus.internal.testing.Signals;

/**
 * Measures the time from a window's last sample, as a sender pushes it, to a subscriber of the
 * scores. Run it with scripts/soak.
 */
public final class ScoreLatencyTrial {
  private static final int CHUNK_SAMPLES = 8;
  private static final StreamLayout LAYOUT = StreamLayout.of(256, EdfBuilder.TEN_TWENTY);

  private ScoreLatencyTrial() {}

  /** Takes the model, and the number of windows. */
  public static void main(String[] arguments) throws Exception {
    Loopback.require();
    Models.resolve(arguments[0]).conditioning().requireSuits(LAYOUT);
    int windows = Integer.parseInt(arguments[1]);
    String name = Loopback.uniqueName();
    Path state = Files.createTempDirectory("ictus-latency");
    ProcessBuilder command =
        Loopback.confine(
            Cli.process(
                "monitor",
                "lsl:" + name,
                "--bed",
                name,
                "--model",
                arguments[0],
                "--lsl-scores",
                "--http",
                8080,
                "--state",
                state));
    command.command().add(1, "--add-modules=jdk.incubator.vector");
    Process monitor =
        command
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();

    try (var amplifier =
        new Outlet(
            name,
            "EEG",
            LAYOUT.rateHz(),
            StreamInfo.Format.FLOAT32,
            name,
            LAYOUT.labels().stream().map(label -> Map.of("label", label)).toList())) {
      Background.until(amplifier::hasConsumers);
      // At once: after a few silent seconds the monitor would connect again, and miss the first
      // samples.
      double first = Liblsl.clockSeconds();
      try (var sender = new Background<>(() -> send(amplifier, first));
          Inlet inlet = ScoreOutletTest.subscribe("ictus-" + name + "-scores");
          var overLsl = new Background<>(() -> overLsl(inlet, windows))) {
        var api =
            new Api(
                "http://127.0.0.1:8080/?token=" + Files.readString(state.resolve("token")).strip());
        try (Stream<String> lines = api.lines("api/beds/" + name + "/scores")) {
          double[] overHttp =
              lines
                  .filter(line -> line.startsWith("data: "))
                  .limit(windows)
                  .mapToDouble(
                      line ->
                          Liblsl.clockSeconds()
                              - (first
                                  + Json.tree(line.substring(6)).get("time_s").asDouble()
                                  - 1 / LAYOUT.rateHz()))
                  .toArray();
          print("LSL", overLsl.join());
          print("Server-sent events", overHttp);
        }
      }
    } finally {
      monitor.destroy();
      monitor.waitFor();
      Folders.delete(state);
    }
  }

  /** Each chunk goes out at the time of its last sample. */
  private static boolean send(Outlet amplifier, double first) {
    double[] eeg = Signals.noise(1, LAYOUT.channelCount(), 256 * 60);
    double rateHz = LAYOUT.rateHz();
    int width = CHUNK_SAMPLES * LAYOUT.channelCount();
    for (int chunk = 0; !Thread.currentThread().isInterrupted(); chunk++) {
      int at = chunk % (eeg.length / width) * width;
      double[] stamps =
          IntStream.range(chunk * CHUNK_SAMPLES, (chunk + 1) * CHUNK_SAMPLES)
              .mapToDouble(sample -> first + sample / rateHz)
              .toArray();
      LockSupport.parkNanos(Math.round(1e9 * (stamps[CHUNK_SAMPLES - 1] - Liblsl.clockSeconds())));
      amplifier.push(Arrays.copyOfRange(eeg, at, at + width), stamps, CHUNK_SAMPLES);
    }
    return true;
  }

  private static double[] overLsl(Inlet inlet, int windows) throws Outage, InterruptedException {
    double[] values = new double[4 * (Inlet.MAX_PULL_SAMPLES + 1)];
    double[] stamps = new double[Inlet.MAX_PULL_SAMPLES + 1];
    DoubleStream.Builder seconds = DoubleStream.builder();
    for (int seen = 0; seen < windows; ) {
      int pulled = inlet.pull(values, stamps, 0);
      double now = Liblsl.clockSeconds();
      Arrays.stream(stamps, 0, pulled).forEach(stamp -> seconds.add(now - stamp));
      seen += pulled;
    }
    return seconds.build().toArray();
  }

  private static void print(String way, double[] seconds) {
    DoubleFunction<String> millis =
        share -> Numbers.fixed(1000 * Statistics.quantile(Arrays.stream(seconds), share), 1);
    System.out.printf(
        "%s, %d windows: median %s ms, p99 %s ms, worst %s ms%n",
        way, seconds.length, millis.apply(0.5), millis.apply(0.99), millis.apply(1));
  }
}
