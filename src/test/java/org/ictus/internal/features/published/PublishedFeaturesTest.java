package org.ictus.internal.features.published;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ictus.internal.features.WindowShape;
import org.ictus.internal.features.catalogue.FeatureCatalogue;
import org.ictus.internal.features.catalogue.FeatureExtractor;
import org.ictus.internal.features.catalogue.FeatureSet;
import org.ictus.internal.signal.Hop;
import org.ictus.internal.simd.Simd;
import org.ictus.internal.testing.Signals;
import org.junit.jupiter.api.Test;

class PublishedFeaturesTest {
  private static final FeatureSet PUBLISHED =
      FeatureSet.parse("raw,msld,coarse,mwpe,mfdfa,mfdfa_forward,mfcc,ica,flp,lpc");

  @Property(tries = 25, seed = "3")
  void slidingEqualsWholeWindowAfterASpikeAndAReset(
      @ForAll long seed,
      @ForAll @IntRange(min = 40, max = 90) int hopSamples,
      @ForAll @IntRange(min = 1, max = 5) int hops,
      @ForAll boolean largeOffset) {
    FeatureSet set = FeatureSet.parse("msld.higuchi,msld.petrosian_c");
    var shape = new WindowShape(hops * hopSamples, hopSamples, 256);
    var hop = new Hop(2, hopSamples, Simd.preferred());
    var extractor = new FeatureExtractor(set, shape, hop);
    double[] signal = counts(seed, (3 * hops + 2) * hopSamples, 0.195, largeOffset ? 1e5 : 0);
    signal[hopSamples - 3] = 1e15;
    int resetAt = 2 * hops + 1;

    for (int h = 0; h < signal.length / hopSamples; h++) {
      hop.shift();
      for (int i = 0; i < hopSamples; i++) {
        hop.set(1, i, signal[h * hopSamples + i]);
      }
      if (h == resetAt) {
        extractor.reset();
      }
      extractor.advance();
      if (h >= hops && (h < resetAt || h >= resetAt + hops - 1)) {
        double[][] rows = extractor.rows(new boolean[] {true, true});
        double[] window =
            Arrays.copyOfRange(signal, (h + 1 - hops) * hopSamples, (h + 1) * hopSamples);
        assertThat(rows[1]).containsExactly(values(set, window), within(1e-9));
        assertThat(Arrays.stream(rows[0])).as("the flat channel").allMatch(value -> value.isNaN());
      }
    }
  }

  @Test
  void higuchiAndPetrosianReallySlide() {
    var hop = new Hop(1, 87, Simd.scalar());
    List<String> sliding =
        MultiscaleFamily.all().stream()
            .filter(f -> f.sliding(f.names(), new WindowShape(696, 87, 173.61), hop).isPresent())
            .map(family -> family.names().get(0))
            .toList();

    assertThat(sliding).containsExactly("msld.higuchi.1", "msld.petrosian_c.1");
  }

  @Test
  void tiesInCountsSurviveAnAmplifiersGainAndOffset() {
    FeatureSet set = FeatureSet.parse("raw,msld,coarse,mwpe,mfdfa,ica");

    assertThat(values(set, counts(4, 1400, 0.0223, 31_000.7)))
        .containsExactly(values(set, counts(4, 1400, 1, 0)), within(1e-6));
  }

  @Test
  void aFlatOrBrokenWindowHasNoValueAtAll() {
    double[] flat = new double[1400];
    Arrays.fill(flat, 12.3);
    double[] broken = counts(5, 1400, 1, 0);
    broken[500] = Double.NaN;

    assertThat(Arrays.stream(values(PUBLISHED, flat))).allMatch(value -> value.isNaN());
    assertThat(Arrays.stream(values(PUBLISHED, broken))).allMatch(value -> value.isNaN());
  }

  @Test
  void oneFlatSegmentLeavesTheMultifractalSpectrumUndefined() {
    double[] signal = counts(6, 1400, 0.195, 0);
    Arrays.fill(signal, 320, 336, 41.3);

    assertThat(Arrays.stream(values(FeatureSet.parse("mfdfa"), signal)))
        .allMatch(value -> value.isNaN());
  }

  @Test
  void aStraightLineHasTheDimensionsOfOne() {
    double[] line = IntStream.range(0, 4097).asDoubleStream().toArray();

    assertThat(values(FeatureSet.parse("raw.higuchi,raw.katz,raw.petrosian_c"), line))
        .containsExactly(new double[] {1, 1, 1}, within(1e-9));
    assertThat(values(FeatureSet.parse("msld.higuchi.3"), line)[0]).isNaN();
  }

  @Test
  void everyFeatureIsDefinedAtTheLengthThatItAsksForAndRefusedBelowIt() {
    for (String name : PUBLISHED.names()) {
      FeatureSet one = FeatureSet.parse(name);
      int needed =
          FeatureCatalogue.FAMILIES.stream()
              .filter(family -> family.names().contains(name))
              .findFirst()
              .orElseThrow()
              .minSamples(name);

      double value = values(one, Signals.noise(7, 1, needed))[0];

      // So few templates may have no match.
      assertThat(Double.isFinite(value) || name.contains("sampen")).as(name).isTrue();
      assertThatThrownBy(() -> one.wholeWindow(needed - 1, 256))
          .hasMessageContaining(name + " needs " + needed);
    }
  }

  /** Noise in whole counts, as an amplifier would scale it. */
  private static double[] counts(long seed, int samples, double gain, double offset) {
    return Arrays.stream(Signals.noise(seed, 1, samples))
        .map(x -> Math.rint(x) * gain + offset)
        .toArray();
  }

  private static double[] values(FeatureSet set, double[] window) {
    double[] values = new double[set.size()];
    set.wholeWindow(window.length, 256).compute(window, values, 0);
    return values;
  }
}
