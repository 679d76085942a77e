package org.ictus.internal.papers.validation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Rows of features, each with its class, counted from 0. */
@SuppressWarnings("ArrayRecordComponent") // Shared between threads and never changed.
public record Examples(double[][] rows, int[] labels) {
  public int classes() {
    return Arrays.stream(labels).max().orElse(-1) + 1;
  }

  /** A standardised fold for each part of a shuffle that keeps the classes in proportion. */
  public List<Fold> stratifiedFolds(int parts, long seed) {
    int[] partOfRow = deal(labels, parts, seed);
    return IntStream.range(0, parts)
        .mapToObj(part -> Fold.of(this, row -> partOfRow[row] == part))
        .toList();
  }

  /** Shuffles each stratum and deals its members round the parts; gives each member's part. */
  public static int[] deal(int[] strata, int parts, long seed) {
    var order = new ArrayList<>(IntStream.range(0, strata.length).boxed().toList());
    // Random's first draws hardly differ between neighbouring seeds, so the seed is mixed.
    Collections.shuffle(order, new Random(new SplittableRandom(seed).nextLong()));
    order.sort(Comparator.comparingInt(member -> strata[member]));
    int[] partOf = new int[strata.length];
    for (int place = 0; place < strata.length; place++) {
      partOf[order.get(place)] = place % parts;
    }
    return partOf;
  }

  /** One feature of one class. */
  double[] column(int feature, int label) {
    return IntStream.range(0, rows.length)
        .filter(i -> labels[i] == label)
        .mapToDouble(i -> rows[i][feature])
        .toArray();
  }

  Examples subset(int[] chosen) {
    return new Examples(
        Arrays.stream(chosen).mapToObj(i -> rows[i]).toArray(double[][]::new),
        Arrays.stream(chosen).map(i -> labels[i]).toArray());
  }
}
