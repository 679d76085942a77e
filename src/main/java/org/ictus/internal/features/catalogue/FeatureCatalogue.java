package org.ictus.internal.features.catalogue;

import java.util.List;
import java.util.stream.Stream;
import org.ictus.internal.features.FeatureFamily;
import org.ictus.internal.features.HjorthFamily;
import org.ictus.internal.features.MsldVarianceFamily;
import org.ictus.internal.features.published.CepstrumFamily;
import org.ictus.internal.features.published.FractionalPredictionFamily;
import org.ictus.internal.features.published.IndependentComponentFamily;
import org.ictus.internal.features.published.LinearPredictionFamily;
import org.ictus.internal.features.published.MultifractalFamily;
import org.ictus.internal.features.published.MultiscaleFamily;
import org.ictus.internal.features.published.WaveletPacketEntropyFamily;
import org.ictus.internal.features.scalp.EnvelopeFamily;
import org.ictus.internal.features.scalp.RhythmFamily;
import org.ictus.internal.features.scalp.SpectrumFamily;

/**
 * Every feature family that Ictus knows. To add one, add a line at the end: the columns of saved
 * models follow this order.
 */
public final class FeatureCatalogue {
  public static final List<FeatureFamily> FAMILIES =
      Stream.<List<FeatureFamily>>of(
              List.of(new MsldVarianceFamily()),
              List.of(new HjorthFamily()),
              MultiscaleFamily.all(),
              WaveletPacketEntropyFamily.all(),
              List.of(MultifractalFamily.fromBothEnds()),
              List.of(MultifractalFamily.fromTheStart()),
              List.of(new CepstrumFamily()),
              List.of(new IndependentComponentFamily()),
              List.of(new FractionalPredictionFamily()),
              List.of(new LinearPredictionFamily()),
              List.of(new SpectrumFamily()),
              List.of(new RhythmFamily()),
              List.of(new EnvelopeFamily()))
          .flatMap(List::stream)
          .toList();

  private FeatureCatalogue() {}
}
