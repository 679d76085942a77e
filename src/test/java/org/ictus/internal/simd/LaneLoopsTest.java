package org.ictus.internal.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each loop against its definition, in every lane of the vector form and in the plain one. */
class LaneLoopsTest {
  private static final int ROWS = 40;

  static Stream<Simd> forms() {
    return Stream.of(Simd.preferred(), Simd.scalar());
  }

  @ParameterizedTest
  @MethodSource("forms")
  void filtersWriteJustTheOutputsAskedFor(Simd simd) {
    double[] group = noise(simd, 1);
    int[] rows = {0, 3, 4, 9, 9, 20, 31};
    double[][] taps =
        IntStream.range(0, rows.length)
            .mapToObj(i -> new Random(i).doubles(6).toArray())
            .toArray(double[][]::new);
    double[] out = simd.newGroup(ROWS);
    simd.convolve(group, rows, taps, 1, 6, out, 2);
    assertRows(
        simd,
        group,
        out,
        ROWS,
        (x, row) ->
            row < 3 || row >= 8
                ? 0
                : IntStream.range(0, 6)
                    .mapToDouble(k -> taps[row - 2][k] * x[rows[row - 2] + k])
                    .sum());
  }

  @ParameterizedTest
  @MethodSource("forms")
  void outputsThatShareAFilterEachReadTheirOwnRows(Simd simd) {
    double[] group = noise(simd, 5);
    int[] rows = {0, 2, 4, 7, 9, 11, 14, 20, 22, 31};
    double[][] taps = new double[rows.length][];
    Arrays.fill(taps, new Random(1).doubles(6).toArray());
    taps[7] = new Random(2).doubles(6).toArray();
    double[] out = simd.newGroup(ROWS);
    simd.convolve(group, rows, taps, 0, rows.length, out, 0);
    assertRows(
        simd,
        group,
        out,
        rows.length,
        (x, row) -> IntStream.range(0, 6).mapToDouble(k -> taps[row][k] * x[rows[row] + k]).sum());
  }

  @ParameterizedTest
  @MethodSource("forms")
  void aSurveyFindsExtremesOnEitherSideOfZero(Simd simd) {
    for (double offset : new double[] {-3, 0, 3}) {
      double[] group = Arrays.stream(noise(simd, 6)).map(value -> value + offset).toArray();
      double[] out = simd.newGroup(Simd.SURVEY_ROWS);
      simd.survey(group, 4, 30, 2, out);
      assertRows(
          simd,
          group,
          out,
          Simd.SURVEY_ROWS,
          (x, row) -> {
            var values = Arrays.stream(x, 4, 34).summaryStatistics();
            var jumps =
                IntStream.range(4, 34)
                    .mapToDouble(i -> Math.abs(x[i] - x[i - 2]))
                    .summaryStatistics();
            return switch (row) {
              case Simd.LOWEST -> values.getMin();
              case Simd.HIGHEST -> values.getMax();
              case Simd.SUM -> values.getSum();
              case Simd.LARGEST_JUMP -> jumps.getMax();
              default -> jumps.getSum();
            };
          });
    }
  }

  @ParameterizedTest
  @MethodSource("forms")
  void reductionsCoverTheirRowsAndNoOthers(Simd simd) {
    double[] group = noise(simd, 2);
    double[] out = simd.newGroup(4);
    simd.sum(group, 3, 5, out, 0);
    simd.sumOfProducts(group, group, 3, 5, out, 1);
    simd.highest(group, 3, 5, out, 2);
    simd.highestAfterDip(group, 3, 5, out, 3);
    assertRows(
        simd,
        group,
        out,
        4,
        (x, row) ->
            switch (row) {
              case 0 -> Arrays.stream(x, 3, 8).sum();
              case 1 -> Arrays.stream(x, 3, 8).map(value -> value * value).sum();
              case 2 -> Arrays.stream(x, 3, 8).max().orElseThrow();
              default -> Arrays.stream(x, 3, 8).dropWhile(value -> value >= 0).reduce(0, Math::max);
            });
  }

  @ParameterizedTest
  @MethodSource("forms")
  void squaresAreOfTheLastStretchAndHigherPowersOfAll(Simd simd) {
    double[] group = noise(simd, 3);
    double[] sums = simd.newGroup(7);
    Arrays.fill(sums, simd.index(0), simd.index(1), 0.25);
    simd.addPowers(group, 0, 15, sums);
    simd.addPowers(group, 15, ROWS - 15, sums);
    assertRows(
        simd,
        group,
        sums,
        7,
        (x, row) ->
            row == 0
                ? 0.25
                : IntStream.range(row % 3 == 1 ? 15 : 0, ROWS)
                    .mapToDouble(
                        i ->
                            Math.pow(
                                x[i] - (row < 4 ? 0.25 : x[Math.max(0, i - 1)]), 2 + (row - 1) % 3))
                    .sum());
  }

  @ParameterizedTest
  @MethodSource("forms")
  void eachRowLosesTheMeanOfItsOwnSurround(Simd simd) {
    double[] group = noise(simd, 4);
    int[] lows = {0, 1, 30};
    int[] highs = {1, 9, ROWS};
    double[] out = simd.newGroup(3);
    simd.lessMeans(group, group, lows, highs, simd.newGroup(ROWS + 1), out);
    assertRows(
        simd,
        group,
        out,
        3,
        (x, row) -> x[row] - Arrays.stream(x, lows[row], highs[row]).average().orElseThrow());
  }

  @ParameterizedTest
  @MethodSource("forms")
  void aSineAndItsSlopeCorrelateAsACosine(Simd simd) {
    double[] covariances = simd.newGroup(ROWS);
    for (int lag = 0; lag < ROWS; lag++) {
      Arrays.fill(covariances, simd.index(lag), simd.index(lag + 1), 50 * Math.cos(0.7 * lag));
    }
    double[] gains = IntStream.range(0, ROWS - 1).mapToDouble(lag -> 1 + lag / 10.0).toArray();
    double[] signal = simd.newGroup(ROWS);
    double[] slope = simd.newGroup(ROWS);
    simd.correlations(covariances, gains, signal, slope);
    assertRows(
        simd, covariances, signal, gains.length, (x, lag) -> gains[lag] * Math.cos(0.7 * lag));
    assertRows(
        simd, covariances, slope, gains.length, (x, lag) -> gains[lag] * Math.cos(0.7 * lag));
  }

  private static double[] noise(Simd simd, long seed) {
    return new Random(seed).doubles(simd.index(ROWS), -1, 1).toArray();
  }

  private static void assertRows(
      Simd simd,
      double[] in,
      double[] out,
      int rows,
      ToDoubleBiFunction<double[], Integer> definition) {
    for (int lane = 0; lane < simd.lanes(); lane++) {
      double[] x = lane(simd, in, ROWS, lane);
      assertThat(lane(simd, out, rows, lane))
          .containsExactly(
              IntStream.range(0, rows)
                  .mapToDouble(row -> definition.applyAsDouble(x, row))
                  .toArray(),
              within(1e-11));
    }
  }

  private static double[] lane(Simd simd, double[] group, int rows, int lane) {
    return IntStream.range(0, rows).mapToDouble(row -> group[simd.index(row) + lane]).toArray();
  }
}
