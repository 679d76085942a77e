package org.ictus.internal.papers.validation;

import java.util.List;

/** Learns from a fold's training rows and names the class of each of its test rows. */
@FunctionalInterface
public interface Classifier {
  int[] classify(Fold fold);

  /** The same classifier, shown only these columns. */
  default Classifier onColumns(int[] columns) {
    return fold -> classify(fold.onColumns(columns));
  }

  /** The class given to every example by the fold that holds it out. */
  default int[] crossPredict(List<Fold> folds) {
    int[] predicted = new int[folds.stream().mapToInt(fold -> fold.testPlaces().length).sum()];
    for (Fold fold : folds) {
      int[] labels = classify(fold);
      for (int i = 0; i < labels.length; i++) {
        predicted[fold.testPlaces()[i]] = labels[i];
      }
    }
    return predicted;
  }
}
