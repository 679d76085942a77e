package org.ictus.internal.train;

import java.util.Arrays;
import java.util.List;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.detect.FrontEnd;
import org.ictus.internal.detect.Machine;
import org.ictus.internal.svm.BinarySvm;
import org.ictus.internal.svm.Emphasis;
import org.ictus.internal.svm.Kernel;
import org.ictus.internal.svm.Standardiser;

/** Steps that every kind of training shares. */
final class Machines {
  /** Standard deviations. */
  static final double INPUT_LIMIT = 3.5;

  private static final int VECTOR_DECIMALS = 3;
  private static final int WEIGHT_DECIMALS = 6;

  private Machines() {}

  static int[] columns(FrontEnd front, List<String> inputs) {
    return inputs.stream().mapToInt(front.columns()::indexOf).toArray();
  }

  /** Picked and scaled inputs, rounded so that the support vectors are short in a model's file. */
  static double[] scaled(double[] row, int[] columns, Standardiser scaling) {
    double[] inputs = pick(row, columns);
    Machine.scale(inputs, scaling, INPUT_LIMIT);
    Arrays.setAll(inputs, k -> Numbers.rounded(inputs[k], VECTOR_DECIMALS));
    return inputs;
  }

  static double[] pick(double[] row, int[] columns) {
    return Machine.pick(row, columns, new double[columns.length]);
  }

  static Machine assemble(List<String> inputs, Standardiser scaling, BinarySvm svm) {
    double[] weights = rounded(svm.weights(), WEIGHT_DECIMALS);
    boolean bounded = svm.kernel().type() != Kernel.Type.POLYNOMIAL;
    return new Machine(
        inputs,
        scaling,
        INPUT_LIMIT,
        bounded ? new BinarySvm(svm.kernel(), svm.supportVectors(), weights, svm.bias()) : svm);
  }

  static Machine assemble(
      List<String> inputs, Standardiser scaling, BinarySvm svm, Emphasis emphasis) {
    double[][] vectors =
        Arrays.stream(svm.supportVectors())
            .map(vector -> rounded(vector, VECTOR_DECIMALS))
            .toArray(double[][]::new);
    return new Machine(
        inputs,
        scaling,
        INPUT_LIMIT,
        new BinarySvm(svm.kernel(), vectors, rounded(svm.weights(), WEIGHT_DECIMALS), svm.bias()),
        new Emphasis(
            rounded(emphasis.relevances(), WEIGHT_DECIMALS),
            rounded(emphasis.slopes(), WEIGHT_DECIMALS)));
  }

  private static double[] rounded(double[] values, int decimals) {
    return Arrays.stream(values).map(value -> Numbers.rounded(value, decimals)).toArray();
  }
}
