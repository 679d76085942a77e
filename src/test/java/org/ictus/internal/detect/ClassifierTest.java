package org.ictus.internal.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClassifierTest {
  @ParameterizedTest
  @CsvSource({
    "no baseline: caution alone, 2, 4, 0, 1.4",
    "half grown: half of each, 2, 4, 15, 2.2",
    "grown: halfway to the change, 2, 4, 60, 3",
    "a mild doubt counts in full, 2, 1.5, 60, 1.75",
    "a seizure learned as baseline is not overruled, 2, -3, 60, 1.5"
  })
  void blendsByTheBaselinesAge(
      String situation, double general, double change, double historySeconds, double expected) {
    var blend =
        new Classifier.Change(
            Models.resolve(Models.BONN).classifier().general(),
            /* weight= */ 0.5,
            /* veto= */ 1,
            /* caution= */ 0.6,
            /* fromSeconds= */ 10,
            /* fullSeconds= */ 20,
            /* heldFromSeconds= */ null);

    assertThat(blend.blend(general, change, historySeconds))
        .as(situation)
        .isCloseTo(expected, within(1e-12));
  }
}
