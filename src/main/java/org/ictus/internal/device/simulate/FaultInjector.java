package org.ictus.internal.device.simulate;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** Applies {@link Faults} to samples. */
final class FaultInjector {
  private final Faults faults;
  private final int[] flatChannels;
  private final SplittableRandom random;

  FaultInjector(Faults faults, List<String> labels) {
    this.faults = faults;
    random = new SplittableRandom(faults.seed());
    flatChannels =
        faults.flat().stream()
            .mapToInt(
                flat ->
                    flat.what().equalsIgnoreCase("all")
                        ? -1
                        : Playlist.require(labels, flat.what(), "the signal sent"))
            .toArray();
  }

  /** Spoils a sample in place; false if it is to be lost. */
  boolean apply(double[] microvolts, double seconds) {
    for (Faults.Timed<Double> noise : faults.noise()) {
      for (int i = 0; noise.when().holds(seconds) && i < microvolts.length; i++) {
        microvolts[i] += noise.what() * random.nextGaussian();
      }
    }
    for (int i = 0; i < flatChannels.length; i++) {
      if (!faults.flat().get(i).when().holds(seconds)) {
        continue;
      }
      if (flatChannels[i] < 0) {
        Arrays.fill(microvolts, 0);
      } else {
        microvolts[flatChannels[i]] = 0;
      }
    }
    return faults.dropouts().stream().noneMatch(span -> span.holds(seconds))
        && random.nextDouble() >= faults.lossShare();
  }
}
