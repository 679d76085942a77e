package org.ictus.internal.study.evaluate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IntervalsTest {
  @Test
  void aShareHasWilsonsInterval() {
    Intervals.Interval interval = Intervals.wilson(8, 10);

    assertThat(new double[] {interval.low(), interval.high()})
        .containsExactly(new double[] {0.4902, 0.9433}, within(1e-4));
  }

  @ParameterizedTest
  @CsvSource({"0, 0, 3.689", "10, 4.795, 18.390"})
  void aRateIsNearTheExactPoissonInterval(int count, double low, double high) {
    Intervals.Interval interval = Intervals.poisson(count, 2);

    assertThat(new double[] {interval.low(), interval.high()})
        .containsExactly(new double[] {low / 2, high / 2}, within(0.02));
  }
}
