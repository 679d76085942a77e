package org.ictus.internal.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ictus.internal.alarm.EventType.LABEL_CAUGHT;
import static org.ictus.internal.alarm.EventType.LABEL_MISSED;
import static org.ictus.internal.alarm.EventType.SEIZURE_ENDED;
import static org.ictus.internal.alarm.EventType.SEIZURE_PROLONGED;
import static org.ictus.internal.alarm.EventType.SEIZURE_STARTED;

import java.time.Duration;
import java.util.List;
import org.ictus.internal.alarm.EventType;
import org.ictus.internal.detect.OperatingPoint;
import org.ictus.internal.detect.Sensitivity;
import org.ictus.internal.device.StreamStart;
import org.ictus.internal.eeg.LabelledEvent;
import org.ictus.internal.eeg.Mode;
import org.ictus.internal.stay.Controls;
import org.ictus.internal.testing.Fields;
import org.ictus.internal.testing.Signals;
import org.junit.jupiter.api.Test;

class SeizureAlarmsTest {
  /** Scores about -0.6, where the tiers begin at -1 and 0. */
  private static final double BETWEEN_THE_TIERS = 3.2;

  @Test
  void oneSeizureIsOneAlarm() throws Exception {
    try (var test = new TestBed(Mode.REPLAY, 2)) {
      test.play(10, 1).play(20, TestBed.LOUD).play(15, 1);

      assertThat(test.events(SEIZURE_STARTED)).hasSize(1);
      assertThat(Fields.number(test.events(SEIZURE_STARTED).get(0), "raised_s"))
          .isBetween(11.5, 12.0);
      assertThat(test.texts(SEIZURE_ENDED, "alarm_id"))
          .isEqualTo(test.texts(SEIZURE_STARTED, "alarm_id"));
      assertThat(test.bed.status().burden())
          .isEqualTo(Fields.number(test.events(SEIZURE_ENDED).get(0), "duration_s") / 3600);
    }
  }

  @Test
  void fiveMinutesAndThenAFifthOfTheHourAreEachProlongedOnce() throws Exception {
    try (var test = new TestBed(Mode.REPLAY, 1)) {
      test.play(800, TestBed.LOUD);

      assertThat(test.texts(SEIZURE_PROLONGED, "reason")).containsExactly("duration", "burden");
      assertThat(test.events(SEIZURE_PROLONGED))
          .extracting(event -> Fields.number(event, "duration_s"))
          .containsExactly(300.0, 720.0);
    }
  }

  @Test
  void aReplaysLabelsAreCaughtWithTheirDelayOrMissed() throws Exception {
    try (var test = new TestBed(Mode.REPLAY, 1)) {
      List<LabelledEvent> labels =
          List.of(LabelledEvent.seizure(10, 10), LabelledEvent.seizure(40, 5));
      test.play(7, 1)
          .sink
          .begin(new StreamStart("second file", Signals.layout(256, 1), List.of(), labels));

      test.play(10, 1).play(10, TestBed.LOUD).play(40, 1);

      double raised = Fields.number(test.events(SEIZURE_STARTED).get(0), "raised_s");
      assertThat(test.events(LABEL_CAUGHT))
          .extracting(event -> Fields.number(event, "delay_s"))
          .containsExactly(raised - 17);
      assertThat(test.events(LABEL_MISSED))
          .extracting(event -> Fields.number(event, "onset_s"))
          .containsExactly(47.0);
    }
  }

  @Test
  void aPossibleSeizureThatGrowsIntoAnAlarmIsOneEvent() throws Exception {
    try (var test = new TestBed(Mode.REPLAY, 1)) {
      test.play(10, 1)
          .play(15, BETWEEN_THE_TIERS)
          .play(10, TestBed.LOUD)
          .play(15, BETWEEN_THE_TIERS / 1.1)
          .play(20, 1);

      assertThat(test.texts(EventType.SEIZURE_POSSIBLE, "alarm_id"))
          .hasSize(1)
          .isEqualTo(test.texts(SEIZURE_STARTED, "alarm_id"));
      assertThat(test.events(EventType.POSSIBLE_ENDED)).isEmpty();
    }
  }

  @Test
  void aPossibleSeizureAloneIsNeitherAnAlarmNorBurden() throws Exception {
    try (var test = new TestBed(Mode.REPLAY, 1)) {
      test.play(10, 1).play(20, BETWEEN_THE_TIERS).play(20, 1);

      assertThat(test.events(EventType.POSSIBLE_ENDED))
          .singleElement()
          .satisfies(ended -> assertThat(Fields.number(ended, "duration_s")).isBetween(15.0, 24.0));
      assertThat(test.events(SEIZURE_STARTED)).isEmpty();
      assertThat(test.bed.status().burden()).isZero();
    }
  }

  @Test
  void aGivenThresholdHoldsUntilAPersonChoosesAnotherSensitivity() throws Exception {
    var settings =
        new BedSettings(
            "bed",
            TestBed.LOUDNESS,
            new OperatingPoint(Sensitivity.NORMAL, 9.0),
            Duration.ofMinutes(5),
            0.2,
            /* byDefault= */ false);
    try (var test = new TestBed(Mode.REPLAY, settings, Signals.layout(256, 1))) {
      assertThat(test.play(10, TestBed.LOUD).events(SEIZURE_STARTED)).isEmpty();

      test.use(new Controls(Sensitivity.HIGH, List.of()));

      assertThat(test.play(5, TestBed.LOUD).events(SEIZURE_STARTED)).hasSize(1);
    }
  }
}
