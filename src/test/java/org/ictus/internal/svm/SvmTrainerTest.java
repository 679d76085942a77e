package org.ictus.internal.svm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import libsvm.svm;
import libsvm.svm_model;
import libsvm.svm_node;
import libsvm.svm_parameter;
import libsvm.svm_problem;
import org.ictus.internal.simd.Simd;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SvmTrainerTest {
  private static final int ROWS = 90;
  private static final int WIDTH = 3;

  private final int[] labels = IntStream.range(0, ROWS).map(i -> i % 3).toArray();
  private final double[][] rows = overlappingClouds(1);
  private final double[][] unseen = overlappingClouds(2);

  @ParameterizedTest
  @EnumSource(KernelName.class)
  void decidesAsLibsvmDoes(KernelName name) {
    Kernel kernel = name.forFeatures(WIDTH);
    boolean[] positive = isClass(1);
    svm_model theirs =
        libsvm(kernel, i -> positive[i] ? 1 : -1, new int[] {1, -1}, new double[] {3, 0.5});

    BinarySvm ours = new SvmTrainer(kernel, 2).train(rows, positive, 1.5, 0.25);

    double[] expected = new double[1];
    double[] fast = new double[ROWS];
    new Predictor(ours, Simd.preferred()).decide(unseen, ROWS, fast);
    for (int i = 0; i < ROWS; i++) {
      double[] x = unseen[i];
      svm.svm_predict_values(theirs, precomputed(kernel, x, 0), expected);
      assertThat(ours.decision(x)).isCloseTo(expected[0], within(1e-9));
      assertThat(fast[i]).isCloseTo(expected[0], within(1e-9));
    }
  }

  @Test
  void votesAsLibsvmDoes() {
    Kernel kernel = KernelName.MEDIUM_GAUSSIAN.forFeatures(WIDTH);
    double[] costs = {1, 2, 3};
    svm_model theirs = libsvm(kernel, i -> labels[i], new int[] {0, 1, 2}, costs);
    int[] expected =
        Arrays.stream(unseen)
            .mapToInt(x -> (int) svm.svm_predict(theirs, precomputed(kernel, x, 0)))
            .toArray();
    var matrix = new KernelMatrix(ROWS);
    matrix.fill((i, j) -> kernel.apply(rows[i], rows[j]));

    OneVsOne ours = new SvmTrainer(kernel, 1).trainOneVsOne(rows, labels, costs);

    assertThat(expected).contains(0, 1, 2);
    assertThat(Arrays.stream(unseen).mapToInt(ours::classify).toArray()).isEqualTo(expected);
    assertThat(matrix.classify(labels, costs, ROWS, (i, j) -> kernel.apply(unseen[i], rows[j])))
        .isEqualTo(expected);
  }

  @Test
  void aRepeatedRowWeighsMoreAndIsOneSupportVector() {
    double[] left = {-1};
    double[] right = {1};
    var trainer = new SvmTrainer(KernelName.LINEAR.forFeatures(1), 0.1);

    BinarySvm machine =
        trainer.train(
            new double[][] {left, left, right, right}, new boolean[] {false, false, true, true});

    assertThat(machine.weights()).containsExactly(0.2, -0.2);
  }

  @Test
  void refusesOneClassAndUndefinedFeatures() {
    var trainer = new SvmTrainer(Kernel.gaussian(1), 1);
    assertThatThrownBy(() -> trainer.train(rows, isClass(7))).hasMessageContaining("both classes");
    rows[4][1] = Double.NaN;
    assertThatThrownBy(() -> trainer.train(rows, isClass(1))).hasMessageContaining("undefined");
  }

  private boolean[] isClass(int label) {
    boolean[] positive = new boolean[ROWS];
    for (int i = 0; i < ROWS; i++) {
      positive[i] = labels[i] == label;
    }
    return positive;
  }

  private svm_model libsvm(Kernel kernel, IntUnaryOperator label, int[] classes, double[] costs) {
    var problem = new svm_problem();
    problem.l = ROWS;
    problem.y = IntStream.range(0, ROWS).map(label).asDoubleStream().toArray();
    problem.x = new svm_node[ROWS][];
    Arrays.setAll(problem.x, i -> precomputed(kernel, rows[i], i + 1));
    svm_parameter settings = Libsvm.settings(svm_parameter.PRECOMPUTED);
    settings.C = 1;
    settings.nr_weight = classes.length;
    settings.weight_label = classes;
    settings.weight = costs;
    return svm.svm_train(problem, settings);
  }

  private svm_node[] precomputed(Kernel kernel, double[] x, int serial) {
    svm_node[] nodes = new svm_node[ROWS + 1];
    Arrays.setAll(nodes, j -> Libsvm.node(j, j == 0 ? serial : kernel.apply(x, rows[j - 1])));
    return nodes;
  }

  private static double[][] overlappingClouds(long seed) {
    var random = new Random(seed);
    double[][] clouds = new double[ROWS][WIDTH];
    for (int i = 0; i < ROWS; i++) {
      for (int k = 0; k < WIDTH; k++) {
        clouds[i][k] = 0.7 * random.nextGaussian() + (k == i % 3 ? 1 : 0);
      }
    }
    return clouds;
  }
}
