package org.ictus.internal.detect;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ictus.internal.features.catalogue.FeatureSet;
import org.ictus.internal.features.rhythm.Rhythms;
import org.ictus.internal.signal.Conditioning;

/** Everything between raw samples and the rows that a model's machines see. */
public record FrontEnd(
    Conditioning conditioning, List<String> features, List<ContextFeature> context) {
  public FrontEnd {
    Require.that(conditioning.montage() != null, "the montage is missing");
    FeatureSet set = setOf(features);
    set.requireFits(conditioning.windowSamples(), conditioning.rateHz());
    features = set.names();
    context = List.copyOf(context);
    var earlier = new ArrayList<>(features);
    for (ContextFeature feature : context) {
      Require.that(feature.isDefinedOn(earlier), feature.name() + " has nothing to work on");
      Require.that(
          !feature.needsSpectra() || Rhythms.worksAt(conditioning.rateHz()),
          feature.name() + " cannot work at this rate");
      earlier.add(feature.name());
    }
  }

  static FeatureSet setOf(List<String> features) {
    return features.isEmpty() ? FeatureSet.NONE : FeatureSet.of(features);
  }

  /** The names along a row: the measured features, then the context. */
  public List<String> columns() {
    return Stream.concat(features.stream(), context.stream().map(ContextFeature::name)).toList();
  }
}
