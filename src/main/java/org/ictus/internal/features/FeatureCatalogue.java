package org.ictus.internal.features;

import java.util.List;

/** Every feature family that Ictus knows. */
public final class FeatureCatalogue {
  public static final List<FeatureFamily> FAMILIES =
      List.of(new MsldVarianceFamily(), new HjorthFamily());

  private FeatureCatalogue() {}
}
