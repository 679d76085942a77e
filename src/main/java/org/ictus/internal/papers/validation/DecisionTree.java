package org.ictus.internal.papers.validation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** An unpruned two-class tree, split to lower the Gini impurity. */
@FunctionalInterface
interface DecisionTree {
  /** MATLAB's default. */
  int MIN_ROWS_TO_SPLIT = 10;

  int classify(double[] row);

  /** A question to ask of a row, and the impurity that it leaves. */
  record Split(int column, double threshold, double impurity) {
    boolean isBelow(double[] row) {
      return row[column] <= threshold;
    }
  }

  static DecisionTree grow(Examples examples) {
    double[][] rows = examples.rows();
    int positives = Arrays.stream(examples.labels()).sum();
    Optional<Split> best =
        rows.length < MIN_ROWS_TO_SPLIT || positives == 0 || positives == rows.length
            ? Optional.empty()
            : IntStream.range(0, rows[0].length)
                .mapToObj(column -> bestSplit(examples, column))
                .filter(split -> Double.isFinite(split.impurity()))
                .min(Comparator.comparingDouble(Split::impurity));
    if (best.isEmpty()) {
      return row -> 2 * positives > rows.length ? 1 : 0;
    }
    Split split = best.get();
    DecisionTree below = grow(side(examples, split::isBelow));
    DecisionTree above = grow(side(examples, row -> !split.isBelow(row)));
    return row -> (split.isBelow(row) ? below : above).classify(row);
  }

  private static Examples side(Examples examples, Predicate<double[]> belongs) {
    double[][] rows = examples.rows();
    return examples.subset(
        IntStream.range(0, rows.length).filter(i -> belongs.test(rows[i])).toArray());
  }

  /** Walks up both classes' sorted values at once, trying a cut in every space between them. */
  private static Split bestSplit(Examples examples, int column) {
    double[] negatives = sortedValues(examples, column, 0);
    double[] positives = sortedValues(examples, column, 1);
    var best = new Split(column, Double.NaN, Double.POSITIVE_INFINITY);
    int n = 0;
    int p = 0;
    while (true) {
      double value = Math.min(at(negatives, n), at(positives, p));
      if (at(negatives, n) == value) {
        n++;
      } else {
        p++;
      }
      double next = Math.min(at(negatives, n), at(positives, p));
      if (Double.isInfinite(next)) {
        return best;
      }
      double impurity = gini(n, p) + gini(negatives.length - n, positives.length - p);
      double middle = (value + next) / 2;
      if (middle < next && impurity < best.impurity()) {
        best = new Split(column, middle, impurity);
      }
    }
  }

  private static double[] sortedValues(Examples examples, int column, int label) {
    double[] values = examples.column(column, label);
    Arrays.sort(values);
    return values;
  }

  private static double at(double[] sorted, int i) {
    return i < sorted.length ? sorted[i] : Double.POSITIVE_INFINITY;
  }

  /** A node's impurity times its size. */
  private static double gini(int negatives, int positives) {
    return 2.0 * negatives * positives / (negatives + positives);
  }
}
