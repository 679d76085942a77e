package org.ictus.internal.train;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;

/** Draws by weight, with replacement. */
final class Urn<T> {
  private final List<T> items;
  private final double[] summedWeights;

  Urn(List<T> items, ToDoubleFunction<T> weight) {
    this.items = items;
    summedWeights = items.stream().mapToDouble(weight).toArray();
    for (int i = 1; i < summedWeights.length; i++) {
      summedWeights[i] += summedWeights[i - 1];
    }
  }

  T draw(Random random) {
    int found =
        Arrays.binarySearch(summedWeights, random.nextDouble() * summedWeights[items.size() - 1]);
    return items.get(found < 0 ? -found - 1 : found);
  }
}
