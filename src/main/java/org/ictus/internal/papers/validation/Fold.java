package org.ictus.internal.papers.validation;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ictus.internal.svm.KernelMatrix;
import org.ictus.internal.svm.Standardiser;
import org.jspecify.annotations.Nullable;

/**
 * Training and test rows, standardised by the training rows. Many classifiers are tried on one
 * fold, so it keeps its distances and the room for a kernel matrix. For one thread.
 */
public final class Fold {
  private final Examples training;
  private final double[][] testRows;
  private final int[] testPlaces;
  private @Nullable Fold narrowed;
  private int[] narrowedColumns = {};
  private final @Nullable Fold wider;
  private @Nullable KernelMatrix matrix;
  private double @Nullable [][] trainingDistances;
  private double @Nullable [][] testDistances;

  private Fold(Examples training, double[][] testRows, int[] testPlaces, @Nullable Fold wider) {
    this.training = training;
    this.testRows = testRows;
    this.testPlaces = testPlaces;
    this.wider = wider;
  }

  /** Holds out the rows that the test accepts, by their place. */
  public static Fold of(Examples all, IntPredicate isTest) {
    int count = all.rows().length;
    int[] testPlaces = IntStream.range(0, count).filter(isTest).toArray();
    Examples training = all.subset(IntStream.range(0, count).filter(isTest.negate()).toArray());
    Standardiser scale = Standardiser.fit(training.rows());
    return new Fold(
        new Examples(scale.applied(training.rows()), training.labels()),
        scale.applied(all.subset(testPlaces).rows()),
        testPlaces,
        null);
  }

  /** Where each test row stood among all the examples. */
  public int[] testPlaces() {
    return testPlaces;
  }

  Examples training() {
    return training;
  }

  double[][] testRows() {
    return testRows;
  }

  int width() {
    return training.rows()[0].length;
  }

  /** The same fold with only some columns. The last one asked for is kept. */
  Fold onColumns(int[] columns) {
    if (narrowed == null || !Arrays.equals(columns, narrowedColumns)) {
      var rows = new Examples(pick(training.rows(), columns), training.labels());
      narrowed = new Fold(rows, pick(testRows, columns), testPlaces, this);
      narrowedColumns = columns;
    }
    return narrowed;
  }

  KernelMatrix matrix() {
    if (matrix == null) {
      matrix = wider == null ? new KernelMatrix(training.rows().length) : wider.matrix();
    }
    return matrix;
  }

  /** From each training row to itself and those before it. */
  double[][] squaredTrainingDistances() {
    if (trainingDistances == null) {
      double[][] rows = training.rows();
      trainingDistances = new double[rows.length][];
      Arrays.setAll(trainingDistances, i -> squaredDistances(rows[i], i + 1));
    }
    return trainingDistances;
  }

  /** From each test row to every training row. */
  double[][] squaredTestDistances() {
    if (testDistances == null) {
      testDistances = new double[testRows.length][];
      Arrays.setAll(testDistances, i -> squaredDistances(testRows[i], training.rows().length));
    }
    return testDistances;
  }

  private double[] squaredDistances(double[] from, int trainingRows) {
    double[] distances = new double[trainingRows];
    for (int j = 0; j < trainingRows; j++) {
      double[] to = training.rows()[j];
      double sum = 0;
      for (int k = 0; k < from.length; k++) {
        sum += (from[k] - to[k]) * (from[k] - to[k]);
      }
      distances[j] = sum;
    }
    return distances;
  }

  private static double[][] pick(double[][] rows, int[] columns) {
    double[][] picked = new double[rows.length][columns.length];
    for (int i = 0; i < rows.length; i++) {
      for (int k = 0; k < columns.length; k++) {
        picked[i][k] = rows[i][columns[k]];
      }
    }
    return picked;
  }
}
