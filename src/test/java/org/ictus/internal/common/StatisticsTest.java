package org.ictus.internal.common;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StatisticsTest {
  @Test
  void aQuantileInterpolatesBetweenTheFiniteValues() {
    assertThat(Statistics.median(DoubleStream.of(9, Double.NaN, 1, 2, 4))).isEqualTo(3);
    assertThat(Statistics.quantile(DoubleStream.of(0, 10), 0.25)).isEqualTo(2.5);
    assertThat(Statistics.median(DoubleStream.empty())).isNaN();
  }

  @Test
  void aShareHasWilsonsInterval() {
    Statistics.Interval interval = Statistics.ofShare(8, 10);

    assertThat(new double[] {interval.low(), interval.high()})
        .containsExactly(new double[] {0.4902, 0.9433}, within(1e-4));
  }

  @ParameterizedTest
  @CsvSource({"0, 0, 3.689", "10, 4.795, 18.390"})
  void aRateHasTheExactPoissonInterval(int count, double low, double high) {
    Statistics.Interval interval = Statistics.ofRate(count, 2);

    assertThat(new double[] {interval.low(), interval.high()})
        .containsExactly(new double[] {low / 2, high / 2}, within(1e-3));
  }
}
