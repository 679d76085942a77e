package org.ictus.internal.detect;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Arrays;
import java.util.List;
import org.ictus.internal.svm.BinarySvm;
import org.ictus.internal.svm.Emphasis;
import org.ictus.internal.svm.Standardiser;
import org.jspecify.annotations.Nullable;

/**
 * An SVM with the columns it reads and their scaling.
 *
 * @param limit scaled inputs are held within this of zero. A Gaussian kernel knows nothing far from
 *     its training rows, so a seizure larger than any it has seen would otherwise score as none
 * @param emphasis null for a plain SVM, as every one of format 1 is
 */
public record Machine(
    List<String> inputs,
    Standardiser scaling,
    double limit,
    BinarySvm svm,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Emphasis emphasis) {
  public Machine {
    inputs = List.copyOf(inputs);
    Require.finite(scaling.means(), inputs.size(), "the means");
    Require.finite(scaling.deviations(), inputs.size(), "the deviations");
    Require.that(
        svm.kernel().type() != null
            && limit > 0
            && svm.kernel().scale() > 0
            && Arrays.stream(scaling.deviations()).allMatch(d -> d > 0),
        "a scale is not above 0");
    Require.finite(svm.weights(), svm.supportVectors().length, "the weights");
    Require.finite(new double[] {svm.bias(), svm.kernel().parameter()}, 2, "bias and kernel");
    if (emphasis != null) {
      Require.finite(emphasis.relevances(), inputs.size(), "the relevances");
      Require.finite(emphasis.slopes(), inputs.size(), "the slopes");
    }
    for (double[] vector : svm.supportVectors()) {
      Require.finite(vector, inputs.size(), "each support vector");
    }
  }

  public Machine(List<String> inputs, Standardiser scaling, double limit, BinarySvm svm) {
    this(inputs, scaling, limit, svm, null);
  }

  /** Copies these columns of a row to {@code inputs}, and returns that. */
  public static double[] pick(double[] row, int[] columns, double[] inputs) {
    for (int k = 0; k < columns.length; k++) {
      inputs[k] = row[columns[k]];
    }
    return inputs;
  }

  /** Scales picked inputs in place. */
  public static void scale(double[] inputs, Standardiser scaling, double limit) {
    scaling.apply(inputs, inputs);
    for (int k = 0; k < inputs.length; k++) {
      inputs[k] = Math.max(-limit, Math.min(limit, inputs[k]));
    }
  }

  /** Picks, scales and emphasises a row's inputs, and returns the decision's linear term. */
  double prepare(double[] row, int[] columns, double[] out) {
    scale(pick(row, columns, out), scaling, limit);
    return emphasis == null ? 0 : emphasis.apply(out, out);
  }
}
