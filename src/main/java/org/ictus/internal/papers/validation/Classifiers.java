package org.ictus.internal.papers.validation;

import java.util.Arrays;
import org.ictus.internal.svm.Kernel;
import org.ictus.internal.svm.KernelMatrix;
import org.ictus.internal.svm.KernelName;
import org.ictus.internal.svm.SvmTrainer;

/** The classifiers that the papers compare. All but the SVM are for two classes. */
public final class Classifiers {
  private Classifiers() {}

  /** A one-vs-one SVM with a named kernel, sized for the fold. */
  public static Classifier svm(KernelName name, double cost) {
    return fold -> svm(name.forFeatures(fold.width()), cost).classify(fold);
  }

  public static Classifier svm(Kernel kernel, double cost) {
    return fold -> {
      double[] costs = new double[fold.training().classes()];
      Arrays.fill(costs, cost);
      return classify(fold, kernel, costs);
    };
  }

  /** An SVM with C = 1 in which every class weighs the same. */
  public static Classifier balancedSvm(KernelName name) {
    return fold ->
        classify(
            fold,
            name.forFeatures(fold.width()),
            SvmTrainer.balancedWeights(fold.training().labels(), fold.training().classes()));
  }

  private static int[] classify(Fold fold, Kernel kernel, double[] classCosts) {
    double[][] rows = fold.training().rows();
    int tests = fold.testRows().length;
    KernelMatrix.Entries withTest;
    if (kernel.type() == Kernel.Type.GAUSSIAN) {
      double rate = -1 / (kernel.scale() * kernel.scale());
      double[][] within = fold.squaredTrainingDistances();
      double[][] across = fold.squaredTestDistances();
      fold.matrix().fill((i, j) -> Math.exp(rate * within[i][j]));
      withTest = (i, j) -> Math.exp(rate * across[i][j]);
    } else {
      fold.matrix().fill((i, j) -> kernel.apply(rows[i], rows[j]));
      withTest = (i, j) -> kernel.apply(fold.testRows()[i], rows[j]);
    }
    return fold.matrix().classify(fold.training().labels(), classCosts, tests, withTest);
  }

  /** The majority of an odd number of nearest neighbours. */
  public static Classifier nearestNeighbours(int count) {
    return fold ->
        Arrays.stream(fold.squaredTestDistances())
            .mapToInt(distances -> majority(distances.clone(), fold.training().labels(), count))
            .toArray();
  }

  private static int majority(double[] distances, int[] labels, int count) {
    int votes = 0;
    for (int found = 0; found < count; found++) {
      int nearest = 0;
      for (int j = 1; j < distances.length; j++) {
        nearest = distances[j] < distances[nearest] ? j : nearest;
      }
      votes += labels[nearest];
      distances[nearest] = Double.POSITIVE_INFINITY;
    }
    return 2 * votes > count ? 1 : 0;
  }

  /** A probabilistic neural network: the class with the larger sum of Gaussian windows. */
  public static Classifier probabilisticNetwork(double sigma) {
    return fold ->
        Arrays.stream(fold.squaredTestDistances())
            .mapToInt(distances -> denserClass(distances, fold.training().labels(), sigma))
            .toArray();
  }

  private static int denserClass(double[] distances, int[] labels, double sigma) {
    // Measured from the nearest row, the windows cannot all underflow to zero.
    double nearest = Arrays.stream(distances).min().orElse(0);
    double[] densities = new double[2];
    for (int j = 0; j < distances.length; j++) {
      densities[labels[j]] += Math.exp((nearest - distances[j]) / (2 * sigma * sigma));
    }
    return densities[1] > densities[0] ? 1 : 0;
  }

  public static Classifier tree() {
    return fold -> {
      DecisionTree tree = DecisionTree.grow(fold.training());
      return Arrays.stream(fold.testRows()).mapToInt(tree::classify).toArray();
    };
  }
}
