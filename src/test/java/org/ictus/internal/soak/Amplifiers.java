package org.ictus.internal.soak;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ictus.internal.device.Pacer;
import org.ictus.internal.device.lsl.Liblsl;
import org.ictus.internal.device.lsl.Outlet;
import org.ictus.internal.device.lsl.StreamInfo;
import org.ictus.internal.device.synthetic.LoopedNoise;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.testing.Background;

/** LSL senders of synthetic noise in this process: 18 channels at 256 Hz, in 16 chunks a second. */
final class Amplifiers implements AutoCloseable {
  private static final int CHUNK_SAMPLES = 16;
  private static final StreamLayout LAYOUT =
      StreamLayout.of(LoopedNoise.RATE_HZ, LoopedNoise.LABELS.subList(0, 18));

  private final List<Outlet> outlets;
  private final Background<Void> sending;

  Amplifiers(int count) throws IOException {
    assertThat(Files.readString(Path.of(System.getenv("LSLAPICFG"))))
        .contains("ResolveScope = machine");
    List<Map<String, String>> channels =
        LAYOUT.labels().stream().map(label -> Map.of("label", label, "unit", "uV")).toList();
    outlets =
        IntStream.range(0, count)
            .mapToObj(
                i ->
                    new Outlet(
                        name(i),
                        "EEG",
                        LAYOUT.rateHz(),
                        StreamInfo.Format.FLOAT32,
                        name(i),
                        channels))
            .toList();
    sending = new Background<>(this::send);
  }

  static String name(int amplifier) {
    return "amplifier-" + amplifier;
  }

  /** They take turns, as amplifiers that were switched on at any moment would. */
  private Void send() throws InterruptedException {
    var noise = new LoopedNoise(LAYOUT);
    var block = new SampleBlock();
    var pacer = new Pacer(LAYOUT.rateHz() / CHUNK_SAMPLES * outlets.size(), 1);
    double firstSeconds = Liblsl.clockSeconds();
    for (long turn = 0; ; turn++) {
      pacer.awaitSamples(turn);
      long first = turn / outlets.size() * CHUNK_SAMPLES;
      int amplifier = (int) (turn % outlets.size());
      double lead = (double) CHUNK_SAMPLES * amplifier / outlets.size() - CHUNK_SAMPLES + 1;
      double[] stamps = new double[CHUNK_SAMPLES];
      Arrays.setAll(stamps, i -> firstSeconds + (first + lead + i) / LAYOUT.rateHz());
      noise.point(block, first, CHUNK_SAMPLES, 0);
      outlets
          .get(amplifier)
          .push(
              Arrays.copyOfRange(
                  block.microvolts(),
                  block.offset(),
                  block.offset() + CHUNK_SAMPLES * block.channels()),
              stamps,
              CHUNK_SAMPLES);
    }
  }

  /** The outlets go with the process: closing hundreds takes minutes. */
  @Override
  public void close() {
    sending.close();
  }
}
