package org.ictus.internal.trend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.testing.Signals;
import org.ictus.internal.trend.TrendEpoch.Side;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TrendStreamTest {
  private static final List<String> PAIRS = List.of("F7-T7", "C3-P3", "F8-T8", "C4-P4");
  private static final int SECONDS = 40;

  private static DoubleUnaryOperator sine(double hz, double peakToPeak) {
    return t -> peakToPeak / 2 * Math.sin(2 * Math.PI * hz * t);
  }

  private static double[] samples(double rateHz, DoubleUnaryOperator... channels) {
    var values = new double[channels.length * (int) (SECONDS * rateHz)];
    Arrays.setAll(
        values,
        i ->
            channels[i % channels.length].applyAsDouble(
                Math.floorDiv(i, channels.length) / rateHz));
    return values;
  }

  private static List<TrendEpoch> trends(
      double rateHz, List<String> labels, int chunk, double[] values) {
    var epochs = new ArrayList<TrendEpoch>();
    var stream = new TrendStream(StreamLayout.of(rateHz, labels), epochs::add);
    Signals.feed(values, labels.size(), chunk, stream::accept);
    stream.finish();
    return epochs;
  }

  private static List<TrendEpoch> bySide(
      double rateHz, DoubleUnaryOperator left, DoubleUnaryOperator right) {
    return trends(rateHz, PAIRS, 100, samples(rateHz, left, left, right, right));
  }

  /** All but the first epoch, in which the filters start. */
  private static TrendEpoch steady(DoubleUnaryOperator left, DoubleUnaryOperator right) {
    List<TrendEpoch> epochs = bySide(256, left, right);
    return TrendEpoch.merge(epochs.subList(1, epochs.size()));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.5, 6, 10, 19})
  void aSineIsALineAtItsFrequencyThatHoldsItsPower(double hz) {
    double[] decibels = steady(sine(hz, 40), sine(3, 40)).spectrumDb(Side.LEFT);

    int peak =
        IntStream.range(0, decibels.length)
            .boxed()
            .max(Comparator.comparingDouble(bin -> decibels[bin]))
            .orElseThrow();
    assertThat(peak * TrendEpoch.BIN_HZ).isEqualTo(hz);
    assertThat(Arrays.stream(decibels).map(db -> Math.pow(10, db / 10) * TrendEpoch.BIN_HZ).sum())
        .isCloseTo(20 * 20 / 2.0, withinPercentage(5));
  }

  @ParameterizedTest
  @ValueSource(doubles = {100, 125, 173.61, 256, 1000})
  void theAeegOfA10HzSineIsItsPeakToPeakSizeFromTheFirstEpoch(double rateHz) {
    DoubleUnaryOperator offset = t -> 3000 + sine(10, 20).applyAsDouble(t);

    List<TrendEpoch> epochs = bySide(rateHz, sine(10, 50), offset);

    assertThat(epochs).hasSize(SECONDS / 5);
    TrendEpoch all = TrendEpoch.merge(epochs);
    assertThat(all.value(Measure.AEEG_LEFT_LOW_UV)).isCloseTo(50, within(1.0));
    assertThat(all.value(Measure.AEEG_LEFT_HIGH_UV)).isCloseTo(50, within(1.0));
    assertThat(all.value(Measure.AEEG_RIGHT_HIGH_UV)).isCloseTo(20, within(1.0));
  }

  /** 12 dB a decade is the 0.6th power of the frequency. */
  @ParameterizedTest
  @CsvSource({"3, 48.6, 3", "5, 66, 4", "12, 111.6, 4", "0.5, 0, 1", "25, 0, 2", "50, 0, 1"})
  void theAeegRisesAcrossItsBandAndIgnoresWhatLiesOutside(double hz, double size, double margin) {
    assertThat(steady(sine(hz, 100), sine(10, 50)).value(Measure.AEEG_LEFT_HIGH_UV))
        .isCloseTo(size, within(margin));
  }

  @Test
  void theAeegSpansAnEpochsQuietestAndLoudestMoments() {
    TrendEpoch epoch = steady(t -> sine(10, t % 4 < 2 ? 20 : 80).applyAsDouble(t), sine(10, 50));

    assertThat(epoch.value(Measure.AEEG_LEFT_LOW_UV)).isCloseTo(20, within(2.0));
    assertThat(epoch.value(Measure.AEEG_LEFT_HIGH_UV)).isCloseTo(80, within(2.0));
  }

  @ParameterizedTest
  @CsvSource({"100, 50, -33.33", "50, 100, 33.33", "60, 60, 0"})
  void asymmetryIsPositiveToTheRight(double left, double right, double percent) {
    assertThat(steady(sine(6, left), sine(11, right)).value(Measure.ASYMMETRY_PERCENT))
        .isCloseTo(percent, within(0.2));
  }

  @ParameterizedTest
  @CsvSource({"40, 40, 1", "80, 40, 4"})
  void alphaOverDeltaIsARatioOfPowers(double alpha, double delta, double ratio) {
    DoubleUnaryOperator both =
        t -> sine(10, alpha).applyAsDouble(t) + sine(2.5, delta).applyAsDouble(t);

    assertThat(steady(sine(2, 50), both).value(Measure.ALPHA_DELTA_RIGHT))
        .isCloseTo(ratio, withinPercentage(1));
  }

  @ParameterizedTest
  @CsvSource({"5, 5, 8, 100", "5, 5, 12, 0", "3, 5, 4, 60", "1.5, 2.5, 4, 60", "0.4, 1, 4, 0"})
  void suppressionCountsQuietRunsOfOverHalfASecond(
      double quietSeconds, double cycleSeconds, double quietSize, double percent) {
    DoubleUnaryOperator bursts =
        t -> sine(10, t % cycleSeconds < quietSeconds ? quietSize : 60).applyAsDouble(t);

    assertThat(steady(bursts, bursts).value(Measure.SUPPRESSION_PERCENT))
        .isCloseTo(percent, within(3.0));
  }

  @Test
  void anUnusableSideIsMissingAndNeitherSuppressedNorAsymmetric() {
    TrendEpoch epoch = steady(t -> 0, sine(10, 50));

    assertThat(epoch.value(Measure.AEEG_LEFT_LOW_UV)).isNaN();
    assertThat(epoch.spectrumDb(Side.LEFT)[20]).isNaN();
    assertThat(epoch.value(Measure.ASYMMETRY_PERCENT)).isNaN();
    assertThat(epoch.value(Measure.SUPPRESSION_PERCENT)).isZero();
    assertThat(epoch.value(Measure.AEEG_RIGHT_LOW_UV)).isCloseTo(50, within(1.0));
  }

  @Test
  void aChannelThatIsLeftOutTakesItsMirrorImageOutOfTheAsymmetry() {
    var epochs = new ArrayList<TrendEpoch>();
    var stream = new TrendStream(StreamLayout.of(256, PAIRS), epochs::add);
    stream.exclude(List.of("F7-T7"));

    double[] values = samples(256, sine(9, 500), sine(10, 40), sine(9, 100), sine(10, 40));
    Signals.feed(values, 4, 100, stream::accept);

    assertThat(epochs.get(2).value(Measure.ASYMMETRY_PERCENT)).isCloseTo(0, within(0.1));
    assertThat(epochs.get(2).value(Measure.AEEG_LEFT_HIGH_UV)).isCloseTo(40, within(1.0));
  }

  @Test
  void epochsKeepTheBlocksTimeAndAGapHasNone() {
    var epochs = new ArrayList<TrendEpoch>();
    var stream = new TrendStream(StreamLayout.of(100, PAIRS), epochs::add);
    double[] values = Signals.noise(1, 4, 5000);

    stream.accept(Signals.block(values, 4, 1000, 1000, 0));
    stream.accept(Signals.block(values, 4, 4000, 1000, 2000));
    stream.finish();

    assertThat(epochs).map(TrendEpoch::startSeconds).containsExactly(10.0, 15.0, 40.0, 45.0);
  }

  @Test
  void theChunksSizeChangesNothing() {
    double[] values = Signals.noise(2, 4, 5000);

    assertThat(trends(250, PAIRS, 1, values).stream().map(TrendEpoch::values))
        .hasSize(4)
        .containsExactlyElementsOf(
            trends(250, PAIRS, 999, values).stream().map(TrendEpoch::values).toList());
  }

  @Test
  void unnamedChannelsHaveSuppressionAndNoSide() {
    TrendEpoch epoch = trends(256, List.of("ch1"), 100, samples(256, sine(10, 5))).get(2);

    assertThat(epoch.value(Measure.SUPPRESSION_PERCENT)).isEqualTo(100);
    assertThat(epoch.value(Measure.AEEG_LEFT_LOW_UV)).isNaN();
  }

  @Test
  void aSideIsItsStandardPairsOrElseWhateverLiesOnIt() {
    var full =
        new Sides(
            List.of("FP1-F7", "F7-T3", "T5-T3", "P7-O1", "T7-FT9", "FT9-FT10", "FZ-CZ", "T4-T6"));
    var headband = new Sides(List.of("AF7-TP9", "AF8-TP10", "C3-Cz"));

    assertThat(full.of(Side.LEFT)).containsExactly(0, 1, 2, 3);
    assertThat(full.mirrored()).containsExactly(new Sides.Mirrored(2, 7));
    assertThat(headband.of(Side.LEFT)).containsExactly(0, 2);
    assertThat(headband.mirrored()).containsExactly(new Sides.Mirrored(0, 1));
  }
}
