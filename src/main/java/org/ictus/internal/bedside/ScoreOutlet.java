package org.ictus.internal.bedside;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.ictus.internal.device.lsl.Liblsl;
import org.ictus.internal.device.lsl.Outlet;
import org.ictus.internal.device.lsl.StreamInfo;
import org.ictus.internal.monitor.LiveScore;

/** Publishes a bed's scores as an LSL stream, each stamped with its window's last sample. */
public final class ScoreOutlet implements Consumer<LiveScore>, AutoCloseable {
  private static final List<String> CHANNELS = List.of("score", "threshold", "state", "time_s");

  private final Outlet outlet;

  /** Announces the stream, which is named {@code ictus-BED-scores}. */
  public ScoreOutlet(String bed) {
    String name = "ictus-" + bed + "-scores";
    outlet =
        new Outlet(
            name,
            "Scores",
            0,
            StreamInfo.Format.DOUBLE64,
            name,
            CHANNELS.stream().map(label -> Map.of("label", label)).toList());
  }

  @Override
  public void accept(LiveScore live) {
    outlet.push(
        new double[] {live.score(), live.threshold(), live.state().code, live.timeS()},
        new double[] {Liblsl.clockSecondsAt(live.takenNanos())},
        1);
  }

  @Override
  public void close() {
    try (outlet) {
      outlet.linger();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
