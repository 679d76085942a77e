package org.ictus.internal.soak;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import org.ictus.internal.alarm.AlarmHub;
import org.ictus.internal.alarm.HubOptions;
import org.ictus.internal.common.TemporaryFolder;
import org.ictus.internal.common.WallClock;
import org.ictus.internal.detect.Models;
import org.ictus.internal.device.SampleSink;
import org.ictus.internal.device.StreamStart;
import org.ictus.internal.device.synthetic.SyntheticEeg;
import org.ictus.internal.eeg.Mode;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.features.WindowFunction;
import org.ictus.internal.features.WindowShape;
import org.ictus.internal.features.catalogue.FeatureExtractor;
import org.ictus.internal.features.catalogue.FeatureSet;
import org.ictus.internal.monitor.BedObserver;
import org.ictus.internal.monitor.BedSettings;
import org.ictus.internal.monitor.BedStatus;
import org.ictus.internal.monitor.FedByCaller;
import org.ictus.internal.monitor.Monitor;
import org.ictus.internal.signal.Conditioner;
import org.ictus.internal.signal.Conditioning;
import org.ictus.internal.simd.Simd;
import org.ictus.internal.study.bench.StandardWorkload;
import org.ictus.internal.testing.Hubs;
import org.ictus.internal.testing.Signals;

/**
 * Plays days of synthetic signal with faults through a real bed and journal, at full speed. Checks
 * that there is an alarm for each seizure, that the heap stays flat, and that neither sliding
 * features nor signal time drift.
 */
public final class MonthSoak implements BedObserver, Conditioner.Listener {
  /** No whole number of samples makes a second or a hop, which is what would show a drift. */
  private static final StreamLayout LAYOUT =
      new StreamLayout(173.61, SyntheticEeg.LAYOUT.channels());

  private static final int CHANNELS = LAYOUT.channelCount();
  private static final int BLOCK_SAMPLES = 128;
  private static final int HOUR_BLOCKS = 4880;
  private static final long HEAP_GROWTH_BYTES = 2 << 20;
  private static final int HOPS_BETWEEN_CHECKS = 1000;

  private final Conditioning spec = StandardWorkload.model(4).conditioning();
  private final FeatureSet features = FeatureSet.parse("msld.variance,hjorth");
  private final Conditioner conditioner = new Conditioner(LAYOUT, spec, Simd.preferred());
  private final FeatureExtractor sliding =
      new FeatureExtractor(
          features,
          new WindowShape(spec.windowSamples(), spec.hopSamples(), spec.rateHz()),
          conditioner.hop());
  private final WindowFunction plain = features.wholeWindow(spec.windowSamples(), spec.rateHz());
  private final double[] window = new double[spec.windowSamples()];
  private long seizuresPlayed;
  private long hops;
  private long checkedWindows;
  private double worstError;
  private double lastWindowEndSeconds;

  public static void main(String[] arguments) throws Exception {
    System.exit(new MonthSoak().run(Double.parseDouble(arguments[0])) ? 0 : 1);
  }

  private boolean run(double days) throws InterruptedException {
    long samples = (long) (days * 86_400 * LAYOUT.rateHz());

    var heapBytes = new ArrayList<Long>();
    BedStatus status;
    long played;
    try (var state = new TemporaryFolder();
        var hub =
            AlarmHub.open(
                new HubOptions(
                    state.path(),
                    Map.of("soak", Mode.TEST),
                    HubOptions.DEFAULT_REPEAT_INTERVAL,
                    WallClock.SYSTEM),
                Hubs.receivers(WallClock.SYSTEM))) {
      var plan =
          new Monitor.Plan(
              BedSettings.of("soak", Models.resolve(Models.SCALP)),
              new FedByCaller("soak", Mode.TEST),
              this);
      var monitor = new Monitor(List.of(plan), 1, Simd.preferred(), hub);
      try (monitor) {

        played = play(monitor.startUnfed().get(0), samples, heapBytes);
      }
      status = monitor.beds().get(0).status();
    }
    double driftSeconds = status.signalSeconds() - played / LAYOUT.rateHz();
    double unwindowedSeconds = status.signalSeconds() - lastWindowEndSeconds;
    long growth = heapBytes.get(heapBytes.size() - 1) - heapBytes.get(heapBytes.size() / 3);
    System.out.printf(
        Locale.ROOT,
        "%.1f days: %d windows, %d alarms for %d seizures, %d samples lost on purpose%n",
        days,
        status.windows(),
        status.seizures(),
        seizuresPlayed,
        status.samplesLost());
    System.out.println(
        "Heap after GC at each tenth, kB: " + heapBytes.stream().map(b -> b >> 10).toList());
    System.out.printf(
        Locale.ROOT,
        "Sliding against whole-window, worst of %d windows: %.1e%n",
        checkedWindows,
        worstError);
    System.out.printf(
        Locale.ROOT,
        "Drift %.1e s; the last window ends %.3f s before the signal%n",
        driftSeconds,
        unwindowedSeconds);
    return status.seizures() == seizuresPlayed
        && growth < HEAP_GROWTH_BYTES
        && checkedWindows > 0
        && worstError < 1e-9
        && Math.abs(driftSeconds) < 1e-6
        && unwindowedSeconds >= 0
        && unwindowedSeconds < 1.01;
  }

