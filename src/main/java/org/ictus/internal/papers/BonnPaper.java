package org.ictus.internal.papers;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.features.catalogue.FeatureSet;
import org.ictus.internal.report.Chart;

/** One paper's experiments on the Bonn records. */
abstract class BonnPaper implements Study {
  /** The letters of the sets that it needs. */
  abstract String sets();

  abstract FeatureSet features();

  abstract List<Trial> trials(Bonn data, int repeats);

  /** Cells that describe the features and need no classifier. */
  List<Cell> descriptions(Bonn data) {
    return List.of();
  }

  abstract List<Chart> charts(Bonn data, Cells cells);

  @Override
  public final Outcome run(Path folder, InputOverrides overrides, int repeats, Workers workers) {
    Bonn data = Bonn.read(folder, overrides, sets(), features(), workers);
    var all = new ArrayList<>(Trial.measure(trials(data, repeats), workers));
    all.addAll(descriptions(data));
    var cells = new Cells(all);
    var cautions = new ArrayList<>(data.warnings());
    cautions.add(
        "Bonn has ten subjects and no subject labels, so folds share people."
            + " These figures do not predict accuracy on a new patient.");
    return new Outcome(this, repeats, cells, cautions, () -> charts(data, cells));
  }

  /** The prefix followed by 1, by 2, and so on. */
  static List<String> numbered(String prefix, int last) {
    return IntStream.rangeClosed(1, last).mapToObj(i -> prefix + i).toList();
  }

  /** A line for each set through the means of numbered features. */
  static Chart meansChart(Chart chart, Bonn data, String sets, String prefix, int last) {
    double[] numbers = IntStream.rangeClosed(1, last).asDoubleStream().toArray();
    for (char set : Bonn.letters(sets)) {
      chart.line(Bonn.describe(set), numbers, data.means(set, numbered(prefix, last)));
    }
    return chart;
  }
}
