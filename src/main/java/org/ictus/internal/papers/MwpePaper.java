package org.ictus.internal.papers;

import java.util.ArrayList;
import java.util.List;
import org.ictus.internal.features.catalogue.FeatureSet;
import org.ictus.internal.features.published.WaveletPacketEntropyFamily;
import org.ictus.internal.papers.validation.Classifiers;
import org.ictus.internal.papers.validation.Examples;
import org.ictus.internal.report.Chart;
import org.ictus.internal.svm.KernelName;

/** Table I of the wavelet packet paper, on both readings of its unnamed sets. */
final class MwpePaper extends BonnPaper {
  private static final List<String> WAVELETS = List.of("db2", "db8", "bior1.5", "bior2.8", "haar");
  private static final int LEVELS = WaveletPacketEntropyFamily.LEVELS;

  /** For each preset kernel, each wavelet. */
  private static final double[][] PUBLISHED = {
    {91, 91, 90, 93.3, 85.3},
    {91.3, 92.7, 89.3, 94.3, 91},
    {89.7, 89.3, 87.3, 94.3, 92},
    {89.7, 92, 81.7, 89.3, 81.3},
    {83, 90, 81.7, 89.3, 81.3},
    {76.3, 75.3, 75.7, 81, 74.7}
  };

  @Override
  public String id() {
    return "mwpe";
  }

  @Override
  public String title() {
    return "Multilevel wavelet packet entropy";
  }

  @Override
  public String source() {
    return "Wijayanto, Rizal and Hadiyoso 2018: Multilevel Wavelet Packet Entropy and Support Vector"
        + " Machine for Epileptic EEG Classification.";
  }

  @Override
  public int standardRepeats() {
    return 20;
  }

  @Override
  String sets() {
    return "ONFS";
  }

  @Override
  FeatureSet features() {
    return FeatureSet.parse("mwpe");
  }

  @Override
  List<Trial> trials(Bonn data, int repeats) {
    var trials = new ArrayList<Trial>();
    for (String classes : List.of("O-N-S", "O-F-S")) {
      for (int k = 0; k < PUBLISHED.length; k++) {
        KernelName kernel = KernelName.PRESETS.get(k);
        for (int w = 0; w < WAVELETS.size(); w++) {
          var heading =
              new Cell.Heading(
                  kernel.id(), WAVELETS.get(w), classes + "; 20 x 5-fold", PUBLISHED[k][w]);
          Examples examples =
              data.examples(classes, numbered("mwpe." + WAVELETS.get(w) + ".", LEVELS));
          trials.add(Trial.accuracy(heading, Classifiers.svm(kernel, 1), examples, 5, repeats));
        }
      }
    }
    return trials;
  }

  @Override
  List<Chart> charts(Bonn data, Cells cells) {
    Cells table = cells.where(cell -> cell.protocol().startsWith("O-N-S"));
    var levels = new Chart("Mean entropy by level, bior2.8", "level", "entropy, nats");
    levels.categories(numbered("", LEVELS));
    var scatter = new Chart("Each record, bior2.8", "entropy at level 3", "entropy at level 5");
    for (char set : "ONS".toCharArray()) {
      levels.bars(Bonn.describe(set), data.means(set, numbered("mwpe.bior2.8.", LEVELS)));
      scatter.points(
          Bonn.describe(set),
          data.values(set, "mwpe.bior2.8.3"),
          data.values(set, "mwpe.bior2.8.5"));
    }
    return List.of(
        levels,
        scatter,
        table
            .where(cell -> cell.row().equals("quadratic"))
            .bars("Accuracy by wavelet, quadratic kernel", Cell::column),
        table
            .where(cell -> cell.column().equals("bior2.8"))
            .bars("Accuracy by kernel, bior2.8", Cell::row),
        table.agreement("Table I, sets O, N and S"),
        cells
            .where(cell -> cell.protocol().startsWith("O-F-S"))
            .agreement("Table I, sets O, F and S"));
  }
}
