package org.ictus.internal.svm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SparseSvmTrainerTest {
  private final Random random = new Random(1);

  /** Only the first input tells, and in a positive bag only in one row of five. */
  private SparseSvmTrainer.Bag bag(boolean positive) {
    double[][] rows = new double[5][];
    Arrays.setAll(
        rows,
        r ->
            new double[] {
              positive && r == 2
                  ? random.nextDouble(-0.3, 0.3)
                  : random.nextDouble(1, 2) * (random.nextBoolean() ? 1 : -1),
              random.nextGaussian()
            });
    return new SparseSvmTrainer.Bag(rows, 1, positive ? 1 : -1, 3, null);
  }

  @Test
  void findsTheRowsAndTheInputThatTellWithoutBeingShownThem() {
    var trainer = new SparseSvmTrainer(List.of(bag(true).rows()));
    for (int step = 0; step < 300; step++) {
      trainer.step(IntStream.range(0, 16).mapToObj(i -> bag(i % 2 == 0)).toList(), step / 300.0);
    }

    double[][] rows = bag(true).rows();
    for (int r = 0; r < rows.length; r++) {
      double linear = trainer.emphasis().apply(rows[r], rows[r]);
      assertThat(linear + trainer.svm().decision(rows[r]) > 0).isEqualTo(r == 2);
    }
    assertThat(trainer.emphasis().relevances()[1]).isCloseTo(0, within(0.3));
  }
}
