package org.ictus.internal.monitor;

import java.util.concurrent.TimeUnit;
import org.ictus.internal.detect.Detector;
import org.ictus.internal.detect.Model;
import org.ictus.internal.detect.Models;
import org.ictus.internal.device.synthetic.LoopedNoise;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.simd.Simd;
import org.ictus.internal.trend.TrendStream;

/**
 * Runs a model on made-up EEG so that the JIT compiles it now. One bed calls the inner loops so
 * seldom that they would stay interpreted, and hundreds of times slower, for an hour.
 */
public final class WarmUp {
  private static final int HOPS = 12_000;
  private static final long MAX_NANOS = TimeUnit.SECONDS.toNanos(3);

  private WarmUp() {}

  public static void inBackground(Model model) {
    var thread = new Thread(() -> run(model, Simd.preferred()), "ictus-warm-up");
    thread.setDaemon(true);
    thread.start();
  }

  public static void run(Model model, Simd simd) {
    if (model.network() != null) {
      // A network is native code. What feeds it is the code that feeds scalp.
      run(Models.resolve(Models.SCALP), simd);
      return;
    }
    long deadline = System.nanoTime() + MAX_NANOS;
    var signal =
        new LoopedNoise(StreamLayout.of(LoopedNoise.RATE_HZ, LoopedNoise.LABELS.subList(0, 7)));
    if (model.conditioning().leastRateHz() > LoopedNoise.RATE_HZ) {
      return;
    }
    var detector = new Detector(model, signal.layout(), simd, decision -> {});
    var trends = new TrendStream(signal.layout(), epoch -> {});
    var block = new SampleBlock();
    for (long hop = 0; hop < HOPS && System.nanoTime() - deadline < 0; hop++) {
      signal.point(block, hop * 128, 128, 0);
      detector.accept(block);
      trends.accept(block);
    }
  }
}
