package org.ictus.internal.papers.validation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.internal.papers.Trial;
import org.junit.jupiter.api.Test;

class ValidationTest {
  @Test
  void foldsHoldOutEveryRowOnceAndKeepTheClassesInProportion() {
    int[] labels = IntStream.range(0, 50).map(row -> row < 40 ? 0 : 1).toArray();

    List<Fold> folds = new Examples(new double[50][1], labels).stratifiedFolds(5, 3);

    assertThat(folds.stream().flatMapToInt(fold -> Arrays.stream(fold.testPlaces())))
        .hasSize(50)
        .doesNotHaveDuplicates();
    assertThat(folds)
        .allMatch(fold -> Arrays.stream(fold.testPlaces()).map(row -> labels[row]).sum() == 2);
    assertThat(Examples.deal(labels, 5, 3)).isNotEqualTo(Examples.deal(labels, 5, 4));
  }

  @Test
  void aTestRowHasNoSayInTheScaling() {
    Fold fold =
        Fold.of(new Examples(new double[][] {{1}, {2}, {3}, {1000}}, new int[4]), row -> row == 3);

    assertThat(fold.testRows()[0]).containsExactly(998);
  }

  @Test
  void nestedSelectionFindsNothingInNoiseWhereLeakySelectionSeemsTo() {
    var random = new Random(1);
    int[] labels = IntStream.range(0, 40).map(row -> row % 2).toArray();
    List<Classifier> grid = List.of(Classifiers.nearestNeighbours(3));
    double nested = 0;
    double leaky = 0;
    int trials = 10;
    for (int trial = 0; trial < trials; trial++) {
      double[][] rows =
          Stream.generate(() -> random.doubles(60).toArray()).limit(40).toArray(double[][]::new);
      var noise = new Examples(rows, labels);
      List<Fold> folds = noise.stratifiedFolds(5, trial);
      Classifier honest = Selection.nested(training -> Selection.onRankedPrefixes(grid, training));
      Classifier peeking = Selection.best(Selection.onRankedPrefixes(grid, noise), folds, labels);
      nested += Trial.percentRight(honest.crossPredict(folds), labels, row -> true) / trials;
      leaky += Trial.percentRight(peeking.crossPredict(folds), labels, row -> true) / trials;
    }

    assertThat(nested).isBetween(40.0, 60.0);
    assertThat(leaky).isGreaterThan(70);
  }

  @Test
  void featuresRankByTheirSeparationAndMirroredOnesInOrder() {
    double[][] rows = {{0, 0, 1}, {3, 1, 0}, {1, 10, -9}, {4, 11, -10}};

    assertThat(Selection.rankByStudentsT(new Examples(rows, new int[] {0, 0, 1, 1})))
        .containsExactly(1, 2, 0);
  }

  @Test
  void aTreeCutsMidwayAndCanCutTwice() {
    double[][] rows =
        IntStream.range(0, 30).mapToObj(x -> new double[] {7, x}).toArray(double[][]::new);
    int[] middleThird = IntStream.range(0, 30).map(x -> x / 10 % 2).toArray();

    DecisionTree tree = DecisionTree.grow(new Examples(rows, middleThird));

    assertThat(
            DoubleStream.of(9.4, 9.6, 19.4, 19.6).mapToInt(x -> tree.classify(new double[] {7, x})))
        .containsExactly(0, 1, 1, 0);
  }

  @Test
  void aNarrowNetworkStillJudgesAFarRowByItsNearest() {
    Fold fold =
        Fold.of(
            new Examples(new double[][] {{0}, {1}, {2}, {500}}, new int[] {0, 0, 1, 1}),
            row -> row == 3);

    assertThat(Classifiers.probabilisticNetwork(0.125).classify(fold)).containsExactly(1);
    assertThat(Classifiers.nearestNeighbours(1).classify(fold)).containsExactly(1);
    assertThat(Classifiers.nearestNeighbours(3).classify(fold)).containsExactly(0);
  }
}
