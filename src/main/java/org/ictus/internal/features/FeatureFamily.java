package org.ictus.internal.features;

import java.util.List;
import java.util.Optional;
import org.ictus.internal.signal.Hop;

/** Related features that are computed together. Stateless, and listed in the catalogue. */
public interface FeatureFamily {
  /** The full dotted name of every feature, such as {@code msld.variance.3}. */
  List<String> names();

  /** The shortest window on which the named feature is defined. */
  int minSamples(String name);

  /** The plain form of some of {@link #names}, in the order given, for windows of one length. */
  WindowFunction wholeWindow(List<String> names, int windowSamples, double rateHz);

  /** An incremental form with the same values, if the family has one for this shape. */
  default Optional<SlidingFeatures> sliding(List<String> names, WindowShape shape, Hop hop) {
    return Optional.empty();
  }

  /** Whether the feature is an energy, which a classifier should see as a logarithm. */
  default boolean isEnergy(String name) {
    return false;
  }
}
