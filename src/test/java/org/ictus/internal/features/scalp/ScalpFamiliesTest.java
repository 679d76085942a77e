package org.ictus.internal.features.scalp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ictus.internal.features.catalogue.FeatureSet;
import org.ictus.internal.testing.Signals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScalpFamiliesTest {
  private static final FeatureSet ALL = FeatureSet.parse("spectrum,rhythm,envelope");

  private static Map<String, Double> features(double rateHz, DoubleUnaryOperator signal) {
    double[] window = new double[(int) (4 * rateHz)];
    Arrays.setAll(window, i -> signal.applyAsDouble(i / rateHz));
    double[] out = new double[ALL.size()];
    ALL.wholeWindow(window.length, rateHz).compute(window, out, 0);
    return IntStream.range(0, out.length)
        .boxed()
        .collect(Collectors.toMap(ALL.names()::get, i -> out[i]));
  }

  private static DoubleUnaryOperator sine(double hz, double amplitude) {
    return t -> amplitude * Math.sin(2 * Math.PI * hz * t);
  }

  @ParameterizedTest
  @ValueSource(doubles = {100, 128, 250})
  void aSineHasHalfItsSquaredAmplitudeInItsOwnBand(double rateHz) {
    Map<String, Double> features = features(rateHz, sine(5, 40));

    assertThat(features.get("spectrum.power.3")).isCloseTo(Math.log(800), within(0.01));
    assertThat(features.get("spectrum.share.3")).isCloseTo(0, within(0.01));
    assertThat(features.get("spectrum.latest.theta")).isCloseTo(Math.log(800), within(0.03));
    assertThat(features.get("spectrum.share.6")).isLessThan(-10);
  }

  @Test
  void aSineRepeatsItselfAndIsEven() {
    Map<String, Double> features = features(128, sine(4, 40));

    assertThat(features.get("rhythm.signal.peak")).isCloseTo(1, within(0.01));
    assertThat(features.get("rhythm.signal.tail")).isCloseTo(Math.sqrt(0.5), within(0.01));
    assertThat(features.get("envelope.signal.kurtosis")).isCloseTo(Math.log(1.5), within(1e-9));
    assertThat(features.get("envelope.signal.skew")).isCloseTo(0, within(1e-6));
    assertThat(features.get("envelope.signal.spread")).isCloseTo(0, within(1e-9));
    assertThat(features.get("envelope.signal.floor")).isCloseTo(Math.log(800), within(1e-6));
  }

  @Test
  void aBurstMovesTheLatestLevelButNotTheFloor() {
    Map<String, Double> features = features(128, t -> sine(4, t < 3 ? 10 : 100).applyAsDouble(t));

    assertThat(features.get("envelope.signal.floor")).isCloseTo(Math.log(50), within(1e-6));
    assertThat(features.get("envelope.signal.latest")).isCloseTo(Math.log(5000), within(1e-6));
  }

  @Test
  void aRhythmStandsOutOfNoise() {
    var random = new Random(1);
    Map<String, Double> noise = features(128, t -> 10 * random.nextGaussian());
    Map<String, Double> theta =
        features(128, t -> 10 * random.nextGaussian() + sine(6, 30).applyAsDouble(t));

    assertThat(theta.get("spectrum.peak.theta"))
        .isGreaterThan(noise.get("spectrum.peak.theta") + 2);
    assertThat(theta.get("spectrum.entropy")).isLessThan(noise.get("spectrum.entropy") - 1);
    assertThat(noise.get("rhythm.signal.peak")).isLessThan(0.2);
  }

  @Test
  void gainMovesOnlyTheLevelsAndAnOffsetMovesNothing() {
    double[] noise = Signals.noise(2, 1, 512);
    Map<String, Double> plain = features(128, t -> noise[(int) (t * 128)]);
    Map<String, Double> larger = features(128, t -> 1e5 + 3 * noise[(int) (t * 128)]);

    plain.forEach(
        (name, value) ->
            assertThat(larger.get(name) - value)
                .as(name)
                .isCloseTo(
                    name.matches(".*(power|latest|floor).*") ? Math.log(9) : 0, within(1e-3)));
  }

  @Test
  void aFlatLineIsUndefined() {
    assertThat(features(128, t -> 0.1).values()).allMatch(value -> value.isNaN());
  }
}
