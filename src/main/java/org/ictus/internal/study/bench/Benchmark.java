package org.ictus.internal.study.bench;

import com.sun.management.OperatingSystemMXBean;
import com.sun.management.ThreadMXBean;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Latency;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.detect.Model;
import org.ictus.internal.device.SampleSink;
import org.ictus.internal.device.StreamStart;
import org.ictus.internal.device.synthetic.LoopedNoise;
import org.ictus.internal.eeg.Mode;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.monitor.Bed;
import org.ictus.internal.monitor.BedSettings;
import org.ictus.internal.monitor.BedStatus;
import org.ictus.internal.monitor.FedByCaller;
import org.ictus.internal.monitor.LatencyMeter;
import org.ictus.internal.monitor.Monitor;
import org.ictus.internal.monitor.MonitoredBed;
import org.ictus.internal.monitor.WarmUp;
import org.ictus.internal.simd.Simd;

/** Drives a model through the real rings and workers, and measures it once it is warm. */
public final class Benchmark {
  /** The process's CPU clock ticks every 10 ms, so a shorter run would measure little but that. */
  private static final long MIN_MEASURED_NANOS = TimeUnit.SECONDS.toNanos(2);

  private static final long WARM_UP_STEP_NANOS = TimeUnit.MILLISECONDS.toNanos(700);
  private static final int MAX_WARM_UP_STEPS = 15;
  private static final int SETTLED_COMPILE_MILLIS = 10;

  /** An amplifier's packet: 16 a second. */
  private static final int PACED_BLOCK_SAMPLES = 16;

  private static final long BYTES_PER_BED = 700_000;

  /**
   * What to run.
   *
   * @param seconds of signal for each bed
   * @param paced whether each bed is fed in real time
   */
  public record Options(
      Model model, int beds, double seconds, boolean paced, boolean scalar, int workers) {}

  /**
   * What was measured.
   *
   * @param realtimeFactor bed-seconds of signal per second of the process's CPU time
   */
  public record Result(
      String model,
      int beds,
      int workers,
      boolean paced,
      double signalS,
      long windows,
      double realtimeFactor,
      Latency latencyMs,
      double allocatedBytesPerWindow,
      long samplesLost,
      boolean vectorised,
      int lanes) {}

  private final Options options;
  private final Simd simd;
  private final LoopedNoise signal =
      new LoopedNoise(StreamLayout.of(LoopedNoise.RATE_HZ, LoopedNoise.LABELS));
  private final SampleBlock block = new SampleBlock();
  private final int blockSamples;
  private final List<MonitoredBed> beds;
  private final List<SampleSink> sinks;
  private long epochNanos;
  private long rounds;

  private Benchmark(Options options, Simd simd, Monitor monitor) {
    this.options = options;
    this.simd = simd;
    blockSamples = options.paced() ? PACED_BLOCK_SAMPLES : StandardWorkload.HOP_SAMPLES;
    beds = monitor.beds();
    sinks = monitor.startUnfed();
  }

  public static Result run(Options options) throws InterruptedException {
    long neededBytes = options.beds() * BYTES_PER_BED;
    if (neededBytes > Runtime.getRuntime().maxMemory()) {
      throw new BadInputException(
          "%s beds need about %s MB of heap. Give fewer, or set ICTUS_JAVA_OPTS=-Xmx%2$sm."
              .formatted(options.beds(), neededBytes >> 20));
    }
    Simd simd = options.scalar() ? Simd.scalar() : Simd.preferred();
    if (options.paced()) {
      WarmUp.run(options.model(), simd);
    }
    var source = new FedByCaller("the benchmark", options.paced() ? Mode.LIVE : Mode.TEST);
    List<Monitor.Plan> plans =
        IntStream.range(0, options.beds())
            .mapToObj(i -> new Monitor.Plan(BedSettings.of("bed-" + i, options.model()), source))
            .toList();
    try (var monitor = new Monitor(plans, options.workers(), simd, event -> {})) {
      return new Benchmark(options, simd, monitor).measure();
    }
  }

