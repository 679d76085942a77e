package org.ictus.internal.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RealFourierTest {
  private static double[] turns(int n) {
    return IntStream.range(0, n)
        .mapToDouble(i -> i % 2 == 0 ? Math.cos(Math.PI * i / n) : -Math.sin(Math.PI * (i - 1) / n))
        .toArray();
  }

  @ParameterizedTest
  @CsvSource({"8, true", "256, true", "8, false", "256, false"})
  void aHalfLengthTransformUntanglesToTheDefinition(int n, boolean scalar) {
    Simd simd = scalar ? Simd.scalar() : Simd.preferred();
    int lane = simd.lanes() - 1;
    double[] series = new Random(n).doubles(n, -1, 1).toArray();
    double[] even = simd.newGroup(n / 2);
    double[] odd = simd.newGroup(n / 2);
    for (int i = 0; i < n; i++) {
      (i % 2 == 0 ? even : odd)[simd.index(i / 2) + lane] = series[i];
    }
    double[] real = simd.newGroup(n / 2);
    double[] imaginary = simd.newGroup(n / 2);

    simd.fourier(even, odd, turns(n / 2));
    simd.untangle(even, odd, turns(n), n / 2, real, imaginary);

    for (int bin = 0; bin < n / 2; bin++) {
      double step = -2 * Math.PI * bin / n;
      assertThat(real[simd.index(bin) + lane])
          .isCloseTo(
              IntStream.range(0, n).mapToDouble(i -> series[i] * Math.cos(step * i)).sum(),
              within(1e-10));
      assertThat(imaginary[simd.index(bin) + lane])
          .isCloseTo(
              IntStream.range(0, n).mapToDouble(i -> series[i] * Math.sin(step * i)).sum(),
              within(1e-10));
    }
  }
}
