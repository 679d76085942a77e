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

  @Test
  void anAmplifierThatIsHalfAPerCentSlowStaysWithinSecondsOfTheClockAllNight() {
    var clock = new StayClock(wall, Mode.LIVE);
    double counted = clock.start(NOW, 0, Double.NaN);

    for (int second = 0; second < 43_200; second++) {
      wall.advanceSeconds(1.005);
      counted += 1;
      counted += clock.lost(counted);
    }

    assertThat(counted).isCloseTo(Period.seconds(wall.now()), within(7.0));
  }

  @Test
  void samplesThatComeLateAndCatchUpMoveNothing() {
    var clock = new StayClock(wall, Mode.LIVE);
    double start = clock.start(NOW, 0, Double.NaN);

    for (int second = 0; second < 600; second++) {
      wall.advanceSeconds(second % 20 == 0 ? 20 : 0);
      assertThat(clock.lost(start + second)).isZero();
    }
  }
}
