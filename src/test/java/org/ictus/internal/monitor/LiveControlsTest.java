package org.ictus.internal.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ictus.internal.alarm.EventType.SEIZURE_ENDED;
import static org.ictus.internal.alarm.EventType.SEIZURE_STARTED;
import static org.ictus.internal.alarm.EventType.STATE_CHANGED;
import static org.ictus.internal.alarm.EventType.TECHNICAL_STARTED;

import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.ictus.internal.alarm.Actor;
import org.ictus.internal.alarm.BedState;
import org.ictus.internal.detect.Model;
import org.ictus.internal.detect.Models;
import org.ictus.internal.detect.Sensitivity;
import org.ictus.internal.device.synthetic.SyntheticEeg;
import org.ictus.internal.eeg.Mode;
import org.ictus.internal.stay.Controls;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LiveControlsTest {
  @Test
  void aChannelLeftOutRaisesNoAlarmOfEitherKind() throws Exception {
    try (var test = new TestBed(Mode.REPLAY, 2)) {
      test.use(new Controls(Sensitivity.NORMAL, List.of("ch1")));

      test.play(20, channel -> channel == 0 ? TestBed.LOUD : 1, 0);

      assertThat(test.bed.status().unusableChannels()).containsExactly("ch1");
      assertThat(test.events(SEIZURE_STARTED)).isEmpty();
      assertThat(test.events(TECHNICAL_STARTED)).isEmpty();

      test.use(new Controls(Sensitivity.NORMAL, List.of()));
      test.play(10, channel -> channel == 0 ? TestBed.LOUD : 1, 0);
      assertThat(test.events(SEIZURE_STARTED)).as("once it is put back").hasSize(1);
    }
  }

  @Test
  void sensitivityMovesTheThreshold() throws Exception {
    try (var test = new TestBed(Mode.REPLAY, 1)) {
      test.use(new Controls(Sensitivity.LOW, List.of()));

      assertThat(test.play(10, TestBed.LOUD).events(SEIZURE_STARTED)).isEmpty();

      test.use(new Controls(Sensitivity.NORMAL, List.of()));

      assertThat(test.play(3, TestBed.LOUD).events(SEIZURE_STARTED)).hasSize(1);
    }
  }

  @Test
  void standbyHidesWhatHappensInItAndKeepsTheClock() throws Exception {
    try (var test = new TestBed(Mode.REPLAY, 1)) {
      test.play(4, 1).bed.standby(Duration.ofHours(1), Actor.NOBODY);
      test.play(10, TestBed.LOUD).bed.standby(Duration.ZERO, Actor.NOBODY);
      test.play(4, 1);

      assertThat(test.texts(STATE_CHANGED, "state"))
          .containsExactly("monitoring", "standby", "starting", "monitoring");
      assertThat(test.events(SEIZURE_STARTED)).isEmpty();
      assertThat(test.windowEnds).containsExactly(4.0, 18.0);
    }
  }

  @Test
  void standbyEndsByItself() throws Exception {
    try (var test = new TestBed(Mode.REPLAY, 1)) {
      test.bed.standby(Duration.ofMillis(100), Actor.NOBODY);

      TestBed.until(() -> test.state() != BedState.STANDBY);

      assertThat(test.texts(STATE_CHANGED, "state")).startsWith("standby", "starting");
    }
  }

  @Test
  void switchingModelSkipsNoWindowAndHandsTheAlarmOver() throws Exception {
    try (var test = new TestBed(Mode.REPLAY, 1)) {
      test.play(10, TestBed.LOUD).use(TestBed.loudness("deaf", -100));

      test.play(20, TestBed.LOUD);

      assertThat(test.windowEnds)
          .isEqualTo(IntStream.rangeClosed(8, 60).mapToObj(i -> i / 2.0).toList());
      assertThat(test.texts(STATE_CHANGED, "state")).containsExactly("monitoring");
      assertThat(test.scores.get(test.scores.size() - 1)).isLessThan(-80);
      assertThat(test.texts(SEIZURE_ENDED, "alarm_id"))
          .hasSize(1)
          .isEqualTo(test.texts(SEIZURE_STARTED, "alarm_id"));
    }
  }

  @Test
  void afterANewPatientTheScoresAreThoseOfAFreshMonitor() throws Exception {
    BedSettings settings = BedSettings.of("bed", Models.resolve(Models.SCALP));
    double[] next = SyntheticEeg.generate(2);
    try (var fresh = new TestBed(Mode.REPLAY, settings, SyntheticEeg.LAYOUT);
        var used = new TestBed(Mode.REPLAY, settings, SyntheticEeg.LAYOUT)) {
      used.play(SyntheticEeg.generate(3), 0).use(TestBed.LOUDNESS);
      used.use(new Controls(Sensitivity.HIGH, List.of("F7-T7")));
      used.play(20.3, TestBed.LOUD).bed.standby(Duration.ofHours(1), Actor.NOBODY);

      used.bed.newPatient(/* nobody= */ false, () -> {});
      used.scores.clear();

      assertThat(used.bed.status().burden()).isZero();
      assertThat(used.bed.status().seizureAlarmId()).isNull();
      assertThat(used.adoptions).hasValue(1);
      assertThat(used.play(next, 0).scores)
          .isNotEmpty()
          .doesNotContain(Double.NaN)
          .isEqualTo(fresh.play(next, 0).scores);
      assertThat(used.bed.status().threshold()).isEqualTo(fresh.bed.status().threshold());
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 2, 4, 6, 8, 9, 10, 11, 12, 13})
  void switchingModelLateInAnAlarmRaisesNoSecondOne(double secondsLeft) throws Exception {
    Model slowToEnd = TestBed.loudness("slow", -9, /* maxEndWindows= */ 40);
    try (var test = new TestBed(Mode.REPLAY, 1)) {
      test.play(10, TestBed.LOUD).use(slowToEnd);

      test.play(secondsLeft, TestBed.LOUD).play(60, 1);

      assertThat(test.events(SEIZURE_STARTED)).hasSize(1);
      assertThat(test.events(SEIZURE_ENDED)).hasSize(1);
    }
  }
}
