package org.ictus.internal.features.rhythm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ictus.internal.features.WindowShape;
import org.ictus.internal.signal.Hop;
import org.ictus.internal.simd.Simd;
import org.junit.jupiter.api.Test;

class RhythmsTest {
  private static final int RATE_HZ = 64;
  private static final int CHANNELS = 11;

  /** The last channel's measures after 24 s of a wave in faint noise. */
  private static Map<String, Double> measure(Simd simd, DoubleUnaryOperator wave) {
    var hop = new Hop(CHANNELS, RATE_HZ, simd);
    var rhythms = new Rhythms(hop, new WindowShape(4 * RATE_HZ, RATE_HZ, RATE_HZ));
    var random = new Random(1);
    boolean[] usable = new boolean[CHANNELS];
    Arrays.fill(usable, true);
    for (int second = 0; second < 24; second++) {
      for (int i = 0; i < RATE_HZ; i++) {
        hop.set(
            CHANNELS - 1,
            i,
            wave.applyAsDouble(second + (double) i / RATE_HZ) + random.nextGaussian());
      }
      rhythms.advance();
      if (second >= 3) {
        rhythms.measure(usable);
      }
    }
    List<String> names = Stream.concat(Rhythms.TONES.stream(), Rhythms.EVOLUTION.stream()).toList();
    return names.stream()
        .collect(
            Collectors.toMap(
                name -> name, name -> rhythms.measures()[CHANNELS - 1][names.indexOf(name)]));
  }

  @Test
  void aSteadySineHasItsPowerAndFrequencyAndNoDrift() {
    Map<String, Double> measures =
        measure(Simd.preferred(), t -> 100 * Math.sin(2 * Math.PI * 5 * t));

    assertThat(Math.exp(measures.get("power.3"))).isCloseTo(100 * 100 / 2.0, within(50.0));
    assertThat(Math.exp(measures.get("frequency"))).isCloseTo(5, within(1e-9));
    assertThat(measures.get("repeat.signal")).isCloseTo(1, within(0.02));
    assertThat(measures.get("drift")).isCloseTo(0, within(0.02));
    assertThat(measures.get("steadiness")).isCloseTo(20, within(0.1));
  }

  @Test
  void aRhythmThatSlowsAndGrowsShowsBothRates() {
    double slowing = 0.03;
    double growth = 0.04;
    DoubleUnaryOperator wave =
        t ->
            50
                * Math.exp(growth * t)
                * Math.sin(2 * Math.PI * 12 / slowing * (1 - Math.exp(-slowing * t)));

    Map<String, Double> measures = measure(Simd.preferred(), wave);

    assertThat(0.005 * Math.sinh(measures.get("drift"))).isCloseTo(slowing, within(0.003));
    assertThat(0.1 * Math.sinh(measures.get("growth"))).isCloseTo(2 * growth, within(0.03));
    assertThat(measures.get("steadiness")).isLessThan(1);
    measure(Simd.scalar(), wave)
        .forEach(
            (name, value) ->
                assertThat(value).as(name).isCloseTo(measures.get(name), within(1e-6)));
  }
}
