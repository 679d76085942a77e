package org.ictus.internal.svm;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.internal.simd.Simd;
import org.jspecify.annotations.Nullable;

/**
 * Trains a Gaussian SVM with a fixed, small number of support vectors, by descending its hinge
 * loss. The vectors are not training rows: they move, and so does each input's relevance.
 *
 * <p>It learns from bags of rows with one label, and a bag's decision is the mean of its highest
 * rows. So a seizure need show in only a few channels, and background must be clean in all. For one
 * thread.
 */
public final class SparseSvmTrainer {
  /** The kernel's exponent between two rows that differ by one deviation in each input. */
  private static final double SHARPNESS = 1.5;

  /**
   * By how much a bag should pass its lesser, and what falling short costs beside the hinge loss.
   */
  private static final double ORDER_MARGIN = 0.1;

  private static final double ORDER_COST = 4;

  /**
   * Standardised rows with one label.
   *
   * @param pooled how many of the highest rows are averaged
   * @param margin the decision to reach or pass: above 0 for the positive class, below for the
   *     other
   * @param maxPull the loss is squared up to this shortfall and straight beyond, so that a wrong
   *     label cannot dominate
   * @param lesser rows whose decision this bag must also pass; null if there are none
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Bag(
      double[][] rows, int pooled, double margin, double maxPull, @Nullable Bag lesser) {}

  /** A bag's decision, and what takes the loss's slope in that decision. */
  private record Verdict(double decision, DoubleConsumer gradient) {
    void push(double slope) {
      gradient.accept(slope);
    }
  }

  private final int width;
  private final Kernel kernel;
  private final List<Adam> vectors;
  private final Adam weights;
  private final Adam bias = new Adam(new double[] {-0.5}, /* rate= */ 0.01, /* decay= */ 0);
  private final Adam relevances;
  private final Adam slopes;

  /** Starts with these rows as support vectors. */
  public SparseSvmTrainer(List<double[]> firstVectors) {
    width = firstVectors.get(0).length;
    kernel = Kernel.gaussian(Math.sqrt(width / SHARPNESS));
    vectors =
        firstVectors.stream()
            .map(row -> new Adam(row.clone(), /* rate= */ 0.03, /* decay= */ 0))
            .toList();
    weights = new Adam(new double[vectors.size()], /* rate= */ 0.03, /* decay= */ 1e-4);
    relevances =
        new Adam(
            DoubleStream.generate(() -> 1).limit(width).toArray(),
            /* rate= */ 0.01,
            /* decay= */ 0);
    slopes = new Adam(new double[width], /* rate= */ 0.001, /* decay= */ 0.02);
  }

  /** Learns from one batch. Steps shorten once {@code progress} passes halfway from 0 to 1. */
  public void step(List<Bag> batch, double progress) {
    var predictor = new Predictor(svm(), Simd.preferred());
    Emphasis emphasis = emphasis();
    for (Bag bag : batch) {
      learn(bag, predictor, emphasis, 1.0 / batch.size());
    }
    Stream.concat(vectors.stream(), Stream.of(weights, bias, relevances, slopes))
        .forEach(part -> part.step(Math.min(1, 2 * (1 - progress))));
  }

  public BinarySvm svm() {
    return new BinarySvm(
        kernel,
        vectors.stream().map(vector -> vector.values.clone()).toArray(double[][]::new),
        weights.values.clone(),
        bias.values[0]);
  }

  public Emphasis emphasis() {
    return new Emphasis(relevances.values.clone(), slopes.values.clone());
  }

  private void learn(Bag bag, Predictor predictor, Emphasis emphasis, double weight) {
    Verdict verdict = judge(bag, predictor, emphasis);
    double sign = Math.signum(bag.margin);
    double pull = Math.min(bag.maxPull, sign * (bag.margin - verdict.decision));
    if (pull > 0) {
      verdict.push(-sign * pull * weight);
    }
    if (bag.lesser != null) {
      // Only this bag is pushed: the lesser must not be made less of a positive.
      double disorder =
          ORDER_COST
              * (judge(bag.lesser, predictor, emphasis).decision + ORDER_MARGIN - verdict.decision);
      if (disorder > 0) {
        verdict.push(-disorder * weight);
      }
    }
  }

  private Verdict judge(Bag bag, Predictor predictor, Emphasis emphasis) {
    int count = bag.rows.length;
    double[][] seen = new double[count][width];
    double[] linear = new double[count];
    Arrays.setAll(linear, r -> emphasis.apply(bag.rows[r], seen[r]));
    double[] decisions = new double[count];
    predictor.decide(seen, count, decisions);
    Arrays.setAll(decisions, r -> decisions[r] + linear[r]);
    List<Integer> highest =
        IntStream.range(0, count)
            .boxed()
            .sorted(Comparator.comparingDouble(r -> -decisions[r]))
            .limit(bag.pooled)
            .toList();
    return new Verdict(
        highest.stream().mapToDouble(r -> decisions[r]).sum() / bag.pooled,
        slope -> highest.forEach(r -> addGradient(bag.rows[r], seen[r], slope / bag.pooled)));
  }

  /** Adds the gradient of one row's decision, times the loss's slope in that decision. */
  private void addGradient(double[] row, double[] seen, double slope) {
    double gamma = SHARPNESS / width;
    double[] apart = new double[width];
    double[] towardsVectors = new double[width];
    for (int v = 0; v < vectors.size(); v++) {
      Adam vector = vectors.get(v);
      double squares = 0;
      for (int k = 0; k < width; k++) {
        apart[k] = seen[k] - vector.values[k];
        squares += apart[k] * apart[k];
      }
      double similarity = Math.exp(-gamma * squares);
      weights.gradient[v] += slope * similarity;
      double force = 2 * gamma * slope * similarity * weights.values[v];
      addScaled(vector.gradient, force, apart);
      addScaled(towardsVectors, -force, apart);
    }
    for (int k = 0; k < width; k++) {
      relevances.gradient[k] += towardsVectors[k] * row[k];
    }
    addScaled(slopes.gradient, slope, row);
    bias.gradient[0] += slope;
  }

  private static void addScaled(double[] sum, double factor, double[] values) {
    for (int k = 0; k < sum.length; k++) {
      sum[k] += factor * values[k];
    }
  }
}
