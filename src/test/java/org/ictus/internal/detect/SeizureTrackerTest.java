package org.ictus.internal.detect;

import static org.assertj.core.api.Assertions.assertThat;

import org.ictus.internal.signal.Band;
import org.ictus.internal.signal.Conditioning;
import org.ictus.internal.signal.Montage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SeizureTrackerTest {
  private static final AlarmRule RULE =
      new AlarmRule(new AlarmRule.Thresholds(1, 1, 1), 2, 0.5, 2, 4, null);

  private final SeizureTracker tracker =
      new SeizureTracker(
          RULE,
          new Conditioning(128, Montage.AS_RECORDED, new Band(1, 26, 4), 256, 128),
          Pooling.HIGHEST);

  /**
   * One window a second: {@code #} is above the threshold, {@code -} just under, {@code ?} blind.
   */
  private String changes(String scores) {
    var changes = new StringBuilder();
    for (int i = 0; i < scores.length(); i++) {
      double score = new double[] {2, 0.75, 0, Double.NaN}["#-.?".indexOf(scores.charAt(i))];
      changes.append(
          switch (tracker.accept(i + 2, score, 1)) {
            case NONE -> ' ';
            case STARTED -> 'S';
            case ENDED -> 'E';
          });
    }
    return changes.toString();
  }

  @ParameterizedTest
  @CsvSource({
    "'#.#.#.',            '      '",
    "'##..',              ' S E'",
    "'##-----',           ' S     '",
    "'#?#?',              '    '",
    "'##????..',          ' S     E'",
    "'##########...#....', ' S               E'"
  })
  void needsPersistenceToStartAndQuietToEnd(String scores, String expected) {
    assertThat(changes(scores)).isEqualTo(expected);
  }

  @Test
  void datesTheOnsetFromTheRise() {
    changes("...--##");

    assertThat(tracker.onsetSeconds()).isEqualTo(4);
  }

  @Test
  void aSecondSeizureIsNotDatedFromTheEndOfTheFirst() {
    changes("....############............##");

    assertThat(tracker.onsetSeconds()).isEqualTo(29);
  }
}
