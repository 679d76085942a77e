package org.ictus.internal.monitor;

import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import org.ictus.internal.alarm.BedState;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.EventSink;
import org.ictus.internal.alarm.News;
import org.ictus.internal.device.SampleSink;
import org.ictus.internal.device.StreamStart;
import org.ictus.internal.eeg.Mode;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.simd.Simd;
import org.ictus.internal.testing.Hubs;
import org.ictus.internal.testing.ManualClock;
import org.ictus.internal.testing.Signals;

/**
 * A live bed on a manual clock, fed a quarter of a second at a time by an amplifier with faults.
 */
final class ClockedBed implements AutoCloseable, BedObserver {
  static final double STEP_SECONDS = 0.25;
  private static final int CHANNELS = 4;
  private static final int STEP_SAMPLES = 64;

  /** What the amplifier does. */
  enum Feed {
    CALM,
    SEIZURE,
    ONE_FLAT,
    THREE_FLAT,
    ALL_FLAT,
    SILENT,
    DOUBLE_RATE,
    HALF_RATE,
    AT_200_HZ,
    SLIGHTLY_FAST,
    TRICKLE,
    TIMED_TRICKLE,
    DROPOUTS,
    BURSTS_WITH_LOSS,
    WHOLE_SECONDS
  }

  final List<Event> events = new CopyOnWriteArrayList<>();
  final List<Long> scoredAtNanos = new CopyOnWriteArrayList<>();
  final MonitoredBed bed;
  private final ManualClock clock;
  private final Monitor monitor;
  private final SampleSink sink;
  private final Random random = new Random(1);
  private final double[] levels = new double[CHANNELS];
  private double gain = 1;
  private double owedSamples;
  private long gapSamples;
  private long steps;

  ClockedBed() throws InterruptedException {
    this(new ManualClock(), event -> {});
  }

  ClockedBed(ManualClock clock, EventSink also) throws InterruptedException {
    this.clock = clock;
    var plan =
        new Monitor.Plan(
            BedSettings.of(Hubs.BED, TestBed.LOUDNESS),
            new FedByCaller("the test", Mode.LIVE),
            this);
    monitor =
        new Monitor(
            List.of(plan),
            1,
            Simd.preferred(),
            event -> {
              events.add(event);
              also.publish(event);
            },
            clock);
    bed = monitor.beds().get(0);

    sink = monitor.startUnfed().get(0);
    sink.begin(new StreamStart("test", Signals.layout(TestBed.RATE_HZ, CHANNELS), List.of(), null));
  }

  ClockedBed play(double seconds, Feed feed) throws InterruptedException {
    for (int i = 0; i < seconds / STEP_SECONDS; i++) {
      step(feed);
    }
    return this;
  }

  void step(Feed feed) throws InterruptedException {
    clock.advanceSeconds(STEP_SECONDS);
    steps++;
    int lost =
        switch (feed) {
          case SILENT -> STEP_SAMPLES;
          case TIMED_TRICKLE -> STEP_SAMPLES - 1;
          case DROPOUTS -> steps % 20 == 0 ? 51 : 0;
          case BURSTS_WITH_LOSS -> steps % 16 < 4 ? 0 : STEP_SAMPLES;
          default -> 0;
        };
    gapSamples += lost;
    owedSamples +=
        switch (feed) {
          case DOUBLE_RATE -> 2 * STEP_SAMPLES;
          case HALF_RATE -> 0.5 * STEP_SAMPLES;
          case AT_200_HZ -> 200 * STEP_SECONDS;
          case SLIGHTLY_FAST -> 1.005 * STEP_SAMPLES;
          case TRICKLE -> 1;
          default -> STEP_SAMPLES - lost;
        };
    if (owedSamples >= 1 && (feed != Feed.WHOLE_SECONDS || steps % 4 == 0)) {
      send(feed, (int) owedSamples);
    }
  }

  private void send(Feed feed, int samples) throws InterruptedException {
    int flat =
        switch (feed) {
          case ONE_FLAT -> 1;
          case THREE_FLAT -> 3;
          case ALL_FLAT -> CHANNELS;
          default -> 0;
        };
    var values = new double[samples * CHANNELS];
    for (int i = 0; i < values.length; i++) {
      // Fading in keeps a loud stretch from looking like an electrode pop.
      gain += ((feed == Feed.SEIZURE ? TestBed.LOUD : 1) - gain) / 400;
      levels[i % CHANNELS] = 0.9 * levels[i % CHANNELS] + 10 * random.nextGaussian();
      values[i] = i % CHANNELS < flat ? 0 : gain * levels[i % CHANNELS];
    }
    var block = new SampleBlock();
    block.wrap(values, 0, CHANNELS, samples);
    block.place(0, gapSamples, clock.nanos());
    owedSamples -= samples;
    gapSamples = 0;
    sink.accept(block);
    while (bed.status().ringFill() > 0) {
      LockSupport.parkNanos(10_000);
    }
  }

  BedState state() {
    return bed.status().state();
  }

  <T extends News> List<T> news(Class<T> type) {
    return events.stream().map(Event::news).filter(type::isInstance).map(type::cast).toList();
  }

  /** Each technical alarm so far, such as "no_signal blind ended". */
  List<String> faults() {
    List<String> ended =
        news(News.TechnicalEnded.class).stream().map(News.TechnicalEnded::alarmId).toList();
    return news(News.TechnicalStarted.class).stream()
        .map(
            fault ->
                fault.cause().id()
                    + (fault.blind() ? " blind" : "")
                    + (ended.contains(fault.alarmId()) ? " ended" : ""))
        .toList();
  }

  @Override
  public void window(double endSeconds, double score, double threshold) {
    if (!Double.isNaN(score)) {
      scoredAtNanos.add(clock.nanos());
    }
  }

  @Override
  public void close() {
    monitor.close();
  }
}
