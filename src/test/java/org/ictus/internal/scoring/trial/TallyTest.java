package org.ictus.internal.scoring.trial;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.ictus.internal.eeg.LabelledEvent;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TallyTest {
  private static final List<LabelledEvent> SEIZURE = List.of(LabelledEvent.seizure(100, 40));

  /** Alarms of 10 s each, in an hour with a seizure from 100 to 140 s. */
  private static Tally of(List<LabelledEvent> seizures, double... raised) {
    List<Run.Alarm> alarms =
        Arrays.stream(raised)
            .mapToObj(t -> new Run.Alarm(t, t + 10, LabelledEvent.seizure(t, 10)))
            .toList();
    return Tally.of(seizures, List.of(), alarms, 0, 3600, List.of());
  }

  @ParameterizedTest
  @CsvSource({"94, 0, 1", "95, 1, 0", "150, 1, 0", "151, 0, 0", "200, 0, 0", "201, 0, 1"})
  void judgesAnAlarmByWhenItWasRaised(double raised, int caught, int falseStarts) {
    assertThat(of(SEIZURE, raised))
        .extracting(Tally::caught, Tally::falseStarts)
        .containsExactly(caught, falseStarts);
  }

  @Test
  void mergesNoFalseStartsAndCountsOnlyBackgroundAsAlarmed() {
    Tally tally = of(SEIZURE, 90, 195, 500, 520);

    assertThat(tally.falseStarts()).isEqualTo(3);
    assertThat(tally.backgroundSeconds()).isEqualTo(3600 - 105);
    assertThat(tally.alarmedSeconds()).isEqualTo(5 + 5 + 10 + 10);
  }

  @Test
  void overlappingSpansAreTakenOffOnce() {
    assertThat(
            of(List.of(LabelledEvent.seizure(0, 20), LabelledEvent.seizure(50, 20)))
                .backgroundSeconds())
        .isEqualTo(3600 - 130);
  }

  @Test
  void delayIsNeverNegativeAndNeedsALeadIn() {
    Tally tally =
        Tally.sum(
            List.of(
                of(SEIZURE, 97),
                of(SEIZURE, 107, 130),
                of(List.of(LabelledEvent.seizure(9, 30)), 30)));

    assertThat(tally.caught()).isEqualTo(3);
    assertThat(tally.delaysSeconds()).containsExactly(0.0, 7.0);
    assertThat(tally.medianDelaySeconds()).isEqualTo(3.5);
  }
}
