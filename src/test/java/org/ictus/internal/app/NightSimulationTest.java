package org.ictus.internal.app;

import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class NightSimulationTest {
  /** {@code scripts/soak nights 1 SEED} plays one again. */
  @Test
  @Timeout(value = 6, unit = TimeUnit.MINUTES)
  void everyViewAgreesWithWhatWasDoneThroughRandomNights() {
    LongStream.range(0, 200).parallel().forEach(NightSimulation::run);
  }
}
