package org.ictus.internal.svm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ictus.internal.simd.Simd;

class PredictorTest {
  @Property(tries = 40, seed = "2")
  void fastDecisionsEqualTheDefinition(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 70) int supportVectors,
      @ForAll @IntRange(min = 1, max = 30) int features,
      @ForAll @IntRange(min = 1, max = 9) int count) {
    var random = new Random(seed);
    var svm =
        new BinarySvm(
            Kernel.gaussian(Math.sqrt(features) * (0.25 + random.nextDouble())),
            matrix(random, supportVectors, features),
            matrix(random, 1, supportVectors)[0],
            random.nextGaussian());
    double[][] rows = matrix(random, count, features);
    rows[0][0] = 1e6; // Far from every support vector: the exponential must underflow cleanly.

    for (Simd simd : List.of(Simd.scalar(), Simd.preferred())) {
      double[] decisions = new double[count];
      new Predictor(svm, simd).decide(rows, count, decisions);

      assertThat(decisions)
          .containsExactly(Arrays.stream(rows).mapToDouble(svm::decision).toArray(), within(1e-11));
    }
  }

  private static double[][] matrix(Random random, int rows, int columns) {
    return Stream.generate(
            () -> DoubleStream.generate(random::nextGaussian).limit(columns).toArray())
        .limit(rows)
        .toArray(double[][]::new);
  }
}
