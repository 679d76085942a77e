package org.ictus.internal.papers.validation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.inference.TTest;
import org.ictus.internal.common.Numbers;

/** Chooses features and settings by cross-validation. */
public final class Selection {
  private static final int INNER_FOLDS = 5;
  private static final long INNER_SEED = 0;

  private Selection() {}

  /**
   * Chooses among candidates inside each fold's own training rows, so the test rows stay unseen.
   */
  public static Classifier nested(Function<Examples, List<Classifier>> candidates) {
    return fold -> {
      Examples training = fold.training();
      List<Fold> inner = training.stratifiedFolds(INNER_FOLDS, INNER_SEED);
      return best(candidates.apply(training), inner, training.labels()).classify(fold);
    };
  }

  /** The candidate with the fewest errors on these folds; the earliest wins a tie. */
  public static Classifier best(List<Classifier> candidates, List<Fold> folds, int[] labels) {
    Classifier best = candidates.get(0);
    int fewestErrors = Integer.MAX_VALUE;
    for (Classifier candidate : candidates) {
      int errors = 0;
      // A candidate that can no longer win is spared its remaining folds.
      for (int f = 0; f < folds.size() && errors < fewestErrors; f++) {
        int[] predicted = candidate.classify(folds.get(f));
        for (int i = 0; i < predicted.length; i++) {
          errors += predicted[i] == labels[folds.get(f).testPlaces()[i]] ? 0 : 1;
        }
      }
      if (errors < fewestErrors) {
        fewestErrors = errors;
        best = candidate;
      }
    }
    return best;
  }

  /** Each classifier on the best one, two, ... features of two classes, by Student's |t|. */
  public static List<Classifier> onRankedPrefixes(List<Classifier> grid, Examples examples) {
    int[] ranking = rankByStudentsT(examples);
    var candidates = new ArrayList<Classifier>();
    for (int length = 1; length <= ranking.length; length++) {
      int[] prefix = Arrays.copyOf(ranking, length);
      grid.forEach(classifier -> candidates.add(classifier.onColumns(prefix)));
    }
    return candidates;
  }

  static int[] rankByStudentsT(Examples examples) {
    double[] strength = new double[examples.rows()[0].length];
    // Some features mirror others; rounding lets those tie, so that the earlier comes first.
    Arrays.setAll(
        strength,
        k ->
            Numbers.rounded(
                Math.abs(new TTest().homoscedasticT(examples.column(k, 0), examples.column(k, 1))),
                9));
    return IntStream.range(0, strength.length)
        .boxed()
        .sorted(Comparator.comparingDouble(k -> -strength[k]))
        .mapToInt(k -> k)
        .toArray();
  }
}
