package org.ictus.internal.monitor;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.ictus.internal.common.Threads;
import org.ictus.internal.detect.Detector;
import org.ictus.internal.detect.Model;
import org.ictus.internal.detect.Models;
import org.ictus.internal.device.synthetic.LoopedNoise;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.simd.Simd;
import org.ictus.internal.trend.TrendStream;

/**
 * Runs models on made-up EEG so that the JIT compiles them now. One bed calls the inner loops so
 * seldom that they would stay interpreted, and hundreds of times slower, for an hour.
 */
public final class WarmUp implements AutoCloseable {
  private static final int CHANNELS = 18;
  private static final int BLOCK_SAMPLES = 32;

  /**
   * A fresh detector for each round, since its first windows take other branches than later ones.
   */
  private static final int ROUND_SECONDS = 400;

  private static final int ROUNDS = 6;
  private static final long PATIENCE_SECONDS = 6;

  /** For a model that is slow however it is compiled. */
  private static final long MAX_NANOS = TimeUnit.SECONDS.toNanos(15);

  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(Threads.named("warm-up"));
  private final Set<Model> warmed = new HashSet<>();

  /** Returns at once. Even the model is got in the background. */
  public void add(Supplier<Model> model) {
    thread.execute(
        () ->
            Threads.survive(
                "warm-up",
                () ->
                    Optional.of(model.get())
                        .filter(warmed::add)
                        .ifPresent(chosen -> run(chosen, Simd.preferred()))));
  }

  /** Waits for the models that were added, but for no longer than beds can be left unwatched. */
  public void await() {
    thread.shutdown();
    try {
      thread.awaitTermination(PATIENCE_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    thread.shutdownNow();
  }

  public static void run(Model model, Simd simd) {
    if (model.network() != null) {
      // A network is native code. What feeds it is the code that feeds scalp.
      run(Models.resolve(Models.SCALP), simd);
      return;
    }
    if (model.conditioning().leastRateHz() > LoopedNoise.RATE_HZ) {
      return;
    }
    var signal =
        new LoopedNoise(
            StreamLayout.of(LoopedNoise.RATE_HZ, LoopedNoise.LABELS.subList(0, CHANNELS)));
    long deadlineNanos = System.nanoTime() + MAX_NANOS;
    for (int round = 0; round < ROUNDS; round++) {
      round(model, simd, signal, deadlineNanos);
    }
  }

  private static void round(Model model, Simd simd, LoopedNoise signal, long deadlineNanos) {
    var detector = new Detector(model, signal.layout(), simd, decision -> {});
    var trends = new TrendStream(signal.layout(), epoch -> {});
    var block = new SampleBlock();
    for (long sample = 0; sample < ROUND_SECONDS * LoopedNoise.RATE_HZ; sample += BLOCK_SAMPLES) {
      if (Thread.currentThread().isInterrupted() || System.nanoTime() - deadlineNanos > 0) {
        return;
      }
      signal.point(block, sample, BLOCK_SAMPLES, 0);
      detector.accept(block);
      trends.accept(block);
    }
  }
}
