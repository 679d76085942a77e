package org.ictus.internal.features.published;

import java.util.Locale;
import org.ictus.internal.features.MsldVarianceFamily;

/** A measure of a series' roughness, which {@link MultiscaleFamily} takes at many scales. */
enum Measure {
  BOX(FractalDimensions.FINEST_GRID + 1),
  HIGUCHI(2 * FractalDimensions.HIGUCHI_MAX_LAG),
  KATZ(3),
  PETROSIAN_A(3),
  PETROSIAN_B(3),
  PETROSIAN_C(3),
  PETROSIAN_D(3),
  SEVCIK(3),
  VARIANCE(MsldVarianceFamily.MIN_SERIES_SAMPLES),
  SAMPEN(4);

  /** Measures the first {@code n} values. Only Katz's dimension depends on their unit. */
  @FunctionalInterface
  interface Meter {
    double of(double[] y, int n, double unit);
  }

  private final int minSamples;

  Measure(int minSamples) {
    this.minSamples = minSamples;
  }

  String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  int minSamples() {
    return minSamples;
  }

  /** A meter for series up to this long, for one thread. */
  Meter meter(int capacity) {
    return switch (this) {
      case BOX -> (y, n, unit) -> FractalDimensions.box(y, n);
      case HIGUCHI -> (y, n, unit) -> FractalDimensions.higuchi(y, n);
      case KATZ -> FractalDimensions::katz;
      case PETROSIAN_A -> (y, n, unit) -> FractalDimensions.petrosianA(y, n);
      case PETROSIAN_B -> (y, n, unit) -> FractalDimensions.petrosianB(y, n);
      case PETROSIAN_C -> (y, n, unit) -> FractalDimensions.petrosianC(y, n);
      case PETROSIAN_D -> (y, n, unit) -> FractalDimensions.petrosianD(y, n);
      case SEVCIK -> (y, n, unit) -> FractalDimensions.sevcik(y, n);
      case VARIANCE -> (y, n, unit) -> MsldVarianceFamily.varianceDimension(y, n);
      case SAMPEN -> {
        var entropy = new SampleEntropy(capacity);
        yield (y, n, unit) -> entropy.of(y, n);
      }
    };
  }
}
