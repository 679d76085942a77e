package org.ictus.internal.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.EventType;
import org.ictus.internal.detect.Detector;
import org.ictus.internal.detect.Model;
import org.ictus.internal.device.Source;
import org.ictus.internal.device.StreamStart;
import org.ictus.internal.eeg.Mode;
import org.ictus.internal.simd.Simd;
import org.ictus.internal.study.bench.StandardWorkload;
import org.ictus.internal.testing.Fields;
import org.ictus.internal.testing.Signals;
import org.junit.jupiter.api.Test;

class ManyBedsTest {
  private static final Model MODEL = StandardWorkload.model(4);
  private static final int CHANNELS = 9;

  @Property(tries = 6, seed = "4")
  void scoresDependOnNeitherChunksNorWorkers(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 4) int workers,
      @ForAll @IntRange(min = 1, max = 3000) int maxChunk) {
    double[] signal = Signals.noise(seed, CHANNELS, 256 * 70);
    Arrays.setAll(signal, i -> signal[i] + 50_000);
    signal[CHANNELS * 3000] = 1e12;
    List<Double> direct = scores(signal, Simd.preferred());
    List<Source> sources =
        IntStream.range(0, 4).mapToObj(bed -> replay(signal, maxChunk + 37 * bed)).toList();

    assertThat(run(sources, workers, new ArrayList<>()))
        .allSatisfy(
            scores -> assertThat(scores).hasSize(133).doesNotContain(Double.NaN).isEqualTo(direct));
    assertThat(scores(signal, Simd.scalar()))
        .zipSatisfy(direct, (scalar, vector) -> assertThat(scalar).isCloseTo(vector, within(1e-9)));
  }

  @Test
  void aBedThatFailsDisturbsNoOther() {
    double[] signal = Signals.noise(1, CHANNELS, 256 * 10);
    Source failing =
        TestBed.source(
            Mode.REPLAY,
            sink -> {
              throw new IllegalStateException("unplugged");
            },
            new AtomicInteger());
    var events = new CopyOnWriteArrayList<Event>();

    List<List<Double>> scores = run(List.of(failing, replay(signal, 100)), 1, events);

    assertThat(scores.get(1))
        .hasSize(13)
        .doesNotContain(Double.NaN)
        .isEqualTo(scores(signal, Simd.preferred()));
    assertThat(events)
        .filteredOn(event -> event.type() == EventType.TECHNICAL_STARTED)
        .isNotEmpty()
        .allMatch(
            event ->
                event.bed().equals("bed-0") && Fields.text(event, "message").contains("unplugged"));
  }

  @Test
  void aFloodingBedLeavesRoomForItsNeighbour() {
    double[] signal = Signals.noise(1, CHANNELS, 256 * 10);
    TestBed.Script flood =
        sink -> {
          sink.begin(new StreamStart("flood", Signals.layout(256, CHANNELS), List.of(), null));
          while (true) {
            sink.accept(Signals.block(signal, CHANNELS, 0, 2560, 0));
            Thread.sleep(0, 1000);
          }
        };
    List<Source> sources =
        List.of(TestBed.source(Mode.LIVE, flood, new AtomicInteger()), replay(signal, 10));
    try (var monitor = new Monitor(plans(sources), 1, Simd.scalar(), event -> {})) {
      monitor.start(false);

      TestBed.until(() -> monitor.beds().get(1).stopped().isDone());

      assertThat(monitor.beds().get(1).status().windows()).isEqualTo(13);
    }
  }

  private static List<Double> scores(double[] signal, Simd simd) {
    var scores = new ArrayList<Double>();
    var detector =
        new Detector(
            MODEL, Signals.layout(256, CHANNELS), simd, decision -> scores.add(decision.score()));
    detector.accept(Signals.block(signal, CHANNELS, 0, signal.length / CHANNELS, 0));
    return scores;
  }

  private static Source replay(double[] signal, int chunk) {
    return TestBed.source(
        Mode.REPLAY,
        sink -> {
          sink.begin(new StreamStart("noise", Signals.layout(256, CHANNELS), List.of(), null));
          for (int from = 0, samples = signal.length / CHANNELS; from < samples; from += chunk) {
            sink.accept(Signals.block(signal, CHANNELS, from, Math.min(chunk, samples - from), 0));
          }
        },
        new AtomicInteger());
  }

  private static List<Monitor.Plan> plans(List<Source> sources) {
    return plans(sources, bed -> new BedObserver() {});
  }

  private static List<Monitor.Plan> plans(
      List<Source> sources, IntFunction<BedObserver> observers) {
    return IntStream.range(0, sources.size())
        .mapToObj(
            i ->
                new Monitor.Plan(
                    BedSettings.of("bed-" + i, MODEL), sources.get(i), observers.apply(i)))
        .toList();
  }

  private static List<List<Double>> run(List<Source> sources, int workers, List<Event> events) {
    var all = new ArrayList<List<Double>>();
    List<Event> shared = Collections.synchronizedList(events);
    IntFunction<BedObserver> noting =
        bed -> {
          var scores = new ArrayList<Double>();
          all.add(scores);
          return new BedObserver() {
            @Override
            public void window(double endSeconds, double score, double threshold) {
              scores.add(score);
            }
          };
        };
    try (var monitor =
        new Monitor(plans(sources, noting), workers, Simd.preferred(), shared::add)) {
      monitor.start(false);
      monitor.ended().join();
    }
    return all;
  }
}
