package org.ictus.internal.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ictus.internal.alarm.EventType.LABEL_CAUGHT;
import static org.ictus.internal.alarm.EventType.LABEL_MISSED;
import static org.ictus.internal.alarm.EventType.SEIZURE_ENDED;
import static org.ictus.internal.alarm.EventType.SEIZURE_PROLONGED;
import static org.ictus.internal.alarm.EventType.SEIZURE_STARTED;

import java.util.List;
import org.ictus.internal.device.StreamStart;
import org.ictus.internal.eeg.LabelledEvent;
import org.ictus.internal.eeg.Mode;
import org.ictus.internal.testing.Fields;
import org.ictus.internal.testing.Signals;
import org.junit.jupiter.api.Test;

class SeizureAlarmsTest {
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
  void burdenCountsOnlyTheLastHour() {
    var burden = new Burden();
    burden.add(LabelledEvent.seizure(100, 360));
    burden.add(LabelledEvent.seizure(1000, 360));

    assertThat(burden.share(2000, 0)).isEqualTo(0.2);
    assertThat(burden.share(3880, 36)).isEqualTo((180 + 360 + 36) / 3600.0);
    assertThat(burden.share(5000, 0)).isZero();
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
}
