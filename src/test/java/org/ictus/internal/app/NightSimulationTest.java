package org.ictus.internal.app;

import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class NightSimulationTest {
  /** {@code scripts/soak nights 1 SEED} plays one again. */
  @Test
  void everyViewAgreesWithWhatWasDoneThroughRandomNights() {
    LongStream.range(0, 200).parallel().forEach(NightSimulation::run);
  }
}
