package org.ictus.internal.train;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ictus.internal.svm.BinarySvm;
import org.ictus.internal.svm.Kernel;

/**
 * Fits a term g to add to a base model's decisions f, as an adaptive SVM does (Yang, Yan and
 * Hauptmann, 2007): the smallest g, in the kernel's norm, with a small hinge loss on f + g.
 *
 * <p>LIBSVM cannot take f. Having no bias, the problem yields to plain dual coordinate descent.
 */
final class Correction {
  private static final int MAX_PASSES = 40;
  private static final double TOLERANCE = 0.01;

  /**
   * @param target +1 for seizure, -1 for background
   * @param cost the bound on its weight
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Example(double[] inputs, double target, double baseDecision, double cost) {}

  private Correction() {}

  /** The kernel must be 1 between a row and itself. */
  static BinarySvm fit(List<Example> examples, Kernel kernel, Random random) {
    int n = examples.size();
    double[] decisions = examples.stream().mapToDouble(Example::baseDecision).toArray();
    double[] alphas = new double[n];
    var similarities = new HashMap<Integer, float[]>();
    var order = new ArrayList<>(IntStream.range(0, n).boxed().toList());
    double largestStep = Double.POSITIVE_INFINITY;
    for (int pass = 0; pass < MAX_PASSES && largestStep > TOLERANCE; pass++) {
      Collections.shuffle(order, random);
      largestStep = 0;
      for (int i : order) {
        Example example = examples.get(i);
        double wanted = alphas[i] + 1 - example.target * decisions[i];
        double step = Math.max(0, Math.min(example.cost, wanted)) - alphas[i];
        if (step != 0) {
          alphas[i] += step;
          largestStep = Math.max(largestStep, Math.abs(step));
          float[] near =
              similarities.computeIfAbsent(i, unused -> similarities(example, examples, kernel));
          for (int j = 0; j < n; j++) {
            decisions[j] += step * example.target * near[j];
          }
        }
      }
    }
    int[] support = IntStream.range(0, n).filter(i -> alphas[i] > 1e-6).toArray();
    return new BinarySvm(
        kernel,
        Arrays.stream(support).mapToObj(i -> examples.get(i).inputs).toArray(double[][]::new),
        Arrays.stream(support).mapToDouble(i -> alphas[i] * examples.get(i).target).toArray(),
        0);
  }

  private static float[] similarities(Example example, List<Example> all, Kernel kernel) {
    Trace.stopIfInterrupted();
    float[] row = new float[all.size()];
    for (int j = 0; j < row.length; j++) {
      row[j] = (float) kernel.apply(example.inputs, all.get(j).inputs);
    }
    return row;
  }
}
