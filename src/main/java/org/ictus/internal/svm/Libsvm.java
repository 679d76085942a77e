package org.ictus.internal.svm;

import java.util.Arrays;
import java.util.function.IntPredicate;
import libsvm.svm;
import libsvm.svm_model;
import libsvm.svm_node;
import libsvm.svm_parameter;
import libsvm.svm_problem;
import org.ictus.internal.common.BadInputException;

/** The one door to LIBSVM. It fits no probabilities, so it draws no random numbers. */
final class Libsvm {
  private static final double TOLERANCE = 1e-3;
  private static final double CACHE_MEGABYTES = 200;

  static {
    svm.svm_set_print_string_function(text -> {});
  }

  private Libsvm() {}

  /** A solved problem: the support vectors as row numbers, with their signed weights. */
  @SuppressWarnings("ArrayRecordComponent")
  record Solution(int[] rows, double[] weights, double bias) {}

  /** LIBSVM's settings for one of its own kernels, or for a precomputed one. */
  static svm_parameter settings(int kernelType) {
    var settings = new svm_parameter();
    settings.svm_type = svm_parameter.C_SVC;
    settings.kernel_type = kernelType;
    settings.eps = TOLERANCE;
    settings.cache_size = CACHE_MEGABYTES;
    settings.shrinking = 1;
    return settings;
  }

  static svm_node node(int index, double value) {
    var node = new svm_node();
    node.index = index;
    node.value = value;
    return node;
  }

  static Solution solve(
      svm_node[][] rows,
      IntPredicate positive,
      svm_parameter settings,
      double positiveCost,
      double negativeCost) {
    var problem = new svm_problem();
    problem.l = rows.length;
    problem.x = rows;
    problem.y = new double[rows.length];
    // With labels -1 and +1, LIBSVM's sign does not depend on the order of the rows.
    Arrays.setAll(problem.y, i -> positive.test(i) ? 1 : -1);
    if (Math.abs(Arrays.stream(problem.y).sum()) == rows.length) {
      throw new BadInputException("An SVM needs training examples of both classes.");
    }
    settings.C = 1;
    settings.nr_weight = 2;
    settings.weight_label = new int[] {1, -1};
    settings.weight = new double[] {positiveCost, negativeCost};
    svm_model model = svm.svm_train(problem, settings);
    int[] support = Arrays.stream(model.sv_indices).map(fromOne -> fromOne - 1).toArray();
    return new Solution(support, model.sv_coef[0], -model.rho[0]);
  }
}
