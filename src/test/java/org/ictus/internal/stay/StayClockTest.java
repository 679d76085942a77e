package org.ictus.internal.stay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import org.ictus.internal.common.Period;
import org.ictus.internal.eeg.Mode;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.testing.ManualClock;
import org.ictus.internal.testing.Signals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StayClockTest {
  private static final Instant NOW = Instant.parse("2026-10-25T00:30:00Z");
  private static final double T = Period.seconds(NOW);

  private final ManualClock wall = new ManualClock(NOW);

  @Test
  void aReplayBeginsAtItsHeadersTimeButNeverBeforeWhatIsKept() {
    var clock = new StayClock(wall, Mode.REPLAY);
    Instant header = Instant.parse("2009-05-01T22:00:00Z");
    double stated = Period.seconds(header);

    assertThat(clock.start(header, 1, Double.NaN)).isEqualTo(stated);
    assertThat(clock.start(header, 1, stated - 5)).isEqualTo(stated);
    assertThat(clock.start(header, 1, stated + 7200)).isEqualTo(stated + 7200);
    assertThat(clock.start(null, 1, Double.NaN)).isEqualTo(T - 1);
  }

  @Test
  void aLiveStreamKeepsToTheWallClockWhateverItsSenderOrAnEarlierReplayClaims() {
    var clock = new StayClock(wall, Mode.LIVE);

    assertThat(clock.start(NOW.minusSeconds(3), 1, Double.NaN)).isEqualTo(T - 3);
    assertThat(clock.start(Instant.EPOCH, 1, Double.NaN)).isEqualTo(T - 1);
    assertThat(clock.start(NOW, 1, T + 86_400)).isEqualTo(T);
  }

  @Test
  void aBlockThatWaitedForItsWorkerIsPlacedByItsArrival() {
    SampleBlock block = Signals.block(new double[50], 1, 0, 50, 0);
    block.place(0, 0, wall.nanos());
    wall.advanceSeconds(3);

    assertThat(new StayClock(wall, Mode.LIVE).ageSeconds(block, 100)).isEqualTo(3.5);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.005, 1 - 50e-6, 0.99})
  void anAmplifierThatRunsSlowOrFastStaysWithinASecondOfTheClockForDays(double truePace) {
    var clock = new StayClock(wall, Mode.LIVE);
    double start = clock.start(NOW, 0, Double.NaN);
    double pace = 1;
    for (int second = 1; second <= 3 * 86_400; second++) {
      wall.advanceSeconds(truePace);
      StayClock.Correction correction = clock.check(second, pace);
      if (correction != null) {
        assertThat(correction.lostSeconds()).isZero();
        pace = correction.pace();
      }
      if (second % 3600 == 0) {
        assertThat(start + second * pace).isCloseTo(Period.seconds(wall.now()), within(1.0));
      }
    }
  }

  @Test
  void samplesThatComeLateAndCatchUpMoveNothing() {
    var clock = new StayClock(wall, Mode.LIVE);
    clock.start(NOW, 0, Double.NaN);
    for (int second = 1; second <= 600; second++) {
      wall.advanceSeconds(second % 20 == 1 ? 20 : 0);
      assertThat(clock.check(second, 1)).isNull();
    }

    wall.advanceSeconds(60 + 20);
    assertThat(clock.check(660, 1).lostSeconds()).as("what is never caught up").isEqualTo(20);
  }

  @Test
  void aMachineThatSleptHasLostThatTime() {
    var clock = new StayClock(wall, Mode.LIVE);
    clock.start(NOW, 0, Double.NaN);
    wall.advanceSeconds(10);
    assertThat(clock.check(10, 1)).isNull();

    clock.slept(900);

    assertThat(clock.check(10, 1).lostSeconds()).isCloseTo(900, within(1e-6));
  }
}
