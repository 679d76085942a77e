package org.ictus.internal.device.lsl;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StampGapsTest {
  private static final double RATE_HZ = 500;
  private static final int MINUTE = 30_000;

  @Test
  void findsEachLossExactlyInStampsFromASampleClock() {
    IntStream sent = IntStream.range(0, MINUTE).filter(n -> n != 1000 && (n < 2000 || n >= 2750));

    assertThat(gaps(sent, n -> 77 + n / RATE_HZ)).isEqualTo(Map.of(1001, 1L, 2750, 750L));
  }

  @Test
  void aRealRateBesideTheNominalIsNoLoss() {
    assertLosesOnlyWhatWasNotSent(60 * MINUTE, n -> 77 + n / 499.83);
  }

  @Test
  void stampsThatStepBackAreNoLossEvenIfTheyReturn() {
    assertLosesOnlyWhatWasNotSent(MINUTE, n -> 77 + n / RATE_HZ - (n >= 5000 && n < 5400 ? 3 : 0));
    assertLosesOnlyWhatWasNotSent(MINUTE, n -> 777 + n / RATE_HZ - (n >= 5000 ? 100 : 0));
  }

  @Test
  void aClockSetForwardIsNoLoss() {
    assertLosesOnlyWhatWasNotSent(MINUTE, n -> 77 + n / RATE_HZ + (n >= 5000 ? 3600 : 0));
  }

  @Test
  void stampsTakenAtHalfSecondBurstsAreNoLoss() {
    assertLosesOnlyWhatWasNotSent(MINUTE, n -> 77 + 0.5 * Math.floorDiv(n, 250) + n % 250 * 1e-5);
  }

  /** Odd stamps are no loss, and do not hide the two seconds that go missing after them. */
  private static void assertLosesOnlyWhatWasNotSent(int samples, IntToDoubleFunction stamp) {
    IntStream sent =
        IntStream.concat(
            IntStream.range(0, samples), IntStream.range(samples + 1000, samples + 5000));

    Map<Integer, Long> found = gaps(sent, stamp);

    assertThat(found).containsOnlyKeys(samples + 1000);
    // Stamps that are taken in bursts overstate it by up to one burst.
    assertThat(found.get(samples + 1000)).isBetween(990L, 1250L);
  }

  @Test
  void jitteryChunksAreNoLossButAHalfSecondMissingFromThemIs() {
    for (int seed = 0; seed < 50; seed++) {
      double[] jitter = new Random(seed).doubles(MINUTE / 20, 0, 0.03).toArray();
      IntToDoubleFunction stamp = n -> 77 + n / RATE_HZ + jitter[n / 20];

      assertThat(gaps(IntStream.range(0, MINUTE), stamp)).isEmpty();
      assertThat(
              gaps(IntStream.range(0, MINUTE).filter(n -> n < 10_000 || n >= 10_250), stamp)
                  .values())
          .singleElement()
          .satisfies(lost -> assertThat(lost).isBetween(240L, 260L));
    }
  }

  @Test
  void aSenderSlowerThanItSaysLosesNothing() {
    assertThat(gaps(IntStream.range(0, MINUTE), n -> 77 + n / 390.0)).isEmpty();
    assertThat(gaps(IntStream.range(0, MINUTE), n -> 77 + n / 250.0)).isEmpty();
  }

  @Test
  void onlyAClockThatStaysSetIsReported() {
    assertThat(clockSteps(n -> 777 + n / RATE_HZ - (n >= 5123 ? 100 : 0))).containsExactly(-100L);
    assertThat(clockSteps(n -> 77 + n / RATE_HZ + (n >= 5123 ? 3600 : 0))).containsExactly(3600L);
    // Each half second's burst is pushed as two chunks, and each is dated back from its push.
    assertThat(clockSteps(n -> 77 + 0.5 * Math.floorDiv(n, 250) + (n % 125 - 124) / RATE_HZ))
        .isEmpty();
  }

  private static List<Long> clockSteps(IntToDoubleFunction stamp) {
    var gaps = new StampGaps(RATE_HZ);
    var steps = new ArrayList<Long>();
    for (int n = 0; n < MINUTE; n++) {
      gaps.before(stamp.applyAsDouble(n), 0);
      double step = gaps.takeClockStep();
      if (step != 0) {
        steps.add(Math.round(step));
      }
    }
    return steps;
  }

  @Test
  void aLoneStampOutOfRhythmIsRecognised() {
    var gaps = new StampGaps(RATE_HZ);
    IntStream.range(0, 1000).forEach(n -> gaps.before(77 + n / RATE_HZ, 0));

    assertThat(gaps.breaksRhythm(79)).isFalse();
    assertThat(gaps.breaksRhythm(79.3217)).isTrue();
  }

  /** The gaps found, by the sample that follows each. */
  private static Map<Integer, Long> gaps(IntStream sent, IntToDoubleFunction stamp) {
    var gaps = new StampGaps(RATE_HZ);
    var found = new TreeMap<Integer, Long>();
    sent.forEach(
        n -> {
          long lost = gaps.before(stamp.applyAsDouble(n), 0);
          if (lost != 0) {
            found.put(n, lost);
          }
        });
    return found;
  }
}
