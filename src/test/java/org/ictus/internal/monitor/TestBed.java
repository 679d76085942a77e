package org.ictus.internal.monitor;

import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntToDoubleFunction;
import org.ictus.internal.alarm.BedState;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.EventType;
import org.ictus.internal.detect.AlarmRule;
import org.ictus.internal.detect.Model;
import org.ictus.internal.device.SampleSink;
import org.ictus.internal.device.Source;
import org.ictus.internal.device.StreamStart;
import org.ictus.internal.eeg.Mode;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.signal.Band;
import org.ictus.internal.signal.Conditioning;
import org.ictus.internal.signal.Montage;
import org.ictus.internal.simd.Simd;
import org.ictus.internal.stay.Controls;
import org.ictus.internal.svm.BinarySvm;
import org.ictus.internal.svm.Kernel;
import org.ictus.internal.testing.Fields;
import org.ictus.internal.testing.Signals;

/** One bed, fed by hand, with a model that alarms on loud signal so that its answers are known. */
final class TestBed implements AutoCloseable, BedObserver {
  static final int RATE_HZ = 256;
  static final double LOUD = 20;

  /** Scores ln(variance) - 9: noise of 25 µV gets about -3, and 20 times that about +3. */
  static final Model LOUDNESS = loudness("loudness", -9);

  final List<Event> events = new CopyOnWriteArrayList<>();
  final List<Double> scores = new CopyOnWriteArrayList<>();
  final List<Double> windowEnds = new CopyOnWriteArrayList<>();
  final AtomicInteger adoptions = new AtomicInteger();

  /** They see the samples too. */
  final List<BedObserver> others = new CopyOnWriteArrayList<>();

  final Monitor monitor;
  final MonitoredBed bed;
  final SampleSink sink;
  private final int channels;
  private long seed;

  TestBed(Mode mode, BedSettings settings, StreamLayout layout) throws InterruptedException {
    channels = layout.channelCount();
    monitor =
        new Monitor(
            List.of(new Monitor.Plan(settings, source(mode, to -> {}, adoptions), this)),
            1,
            Simd.preferred(),
            events::add);
    bed = monitor.beds().get(0);

    sink = monitor.startUnfed().get(0);
    sink.begin(new StreamStart("test", layout, List.of(), null));
  }

  TestBed(Mode mode, int channels) throws InterruptedException {
    this(mode, BedSettings.of("bed", LOUDNESS), Signals.layout(RATE_HZ, channels));
  }

  static Model loudness(String name, double bias) {
    return loudness(name, bias, 4);
  }

  static Model loudness(String name, double bias, int maxEndWindows) {
    return Model.perChannel(
        name,
        new Conditioning(RATE_HZ, Montage.AS_RECORDED, new Band(0.5, 40, 4), 1024, 128),
        List.of("hjorth.activity"),
        new BinarySvm(
            new Kernel(Kernel.Type.LINEAR, 1, 0), new double[][] {{1}}, new double[] {1}, bias),
        new AlarmRule(new AlarmRule.Thresholds(5, 0, -1), 3, 0.5, 4, maxEndWindows, null));
  }

  interface Script {
    void play(SampleSink sink) throws InterruptedException;
  }

  static Source source(Mode mode, Script script, AtomicInteger adoptions) {
    return new Source() {
      @Override
      public String description() {
        return "the test";
      }

      @Override
      public Mode mode() {
        return mode;
      }

      @Override
      public void run(SampleSink sink) throws InterruptedException {
        script.play(sink);
      }

      @Override
      public void adoptSender() {
        adoptions.incrementAndGet();
      }
    };
  }

  /** Plays noise at one gain, and waits until it has been analysed. */
  TestBed play(double seconds, double gain) throws InterruptedException {
    return play(seconds, channel -> gain, 0);
  }

  TestBed play(double seconds, IntToDoubleFunction gainOfChannel, long gapSamples)
      throws InterruptedException {
    int samples = (int) (seconds * RATE_HZ);
    double[] values = Signals.noise(seed++, channels, samples);
    // Fading in over half a second keeps a loud stretch from looking like an electrode pop.
    Arrays.setAll(
        values,
        i ->
            values[i]
                * Math.min(gainOfChannel.applyAsDouble(i % channels), 1 + i / (8.0 * channels)));
    return play(values, gapSamples);
  }

  TestBed play(double[] values, long gapSamples) throws InterruptedException {
    sink.accept(Signals.block(values, channels, 0, values.length / channels, gapSamples));
    until(() -> bed.status().ringFill() == 0);
    return this;
  }

  static void until(Callable<Boolean> condition) {
    await()
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(2))
        .atMost(Duration.ofSeconds(60))
        .until(condition);
  }

  void use(Controls controls) {
    bed.use(bed.patient().with(controls));
  }

  void use(Model model) {
    bed.use(bed.patient().with(model));
  }

  @Override
  public void samples(SampleBlock block) {
    others.forEach(other -> other.samples(block));
  }

  List<Event> events(EventType type) {
    return events.stream().filter(event -> event.type() == type).toList();
  }

  List<String> texts(EventType type, String key) {
    return events(type).stream().map(event -> Fields.text(event, key)).toList();
  }

  BedState state() {
    return bed.status().state();
  }

  @Override
  public void window(double endSeconds, double score, double threshold) {
    windowEnds.add(endSeconds);
    scores.add(score);
  }

  @Override
  public void close() {
    monitor.close();
  }
}