  /** Background, with a seizure each hour and a fault every half hour or so. */
  private long play(SampleSink sink, long samples, List<Long> heapBytes)
      throws InterruptedException {
    double[] recording = SyntheticEeg.generate(1);
    int quietBlocks =
        (int) (SyntheticEeg.SEIZURE.onsetSeconds() * SyntheticEeg.RATE_HZ / BLOCK_SAMPLES);
    int allBlocks = recording.length / CHANNELS / BLOCK_SAMPLES;
    var random = new Random(1);
    double[] values = new double[BLOCK_SAMPLES * CHANNELS];
    sink.begin(new StreamStart("synthetic", LAYOUT, List.of(), null));
    long played = 0;
    for (long block = 0; played < samples || block % HOUR_BLOCKS < allBlocks; block++) {
      int inHour = (int) (block % HOUR_BLOCKS);
      seizuresPlayed += inHour == quietBlocks ? 1 : 0;
      System.arraycopy(
          recording,
          (inHour < allBlocks ? inHour : inHour % quietBlocks) * values.length,
          values,
          0,
          values.length);
      long gap = played < samples - 10_000 && random.nextInt(2400) == 0 ? spoil(values, random) : 0;
      sink.accept(Signals.block(values, CHANNELS, 0, BLOCK_SAMPLES, gap));
      played += gap + BLOCK_SAMPLES;
      if (played >= (heapBytes.size() + 1) * (samples / 10)) {
        System.gc();
        heapBytes.add(ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed());
      }
    }
    return played;
  }

  /** Spoils the block, or returns a gap to put before it. */
  private static long spoil(double[] values, Random random) {
    int at = random.nextInt(values.length);
    switch (random.nextInt(12)) {
      case 0 -> values[at] = Double.NaN;
      case 1 -> values[at] = 1e12;
      case 2, 3, 4 -> values[at] += 15_000;
      case 5 -> Arrays.fill(values, 0);
      default -> {
        // Long gaps are rare, as each restarts the sums whose drift is being looked for.
        return random.nextInt(300) == 0 ? 1000 : 3;
      }
    }
    return 0;
  }

  @Override
  public void samples(SampleBlock block) {
    conditioner.accept(block, this);
  }

  @Override
  public void window(double endSeconds, double score, double threshold) {
    lastWindowEndSeconds = endSeconds;
  }

  @Override
  public void hop() {
    sliding.advance();
    int kept = window.length - spec.hopSamples();
    System.arraycopy(window, spec.hopSamples(), window, 0, kept);
    for (int i = 0; i < spec.hopSamples(); i++) {
      window[kept + i] = conditioner.hop().value(0, i);
    }
    if (++hops % HOPS_BETWEEN_CHECKS == 0 && conditioner.windowFull()) {
      double[] expected = new double[features.size()];
      plain.compute(window, expected, 0);
      double[] actual = sliding.rows(new boolean[CHANNELS])[0];
      for (int k = 0; k < expected.length; k++) {
        worstError =
            Math.max(
                worstError, Math.abs(actual[k] - expected[k]) / Math.max(1, Math.abs(expected[k])));
      }
      checkedWindows++;
    }
  }

  @Override
  public void interrupted() {
    sliding.reset();
  }
}
