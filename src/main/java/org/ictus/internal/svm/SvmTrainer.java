package org.ictus.internal.svm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.stream.IntStream;
import libsvm.svm_node;
import libsvm.svm_parameter;
import org.ictus.internal.common.BadInputException;

/**
 * Trains C-SVMs through LIBSVM on standardised rows. Silent, deterministic and thread-safe.
 *
 * <p>LIBSVM has no weights for rows. To weigh a row n times, pass the same array n times: that is
 * the same problem, and the copies come back as one support vector.
 *
 * @param cost the bound C on each row's weight, before any class weight
 */
public record SvmTrainer(Kernel kernel, double cost) {
  public SvmTrainer {
    if (!(cost > 0 && Double.isFinite(cost))) {
      throw new BadInputException("The SVM's cost must be a number above 0, not " + cost + ".");
    }
  }

  /** Weights that give each class the same total: rows / (classes × the class's rows). */
  public static double[] balancedWeights(int[] labels, int classes) {
    double[] weights = new double[classes];
    for (int label : labels) {
      weights[label]++;
    }
    Arrays.setAll(weights, label -> labels.length / (classes * weights[label]));
    return weights;
  }

  /** Trains with every row weighing the same. */
  public BinarySvm train(double[][] rows, boolean[] positive) {
    return train(rows, positive, 1, 1);
  }

  /** Trains with each class's bound multiplied by its weight. */
  public BinarySvm train(
      double[][] rows, boolean[] positive, double positiveWeight, double negativeWeight) {
    for (double[] row : rows) {
      if (!Arrays.stream(row).allMatch(Double::isFinite)) {
        throw new IllegalArgumentException("An undefined feature reached the SVM's training.");
      }
    }
    double[] costs = {cost * negativeWeight, cost * positiveWeight};
    if (isWavelet()) {
      var matrix = new KernelMatrix(rows.length);
      matrix.fill((i, j) -> kernel.apply(rows[i], rows[j]));
      return machine(rows, matrix.solve(labels(positive), 1, 0, costs));
    }
    svm_node[][] nodes = Arrays.stream(rows).map(SvmTrainer::nodes).toArray(svm_node[][]::new);
    return machine(rows, Libsvm.solve(nodes, i -> positive[i], settings(), costs[1], costs[0]));
  }

  /** Trains a machine for each pair of classes. Labels count from 0; each has a weight. */
  public OneVsOne trainOneVsOne(double[][] rows, int[] labels, double[] classWeights) {
    var machines = new ArrayList<BinarySvm>();
    for (int first = 0; first < classWeights.length; first++) {
      for (int second = first + 1; second < classWeights.length; second++) {
        machines.add(trainPair(rows, labels, first, second, classWeights));
      }
    }
    return new OneVsOne(classWeights.length, machines);
  }

  private BinarySvm trainPair(
      double[][] rows, int[] labels, int first, int second, double[] classWeights) {
    int[] used =
        IntStream.range(0, rows.length)
            .filter(i -> labels[i] == first || labels[i] == second)
            .toArray();
    double[][] pairRows = new double[used.length][];
    boolean[] positive = new boolean[used.length];
    for (int i = 0; i < used.length; i++) {
      pairRows[i] = rows[used[i]];
      positive[i] = labels[used[i]] == first;
    }
    return train(pairRows, positive, classWeights[first], classWeights[second]);
  }

  private boolean isWavelet() {
    return kernel.type() == Kernel.Type.MORLET || kernel.type() == Kernel.Type.MEXICAN_HAT;
  }

  private svm_parameter settings() {
    svm_parameter settings =
        Libsvm.settings(
            switch (kernel.type()) {
              case LINEAR -> svm_parameter.LINEAR;
              case POLYNOMIAL -> svm_parameter.POLY;
              case GAUSSIAN -> svm_parameter.RBF;
              case MEXICAN_HAT, MORLET -> svm_parameter.PRECOMPUTED;
            });
    settings.gamma = 1 / (kernel.scale() * kernel.scale());
    settings.coef0 = 1;
    settings.degree = (int) kernel.parameter();
    return settings;
  }

  private BinarySvm machine(double[][] rows, Libsvm.Solution solution) {
    var places = new IdentityHashMap<double[], Integer>();
    var vectors = new ArrayList<double[]>();
    double[] weights = new double[solution.rows().length];
    for (int i = 0; i < weights.length; i++) {
      double[] row = rows[solution.rows()[i]];
      int place = places.computeIfAbsent(row, first -> vectors.size());
      if (place == vectors.size()) {
        vectors.add(row.clone());
      }
      weights[place] += solution.weights()[i];
    }
    return new BinarySvm(
        kernel,
        vectors.toArray(double[][]::new),
        Arrays.copyOf(weights, vectors.size()),
        solution.bias());
  }

  private static int[] labels(boolean[] positive) {
    return IntStream.range(0, positive.length).map(i -> positive[i] ? 1 : 0).toArray();
  }

  private static svm_node[] nodes(double[] row) {
    svm_node[] nodes = new svm_node[row.length];
    Arrays.setAll(nodes, k -> Libsvm.node(k + 1, row[k]));
    return nodes;
  }
}
