package org.ictus.internal.pattern;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ictus.internal.testing.Patterns.around;
import static org.ictus.internal.testing.Patterns.moments;
import static org.ictus.internal.testing.Patterns.rhythm;
import static org.ictus.internal.testing.Patterns.sharpWave;
import static org.ictus.internal.testing.Patterns.train;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ictus.internal.signal.Band;
import org.ictus.internal.signal.Conditioner;
import org.ictus.internal.signal.Conditioning;
import org.ictus.internal.signal.HeadMap;
import org.ictus.internal.signal.Montage;
import org.ictus.internal.simd.Simd;
import org.ictus.internal.testing.EdfBuilder;
import org.ictus.internal.testing.Patient;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DischargeCounterTest {
  private static final Conditioning SHAPE =
      new Conditioning(64, Montage.BIPOLAR, new Band(1, 26, 4), 256, 64);
  private static final int SECONDS = 30;

  private static DischargeCounter after(Patient patient) {
    var conditioner = new Conditioner(patient.layout(), SHAPE, Simd.preferred());
    var counter = new DischargeCounter(conditioner, SHAPE.rateHz());
    Conditioner.Listener listener =
        new Conditioner.Listener() {
          @Override
          public void hop() {
            counter.advance();
          }

          @Override
          public void interrupted() {
            counter.interrupt();
          }
        };
    patient.feed(500, block -> conditioner.accept(block, listener));
    return counter;
  }

  private static DischargeCounter of(DoubleUnaryOperator wave, String centre, double reach) {
    return after(
        new Patient(1, 256, SECONDS, EdfBuilder.TEN_TWENTY)
            .add(0, SECONDS, wave, around(centre, reach)));
  }

  @ParameterizedTest
  @CsvSource({"0.6, 300", "1, -300", "1.7, 300", "2.4, -300", "2.8, 300", "3.5, -300", "4.5, 300"})
  void countsTheRateOnTheSideThatHasIt(double hz, double microvolts) {
    DischargeCounter counter =
        of(train(moments(hz, 0.03, 1), microvolts, sharpWave(0.018, 0.4)), "T7", 2);

    assertThat(counter.on(HeadMap.LEFT).perSecond()).isCloseTo(hz, within(0.1));
    assertThat(counter.on(HeadMap.LEFT).regularity()).isGreaterThan(0.8);
    assertThat(counter.on(HeadMap.RIGHT).regularity()).isLessThan(0.6);
  }

  /** Resampling delays the signal by 12 samples at 64 Hz. */
  @Test
  void datesEachDischarge() {
    double[] moments = moments(1.5, 0.1, 2);
    double delaySeconds = 12 / 64.0;
    Discharges counted = of(train(moments, 300, sharpWave(0.02, 0.4)), "T8", 2).on(HeadMap.RIGHT);

    assertThat(
            IntStream.range(0, counted.count())
                .mapToDouble(i -> SECONDS - counted.ageSeconds(i) - delaySeconds)
                .toArray())
        .containsExactly(
            Arrays.stream(moments)
                .filter(at -> at + delaySeconds > 20 && at + delaySeconds < 29.9)
                .toArray(),
            within(0.05));
  }

  @Test
  void aSecondHarmonicIsNotSharpness() {
    MeanDischarge shape = of(rhythm(3.5, 200, 0.4), "T7", 2).on(HeadMap.LEFT).shape();

    assertThat(shape.likeness()).isGreaterThan(0.7);
    assertThat(shape.sharpness()).isLessThan(0.1);
  }

  @Test
  void oneElectrodeHasNoSpread() {
    DoubleUnaryOperator wave = train(moments(3, 0.03, 3), 300, sharpWave(0.018, 0.4));

    assertThat(of(wave, "C3", 0.1).on(HeadMap.LEFT).shape().spread()).isBetween(0.001, 0.1);
    assertThat(of(wave, "C3", 2).on(HeadMap.LEFT).shape().spread()).isGreaterThan(0.4);
  }

  @Test
  void nothingIsCountedAcrossAGap() {
    DischargeCounter counter = of(train(moments(3, 0.03, 3), 300, sharpWave(0.018, 0.4)), "T7", 2);
    assertThat(counter.on(HeadMap.LEFT).count()).isBetween(29, 31);

    counter.interrupt();
    counter.advance();

    assertThat(counter.on(HeadMap.LEFT).count()).isBetween(2, 4);
  }
}
