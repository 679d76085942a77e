package org.ictus.internal.features;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ictus.internal.features.catalogue.FeatureExtractor;
import org.ictus.internal.features.catalogue.FeatureSet;
import org.ictus.internal.signal.Hop;
import org.ictus.internal.simd.Simd;
import org.ictus.internal.testing.Signals;
import org.junit.jupiter.api.Test;

class SlidingVarianceAndHjorthTest {
  private static final FeatureSet SET = FeatureSet.parse("msld.variance,hjorth");

  enum Hardship {
    NONE,
    HUGE_SPIKE,
    LARGE_OFFSET
  }

  @Property(tries = 60, seed = "1")
  void slidingEqualsWholeWindowOnBothPaths(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 11) int channels,
      @ForAll @IntRange(min = 30, max = 130) int hopSamples,
      @ForAll @IntRange(min = 2, max = 6) int hops,
      @ForAll Hardship hardship) {
    var shape = new WindowShape(hops * hopSamples, hopSamples, 256);
    double[] signal = Signals.noise(seed, channels, 4 * shape.windowSamples());
    if (hardship == Hardship.LARGE_OFFSET) {
      Arrays.setAll(signal, i -> signal[i] + 1e6);
    } else if (hardship == Hardship.HUGE_SPIKE) {
      signal[Math.floorMod(seed, channels * hopSamples)] = 1e15;
    }

    // The first window holds the spike; every later one must be as if it had never been.
    assertSlidingEqualsPlain(signal, channels, shape, Simd.scalar(), hops);
    assertSlidingEqualsPlain(signal, channels, shape, Simd.preferred(), hops);
  }

  @Test
  void aWindowOfOneHopNeedsNoQueue() {
    assertSlidingEqualsPlain(
        Signals.noise(2, 3, 500), 3, new WindowShape(100, 100, 256), Simd.preferred(), 0);
  }

  @Test
  void theseTestsRunOnTheVectorPath() {
    assertThat(Simd.preferred().vectorised()).isTrue();
  }

  @Test
  void aSineHasHjorthValuesKnownFromTrigonometry() {
    double step = 2 * Math.PI / 50;
    double[] sine = IntStream.range(0, 50_000).mapToDouble(i -> 10 * Math.sin(step * i)).toArray();
    double[] out = new double[3];

    FeatureSet.parse("hjorth").wholeWindow(sine.length, 250).compute(sine, out, 0);

    assertThat(out).containsExactly(new double[] {50, 2 * Math.sin(step / 2), 1}, within(1e-4));
  }

  @Test
  void aFlatLineHasNoDimensionOnEitherPath() {
    for (Simd simd : List.of(Simd.scalar(), Simd.preferred())) {
      var hop = new Hop(1, 64, simd);
      var extractor =
          new FeatureExtractor(
              FeatureSet.parse("msld.variance"), new WindowShape(64, 64, 256), hop);
      extractor.advance();

      assertThat(Arrays.stream(extractor.rows(new boolean[] {true})[0]))
          .allMatch(value -> value.isNaN());
    }
  }

  @Test
  void aPrefixSelectsWholeDottedPartsOnly() {
    assertThat(FeatureSet.parse("msld.variance.1").names()).containsExactly("msld.variance.1");
    assertThatThrownBy(() -> FeatureSet.parse("hjor")).hasMessageContaining("'hjor'");
  }

  private static void assertSlidingEqualsPlain(
      double[] signal, int channels, WindowShape shape, Simd simd, int firstCheckedHop) {
    var hop = new Hop(channels, shape.hopSamples(), simd);
    var extractor = new FeatureExtractor(SET, shape, hop);
    WindowFunction plain = SET.wholeWindow(shape.windowSamples(), shape.rateHz());
    boolean[] all = new boolean[channels];
    Arrays.fill(all, true);
    double[] window = new double[shape.windowSamples()];
    double[] expected = new double[SET.size()];
    for (int h = 0; h < signal.length / channels / hop.samples(); h++) {
      hop.shift();
      hop.write(signal, h * hop.samples() * channels, hop.samples(), 0);
      extractor.advance();
      double[][] rows = extractor.rows(all);
      for (int channel = 0; h >= firstCheckedHop && channel < channels; channel++) {
        int first = ((h + 1) * hop.samples() - window.length) * channels + channel;
        Arrays.setAll(window, i -> signal[first + i * channels]);
        plain.compute(window, expected, 0);
        for (int k = 0; k < expected.length; k++) {
          assertThat(rows[channel][k])
              .isCloseTo(expected[k], within(1e-9 * Math.max(1, expected[k])));
        }
      }
    }
  }
}
