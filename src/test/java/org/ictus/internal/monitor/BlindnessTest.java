package org.ictus.internal.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ictus.internal.alarm.EventType.SEIZURE_ENDED;
import static org.ictus.internal.alarm.EventType.SEIZURE_STARTED;
import static org.ictus.internal.alarm.EventType.STATE_CHANGED;
import static org.ictus.internal.alarm.EventType.TECHNICAL_ENDED;
import static org.ictus.internal.alarm.EventType.TECHNICAL_STARTED;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import org.ictus.internal.alarm.Announcer;
import org.ictus.internal.alarm.BedState;
import org.ictus.internal.device.StreamStart;
import org.ictus.internal.eeg.Mode;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.testing.Fields;
import org.ictus.internal.testing.ManualClock;
import org.ictus.internal.testing.Signals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BlindnessTest {
  @ParameterizedTest
  @ValueSource(doubles = {0, Double.NaN})
  void aDeadLineIsATechnicalAlarmAndNeverASeizure(double gain) throws Exception {
    try (var test = new TestBed(Mode.REPLAY, 2)) {
      test.play(6, 1).play(6, gain);

      assertThat(test.state()).isEqualTo(BedState.BLIND);
      assertThat(test.bed.status().score()).isNaN();
      assertThat(test.texts(TECHNICAL_STARTED, "cause")).containsExactly("bad_signal");

      test.play(6, 1);

      assertThat(test.texts(STATE_CHANGED, "state"))
          .containsExactly("monitoring", "blind", "monitoring");
      assertThat(test.texts(TECHNICAL_ENDED, "cause")).containsExactly("bad_signal");
      assertThat(test.events(SEIZURE_STARTED)).isEmpty();
    }
  }

  @Test
  void oneFlatChannelIsNamedWhileTheOthersStillAlarm() throws Exception {
    try (var test = new TestBed(Mode.REPLAY, 3)) {
      test.play(15, channel -> new double[] {1, 0, TestBed.LOUD}[channel], 0);

      assertThat(test.state()).isEqualTo(BedState.DEGRADED);
      assertThat(test.bed.status().unusableChannels()).containsExactly("ch2");
      assertThat(test.texts(TECHNICAL_STARTED, "message"))
          .singleElement()
          .asString()
          .contains("ch2 (flat)");
      assertThat(Fields.texts(test.events(SEIZURE_STARTED).get(0), "channels"))
          .containsExactly("ch3");
    }
  }

  @Test
  void losingTheSignalDoesNotEndASeizure() throws Exception {
    try (var test = new TestBed(Mode.REPLAY, 1)) {
      test.play(8, TestBed.LOUD).play(20, 0).play(1, channel -> 1, 5000);

      assertThat(test.state()).isEqualTo(BedState.BLIND);
      assertThat(test.bed.status().seizureAlarmId()).isNotNull();
      assertThat(test.events(SEIZURE_ENDED)).isEmpty();
    }
  }

  @Test
  void silenceIsAnAlarmWithTheSourcesExplanationUntilSamplesReturn() throws Exception {
    try (var test = new TestBed(Mode.LIVE, 1)) {
      test.play(5, 1).sink.trouble("Is the dongle plugged in?");
      TestBed.until(() -> test.state() == BedState.BLIND);

      assertThat(test.texts(TECHNICAL_STARTED, "message")).contains("Is the dongle plugged in?");

      test.play(2, channel -> 1, 700);

      assertThat(test.texts(TECHNICAL_ENDED, "cause")).contains("no_signal");
      assertThat(test.state()).as("before a whole window has come").isEqualTo(BedState.BLIND);

      test.play(3, 1);

      assertThat(test.texts(STATE_CHANGED, "state"))
          .containsSubsequence("monitoring", "blind", "monitoring");
      assertThat(test.bed.status().samplesLost()).isEqualTo(700);
    }
  }

  @Test
  void gapsThatNeverLetAWindowFillAreAnAlarm() throws Exception {
    try (var test = new TestBed(Mode.REPLAY, 1)) {
      for (int i = 0; i < 6; i++) {
        test.play(3, channel -> 1, 100);
      }

      assertThat(test.state()).isEqualTo(BedState.BLIND);
      assertThat(test.texts(TECHNICAL_STARTED, "message"))
          .singleElement()
          .asString()
          .contains("too many gaps");
    }
  }

  @Test
  void aFullRingDropsALiveSourcesSamplesAndSaysSo() throws Exception {
    var release = new CompletableFuture<Void>();
    try (var test = new TestBed(Mode.LIVE, 1)) {
      test.others.add(
          new BedObserver() {
            @Override
            public void samples(SampleBlock block) {
              release.join();
            }
          });
      int sent = 100 * TestBed.RATE_HZ;

      test.sink.accept(Signals.block(Signals.noise(1, 1, sent), 1, 0, sent, 0));
      release.complete(null);
      TestBed.until(() -> test.bed.status().ringFill() == 0);
      BedStatus status = test.play(5, 1).bed.status();

      assertThat(test.texts(TECHNICAL_STARTED, "cause")).contains("overrun");
      assertThat(status.samplesLost()).isEqualTo(40L * TestBed.RATE_HZ);
      assertThat(status.signalSeconds()).isEqualTo(105);
    }
  }

  @Test
  void anObserverThatThrowsIsAnAlarmAndStopsNoDetection() throws Exception {
    try (var test = new TestBed(Mode.REPLAY, 1)) {
      test.others.add(
          new BedObserver() {
            @Override
            public void samples(SampleBlock block) {
              throw new IllegalStateException("broken");
            }
          });

      test.play(8, TestBed.LOUD);

      assertThat(test.texts(TECHNICAL_STARTED, "cause")).contains("internal");
      assertThat(test.events(SEIZURE_STARTED)).hasSize(1);
    }
  }

  @Test
  void aDetectorThatThrowsIsRestartedOnTheSameClock() throws Exception {
    var breakOnce = new AtomicBoolean(true);
    try (var test = new TestBed(Mode.REPLAY, 1)) {
      test.play(5, 1);
      test.others.add(
          new BedObserver() {
            @Override
            public void samples(SampleBlock block) {
              if (breakOnce.getAndSet(false)) {
                block.wrap(new double[0], 8, 1, block.count());
              }
            }
          });

      test.play(1, 1);

      assertThat(test.state()).isEqualTo(BedState.BLIND);
      assertThat(test.texts(TECHNICAL_STARTED, "cause")).containsExactly("internal");

      test.play(4, 1);

      assertThat(test.state()).isEqualTo(BedState.MONITORING);
      assertThat(test.windowEnds).containsExactly(4.0, 4.5, 5.0, 10.0);
    }
  }

  @Test
  void aSenderThatPausesWhileTheWorkerIsBehindIsOneAlarm() throws Exception {
    var turns = new Semaphore(0);
    try (var test = new TestBed(Mode.LIVE, 1)) {
      test.others.add(
          new BedObserver() {
            @Override
            public void samples(SampleBlock block) {
              turns.acquireUninterruptibly();
            }
          });
      test.sink.accept(Signals.block(Signals.noise(1, 1, 2560), 1, 0, 2560, 0));
      TestBed.until(() -> test.texts(TECHNICAL_STARTED, "cause").contains("no_signal"));

      turns.release(10);
      TestBed.until(() -> test.bed.status().ringFill() == 0);

      assertThat(test.texts(TECHNICAL_STARTED, "cause")).containsOnlyOnce("no_signal");
      assertThat(test.texts(TECHNICAL_ENDED, "cause")).doesNotContain("no_signal");
    }
  }

  @Test
  void findingASenderGivesItTimeToSpeakButEndsNoSilence() {
    var clock = new ManualClock();
    var intake =
        new Intake(
            /* live= */ true,
            new Announcer("bed", Mode.LIVE, clock, event -> {}),
            start -> new SampleRing(start, 0, block -> {}),
            () -> {},
            () -> {},
            samples -> true);

    clock.advanceSeconds(1.5);
    intake.senderFound();
    clock.advanceSeconds(1.5);
    assertThat(intake.isSilent(clock.nanos())).isFalse();

    clock.advanceSeconds(1);
    intake.senderFound();
    assertThat(intake.isSilent(clock.nanos())).isTrue();
  }

  @Test
  void aReplayThatWaitsForItsWorkerIsNotSilent() throws Exception {
    var clock = new ManualClock();
    var intake =
        new Intake(
            /* live= */ false,
            new Announcer("bed", Mode.REPLAY, clock, event -> {}),
            start -> new SampleRing(start, 0, block -> {}),
            () -> {},
            () -> {},
            samples -> true);
    intake.begin(new StreamStart("test", Signals.layout(256, 1), List.of(), null));
    intake.accept(Signals.block(Signals.noise(1, 1, 256), 1, 0, 256, 0));

    clock.advanceSeconds(60);

    assertThat(intake.isSilent(clock.nanos())).isFalse();
    assertThat(intake.isBehind(clock.nanos())).as("a worker that has hung").isTrue();
  }
}
