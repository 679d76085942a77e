package org.ictus.internal.svm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import libsvm.svm_node;
import libsvm.svm_parameter;
import org.ictus.internal.common.BadInputException;

/**
 * Kernel values between training rows, as LIBSVM's precomputed kernel takes them. Machines for any
 * subset of the rows and any cost share one matrix. For one thread.
 */
public final class KernelMatrix {
  /** LIBSVM wants an object a value, so this many rows take about 250 MB. */
  public static final int MAX_ROWS = 4000;

  private final svm_node[][] nodes;

  /** A kernel's value for two row numbers. */
  @FunctionalInterface
  public interface Entries {
    double between(int row, int trainingRow);
  }

  public KernelMatrix(int rows) {
    if (rows > MAX_ROWS) {
      throw new BadInputException(
          ("A wavelet kernel trains on at most %s windows, not %s."
                  + " Use less data or another kernel.")
              .formatted(MAX_ROWS, rows));
    }
    nodes = new svm_node[rows][rows + 1];
    for (int i = 0; i < rows; i++) {
      nodes[i][0] = Libsvm.node(0, i + 1.0);
      for (int j = 0; j <= i; j++) {
        // LIBSVM finds a precomputed value by position, so both halves can share a node.
        nodes[i][j + 1] = Libsvm.node(j + 1, 0);
        nodes[j][i + 1] = nodes[i][j + 1];
      }
    }
  }

  /** Replaces every value, asking only for each row with itself and those before it. */
  public void fill(Entries entries) {
    for (int i = 0; i < nodes.length; i++) {
      svm_node[] row = nodes[i];
      for (int j = 0; j <= i; j++) {
        row[j + 1].value = entries.between(i, j);
      }
    }
  }

  /** Trains one class against another; rows of other classes take no part. */
  Libsvm.Solution solve(int[] labels, int positive, int negative, double[] classCosts) {
    int[] used =
        IntStream.range(0, labels.length)
            .filter(i -> labels[i] == positive || labels[i] == negative)
            .toArray();
    Libsvm.Solution solution =
        Libsvm.solve(
            Arrays.stream(used).mapToObj(i -> nodes[i]).toArray(svm_node[][]::new),
            i -> labels[used[i]] == positive,
            Libsvm.settings(svm_parameter.PRECOMPUTED),
            classCosts[positive],
            classCosts[negative]);
    int[] support = Arrays.stream(solution.rows()).map(i -> used[i]).toArray();
    return new Libsvm.Solution(support, solution.weights(), solution.bias());
  }

  /**
   * Trains one-vs-one on the matrix and classifies other rows.
   *
   * @param labels each training row's class, from 0
   * @param classCosts each class's bound C
   * @param others the kernel between one of the {@code count} rows to classify and a training row
   */
  public int[] classify(int[] labels, double[] classCosts, int count, Entries others) {
    var machines = new ArrayList<Libsvm.Solution>();
    for (int first = 0; first < classCosts.length; first++) {
      for (int second = first + 1; second < classCosts.length; second++) {
        machines.add(solve(labels, first, second, classCosts));
      }
    }
    return IntStream.range(0, count)
        .map(row -> OneVsOne.vote(classCosts.length, m -> decision(machines.get(m), row, others)))
        .toArray();
  }

  private static double decision(Libsvm.Solution machine, int row, Entries kernel) {
    double sum = machine.bias();
    for (int i = 0; i < machine.rows().length; i++) {
      sum += machine.weights()[i] * kernel.between(row, machine.rows()[i]);
    }
    return sum;
  }
}
