package org.ictus.internal.device.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RateConverterTest {
  @ParameterizedTest
  @CsvSource({"256, 250", "173.61, 256", "256, 125"})
  void aSineKeepsItsSizeAndTime(double fromHz, double toHz) throws Exception {
    var out = new TreeMap<Long, Double>();
    var converter =
        new RateConverter(fromHz / toHz, 1, (number, values) -> out.put(number, values[0]));

    for (int n = 0; n < 1000; n++) {
      converter.accept(n, new double[] {sine(n / fromHz)});
    }

    assertThat(converter.finish())
        .isEqualTo((long) Math.ceil(1000 * toHz / fromHz))
        .isEqualTo(out.size());
    out.subMap(20L, out.size() - 20L)
        .forEach((n, value) -> assertThat(value).isCloseTo(sine(n / toHz), within(0.3)));
  }

  @Test
  void aGapStaysAGap() throws Exception {
    var numbers = new ArrayList<Long>();
    var converter = new RateConverter(2, 1, (number, values) -> numbers.add(number));

    for (int n : new int[] {0, 1, 2, 3, 10, 11, 12}) {
      converter.accept(n, new double[1]);
    }
    converter.finish();

    assertThat(numbers).containsExactly(0L, 1L, 5L, 6L);
  }

  private static double sine(double seconds) {
    return 5000 + 100 * Math.sin(2 * Math.PI * 11 * seconds);
  }
}