  private Result measure() throws InterruptedException {
    warmUp();
    beds.forEach(bed -> bed.latencyMeter().reset());
    long[] threads = pipelineThreads();
    long windowsBefore = total(BedStatus::windows);
    long lostBefore = total(BedStatus::samplesLost);
    long roundsBefore = rounds;
    long cpuBefore = cpuNanos();
    long bytesBefore = allocatedBytes(threads);

    feed(options.seconds(), options.paced() ? 0 : MIN_MEASURED_NANOS);

    long bytes = allocatedBytes(threads) - bytesBefore;
    awaitWorkers();
    double cpuSeconds = (cpuNanos() - cpuBefore) / 1e9;
    double seconds = (rounds - roundsBefore) * blockSamples / LoopedNoise.RATE_HZ;
    long windows = total(BedStatus::windows) - windowsBefore;
    return new Result(
        options.model().name(),
        beds.size(),
        Math.min(options.workers(), beds.size()),
        options.paced(),
        seconds,
        windows,
        Numbers.rounded(seconds * beds.size() / cpuSeconds, 1),
        LatencyMeter.pooled(beds),
        Numbers.rounded((double) bytes / windows, 1),
        total(BedStatus::samplesLost) - lostBefore,
        simd.vectorised(),
        simd.lanes());
  }

  /** Feeds until every window is full and the JIT has gone quiet. */
  private void warmUp() throws InterruptedException {
    var random = new Random(1);
    for (SampleSink sink : sinks) {
      sink.begin(new StreamStart("noise", signal.layout(), List.of(), null));
      // Real beds start at any moment, so their windows do not all end together.
      int hopSamples = (int) (options.model().conditioning().hopSeconds() * LoopedNoise.RATE_HZ);
      signal.point(
          block,
          0,
          options.paced() ? 1 + random.nextInt(Math.min(hopSamples, 512)) : 0,
          System.nanoTime());
      sink.accept(block);
    }
    epochNanos = System.nanoTime();
    feed(options.model().conditioning().windowSeconds() + 1, 0);
    CompilationMXBean jit = ManagementFactory.getCompilationMXBean();
    for (int step = 0, quiet = 0; jit != null && step < MAX_WARM_UP_STEPS && quiet < 2; step++) {
      long compiledMillis = jit.getTotalCompilationTime();
      feed(0, WARM_UP_STEP_NANOS);
      quiet =
          jit.getTotalCompilationTime() - compiledMillis <= SETTLED_COMPILE_MILLIS ? quiet + 1 : 0;
    }
    if (!options.paced()) {
      awaitWorkers();
    }
  }

  private void feed(double signalSeconds, long atLeastNanos) throws InterruptedException {
    long lastRound = rounds + (long) Math.ceil(signalSeconds * LoopedNoise.RATE_HZ / blockSamples);
    long earliestEnd = System.nanoTime() + atLeastNanos;
    while (rounds < lastRound || System.nanoTime() - earliestEnd < 0) {
      feedRound();
    }
  }

  private void feedRound() throws InterruptedException {
    for (int bed = 0; bed < sinks.size(); bed++) {
      // A paced block counts as arriving when it was due, so a late feeder cannot hide a stall.
      signal.point(
          block,
          rounds * blockSamples,
          blockSamples,
          options.paced() ? awaitTurn(bed) : System.nanoTime());
      sinks.get(bed).accept(block);
    }
    rounds++;
  }

  private long awaitTurn(int bed) {
    double blocks = rounds + (double) bed / sinks.size();
    long due = epochNanos + (long) (blocks * blockSamples / LoopedNoise.RATE_HZ * 1e9);
    for (long wait = due - System.nanoTime(); wait > 0; wait = due - System.nanoTime()) {
      LockSupport.parkNanos(wait);
    }
    return due;
  }

  private void awaitWorkers() throws InterruptedException {
    for (MonitoredBed bed : beds) {
      while (bed.status().ringFill() > 0) {
        Thread.sleep(1);
      }
    }
  }

  private long total(ToLongFunction<BedStatus> count) {
    return beds.stream().map(Bed::status).mapToLong(count).sum();
  }

  /** The workers, the watchdog and this thread, which is the source. */
  private static long[] pipelineThreads() {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(
            thread ->
                thread.getName().startsWith("ictus-") || thread.equals(Thread.currentThread()))
        .mapToLong(Benchmark::id)
        .toArray();
  }

  @SuppressWarnings("deprecation") // Its successor is not in Java 17.
  private static long id(Thread thread) {
    return thread.getId();
  }

  private static long allocatedBytes(long[] threads) {
    return Arrays.stream(
            ((ThreadMXBean) ManagementFactory.getThreadMXBean()).getThreadAllocatedBytes(threads))
        .sum();
  }

  private static long cpuNanos() {
    return ((OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean())
        .getProcessCpuTime();
  }
}
