package org.ictus.internal.svm;

import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * A machine for each pair of classes, in the order (0, 1), (0, 2), ..., (1, 2), ...; the first of a
 * pair is its positive class.
 */
public record OneVsOne(int classes, List<BinarySvm> machines) {
  public OneVsOne {
    if (classes < 2 || machines.size() != classes * (classes - 1) / 2) {
      throw new IllegalArgumentException(
          machines.size() + " machines do not make one for each pair of " + classes + " classes.");
    }
    machines = List.copyOf(machines);
  }

  /** The class with the most votes; as in LIBSVM, the earliest wins a tie. */
  public int classify(double[] x) {
    return vote(classes, machine -> machines.get(machine).decision(x));
  }

  static int vote(int classes, IntToDoubleFunction decisionOfMachine) {
    int[] votes = new int[classes];
    int machine = 0;
    for (int first = 0; first < classes; first++) {
      for (int second = first + 1; second < classes; second++) {
        votes[decisionOfMachine.applyAsDouble(machine++) > 0 ? first : second]++;
      }
    }
    int winner = 0;
    for (int label = 1; label < classes; label++) {
      if (votes[label] > votes[winner]) {
        winner = label;
      }
    }
    return winner;
  }
}
