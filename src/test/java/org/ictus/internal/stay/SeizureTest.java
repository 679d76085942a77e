package org.ictus.internal.stay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.ictus.internal.common.Period;
import org.ictus.internal.eeg.LabelledEvent;
import org.ictus.internal.stay.store.KeptStay;
import org.junit.jupiter.api.Test;

class SeizureTest {
  private static final Review CONFIRMED = new Review(Review.SEIZURE, null, null, "ana", null);

  private static Mark alarm(String id, double onset, double end) {
    return new Mark(id, Mark.Kind.SEIZURE, 0, onset, end, Mark.Detail.NONE, null);
  }

  private static Mark marked(double onset, double end) {
    return Mark.of(Double.toString(onset), LabelledEvent.seizure(onset, end - onset), 0);
  }

  private static Stay stay(Mark... marks) {
    Stay stay = KeptStay.begin(Path.of(""), Admission.unnamed("bed")).stay();
    Stream.of(marks).forEach(stay::put);
    return stay;
  }

  @Test
  void aConfirmedAlarmAndAPersonsMarkAreOneSeizureWithThePersonsEdges() {
    Stay stay = stay(alarm("a", 100, 160).reviewed(CONFIRMED), marked(110, 140));

    assertThat(stay.seizures())
        .singleElement()
        .satisfies(
            seizure -> {
              assertThat(seizure.period()).isEqualTo(new Period(110, 140));
              assertThat(seizure.asMark().id()).isEqualTo("a");
            });
  }

  @Test
  void aReplayedLabelFollowsItsAlarmsVerdictBothWaysUntilAPersonJudgesTheLabel() {
    Mark label = marked(110, 140);
    Mark denied = alarm("a", 100, 160).reviewed(new Review(Review.FALSE, null, null, "ana", null));
    Stay stay = stay(denied, label);
    stay.overruleLabels();
    assertThat(stay.seizures()).isEmpty();

    stay.said(denied.reviewed(CONFIRMED));
    stay.overruleLabels();
    assertThat(stay.seizures()).extracting(Seizure::period).containsExactly(new Period(110, 140));

    stay.said(label.reviewed(CONFIRMED));
    stay.said(denied);
    assertThat(stay.overruleLabels()).isEmpty();
  }

  @Test
  void anAlarmDoesNotJoinTwoSeizuresThatAPersonKeptApart() {
    assertThat(stay(alarm("a", 100, 200), marked(100, 120), marked(170, 190)).seizures())
        .extracting(Seizure::period)
        .containsExactly(new Period(100, 120), new Period(170, 190));
  }

  @Test
  void theBurdenIsThatOfTheLastHourAndLeavesOutFalseAlarms() {
    Stay stay = stay(alarm("a", 100, 460), alarm("b", 1000, 1360));
    assertThat(stay.burden(2000)).isEqualTo(0.2);
    assertThat(stay.burden(3880)).isEqualTo((180 + 360) / 3600.0);
    assertThat(stay.burden(5000)).isZero();

    stay.said(alarm("b", 1000, 1360).reviewed(new Review(Review.FALSE, null, null, null, null)));

    assertThat(stay.burden(2000)).isEqualTo(0.1);
  }

  @Test
  void theHighestBurdenIsThatOfAnySixtyMinutes() {
    var random = new SplittableRandom(1);
    for (int night = 0; night < 50; night++) {
      var seizing = new boolean[20_000];
      Stay stay = stay();
      for (int i = 0; i < 12; i++) {
        int onset = random.nextInt(19_000);
        int end = onset + 1 + random.nextInt(900);
        Arrays.fill(seizing, onset, end, true);
        stay.put(alarm("a" + i, onset, end));
      }
      int inHour = 0;
      int most = 0;
      for (int second = 0; second < seizing.length; second++) {
        inHour += (seizing[second] ? 1 : 0) - (second >= 3600 && seizing[second - 3600] ? 1 : 0);
        most = Math.max(most, inHour);
      }
      assertThat(stay.peakBurden(new Period(0, 20_000))).isCloseTo(most / 3600.0, within(1e-9));
    }
  }
}
