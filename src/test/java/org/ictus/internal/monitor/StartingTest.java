package org.ictus.internal.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.ictus.internal.alarm.BedState;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.EventType;
import org.ictus.internal.device.SampleSink;
import org.ictus.internal.device.Source;
import org.ictus.internal.device.StreamStart;
import org.ictus.internal.eeg.Mode;
import org.ictus.internal.simd.Simd;
import org.ictus.internal.testing.ManualClock;
import org.ictus.internal.testing.Signals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StartingTest {
  private static final int CHANNELS = 2;

  @Test
  void aBedThatWaitsItsTurnShowsStartingWhileOneThatHasHadItRings() {
    var clock = new ManualClock();
    var events = new CopyOnWriteArrayList<Event>();
    var running = new AtomicInteger();
    Source silent =
        live(
            sink -> {
              running.incrementAndGet();
              new CountDownLatch(1).await();
            });
    List<Monitor.Plan> plans =
        IntStream.range(0, 1000)
            .mapToObj(i -> plan("bed-" + i, silent, new BedObserver() {}))
            .toList();
    var monitor = new Monitor(plans, 2, Simd.scalar(), events::add, clock);
    try (monitor) {
      monitor.start(/* retryRefused= */ false);
      TestBed.until(() -> running.get() > 0);
      clock.advanceSeconds(3);

      assertThat(monitor.beds().get(0).status().state()).isEqualTo(BedState.BLIND);
      assertThat(monitor.beds().get(999).status().state()).isEqualTo(BedState.STARTING);
      assertThat(events)
          .filteredOn(event -> event.type() == EventType.TECHNICAL_STARTED)
          .extracting(Event::bed)
          .contains("bed-0")
          .doesNotContain("bed-999");
    }
    assertThat(monitor.ended()).isDone();
    assertThat(events)
        .filteredOn(event -> event.type() == EventType.MONITOR_STOPPED)
        .hasSize(plans.size());
  }

  @Test
  void aWorkerThatIsStuckDoesNotKeepItsOtherBedsFromStartingAndRinging() {
    var release = new CompletableFuture<Void>();
    var stuck =
        new BedObserver() {
          @Override
          public void window(double endSeconds, double score, double threshold) {
            release.join();
          }
        };
    Source source =
        live(
            sink -> {
              play(sink, 5, /* patient= */ false);
              new CountDownLatch(1).await();
            });
    var clock = new ManualClock();
    List<Monitor.Plan> plans =
        IntStream.range(0, 30).mapToObj(i -> plan("bed-" + i, source, stuck)).toList();
    try (var monitor = new Monitor(plans, 1, Simd.scalar(), event -> {}, clock)) {
      try {
        monitor.start(/* retryRefused= */ false);
        TestBed.until(() -> monitor.beds().stream().allMatch(bed -> bed.status().samples() > 0));
        clock.advanceSeconds(3);
        assertThat(monitor.beds()).allMatch(bed -> bed.status().state() == BedState.BLIND);
      } finally {
        release.complete(null);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aBacklogLargerThanTheRingIsWholeOnlyIfItsSourceAwaitsRoom(boolean patient) {
    var slow =
        new BedObserver() {
          @Override
          public void window(double endSeconds, double score, double threshold) {
            LockSupport.parkNanos(1_000_000);
          }
        };
    try (var monitor =
        new Monitor(
            List.of(plan("bed", live(sink -> play(sink, 200, patient)), slow)),
            1,
            Simd.scalar(),
            event -> {})) {
      monitor.start(/* retryRefused= */ false);
      monitor.ended().join();
      BedStatus status = monitor.beds().get(0).status();
      assertThat(status.samples() + status.samplesLost()).isEqualTo(200 * TestBed.RATE_HZ);
      assertThat(status.samplesLost() == 0).isEqualTo(patient);
    }
  }

  private static void play(SampleSink sink, int seconds, boolean patient)
      throws InterruptedException {
    double[] signal = Signals.noise(1, CHANNELS, seconds * TestBed.RATE_HZ);
    sink.begin(
        new StreamStart("noise", Signals.layout(TestBed.RATE_HZ, CHANNELS), List.of(), null));
    for (int second = 0; second < seconds; second++) {
      if (patient) {
        sink.awaitRoom();
      }
      sink.accept(Signals.block(signal, CHANNELS, second * TestBed.RATE_HZ, TestBed.RATE_HZ, 0));
    }
  }

  private static Source live(TestBed.Script script) {
    return TestBed.source(Mode.LIVE, script, new AtomicInteger());
  }

  private static Monitor.Plan plan(String name, Source source, BedObserver observer) {
    return new Monitor.Plan(BedSettings.of(name, TestBed.LOUDNESS), source, observer);
  }
}
