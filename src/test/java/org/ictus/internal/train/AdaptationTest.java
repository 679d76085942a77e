package org.ictus.internal.train;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.ictus.internal.scoring.trial.Tally;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AdaptationTest {
  private static Tally tally(int caught, int falseStarts, double delaySeconds) {
    return new Tally(6, caught, falseStarts, 600, 0, 0, List.of(delaySeconds), List.of());
  }

  @ParameterizedTest
  @CsvSource({
    "4, 1, 8, false",
    "3, 0, 4, true",
    "4, 2, 4, true",
    "5, 2, 8, false",
    "5, 3, 8, true",
    "4, 1, 14, true",
    "4, 0, 14, false"
  })
  void warnsOfAModelThatIsWorseThanOneThatCaughtFourInEightSecondsWithOneFalseStart(
      int caught, int falseStarts, double delaySeconds, boolean worse) {
    var comparison =
        new Adaptation.Comparison(tally(4, 1, 8), tally(caught, falseStarts, delaySeconds));

    assertThat(comparison.worse()).isEqualTo(worse);
  }
}
