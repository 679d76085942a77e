package org.ictus.internal.device.lsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ictus.internal.device.live.Outage;
import org.ictus.internal.device.live.SenderChannels;
import org.ictus.internal.testing.Background;
import org.ictus.internal.testing.Cli;
import org.ictus.internal.testing.Loopback;
import org.ictus.internal.testing.Onnx;
import org.ictus.internal.testing.Signals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A real sender, a real monitor and a real subscriber. */
class ScoreOutletTest {
  private static final int RATE_HZ = 100;

  @TempDir Path folder;

  @Test
  void aScoreCarriesTheSendersStampOfItsWindowsLastSample() throws Exception {
    Loopback.require();
    String name = Loopback.uniqueName();
    Path model =
        Onnx.imported(
            Onnx.ofSample(1, 200, 0, 199),
            folder.resolve("net.model"),
            "--rate 100 --window 2 --channels C3 --threshold 1000");
    try (var amplifier =
            new Outlet(
                name,
                "EEG",
                RATE_HZ,
                StreamInfo.Format.FLOAT32,
                name,
                List.of(Map.of("label", "C3")));
        var monitor =
            new Background<>(
                () ->
                    Cli.run(
                        "monitor",
                        "lsl:" + name,
                        "--bed",
                        name,
                        "--model",
                        model,
                        "--lsl-scores",
                        "--http",
                        "off",
                        "--state",
                        folder.resolve("state")))) {
      Background.until(amplifier::hasConsumers);
      try (Inlet subscriber = subscribe("ictus-" + name + "-scores")) {
        // One late chunk, so that neither its arrival nor its last sample is at the window's end.
        double first = Liblsl.clockSeconds() - 4;
        double[] eeg = Signals.noise(1, 1, 250);
        amplifier.push(
            eeg,
            IntStream.range(0, eeg.length).mapToDouble(i -> first + (double) i / RATE_HZ).toArray(),
            eeg.length);

        double[] values = new double[4 * (Inlet.MAX_PULL_SAMPLES + 1)];
        double[] stamps = new double[Inlet.MAX_PULL_SAMPLES + 1];
        Background.until(() -> subscriber.pull(values, stamps, 0) > 0);

        assertThat(subscriber.inputs())
            .extracting(SenderChannels.Input::label)
            .containsExactly("score", "threshold", "state", "time_s");
        assertThat(Arrays.copyOf(values, 4))
            .containsExactly(new double[] {eeg[199], 1000, 3, 2}, within(1e-4));
        assertThat(stamps[0]).isCloseTo(first + 1.99, within(0.004));
      }
    }
  }

  /** A monitor subscribes to its amplifier before it offers its own streams, so this waits. */
  static Inlet subscribe(String name) throws Outage, InterruptedException {
    var inlets = new ArrayList<Inlet>();
    Background.until(
        () -> {
          try (Discovery discovery = Discovery.search()) {
            for (StreamInfo stream : discovery.streams()) {
              if (stream.name().equals(name)) {
                inlets.add(new Inlet(stream, discovery.handle(stream)));
              }
            }
          }
          return !inlets.isEmpty();
        });
    inlets.get(0).open();
    return inlets.get(0);
  }
}
