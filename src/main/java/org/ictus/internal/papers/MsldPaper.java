package org.ictus.internal.papers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.internal.features.catalogue.FeatureSet;
import org.ictus.internal.papers.validation.Classifiers;
import org.ictus.internal.papers.validation.Examples;
import org.ictus.internal.report.Chart;
import org.ictus.internal.svm.KernelName;

/** Table 1 of the MSLD paper, with the measures, sets and coarse-graining that it leaves out. */
final class MsldPaper extends BonnPaper {
  private static final List<KernelName> KERNELS =
      List.of(KernelName.LINEAR, KernelName.QUADRATIC, KernelName.MEDIUM_GAUSSIAN);
  private static final int[] DISTANCES = {20, 15, 10};
  private static final int FOLDS = 5;
  private static final String PROTOCOL = "; 20 x 5-fold";
  private static final double PUBLISHED_SAMPLE_ENTROPY = 97.7;

  /** For each kernel, each range of distances. */
  private static final Map<String, double[]> PUBLISHED =
      new TreeMap<>(
          Map.of(
              "box", new double[] {70.7, 72.3, 68.7, 66.7, 70.3, 72.7, 70.7, 72.3, 73},
              "higuchi", new double[] {92.3, 93.3, 92.7, 93.7, 95, 95.7, 91.7, 92.3, 91.3},
              "katz", new double[] {87.3, 86.7, 81.3, 84.3, 84.3, 81.7, 88.3, 85.7, 79},
              "petrosian_c", new double[] {95.7, 96, 95.3, 95, 96.7, 97, 96.7, 95.3, 94.7},
              "petrosian_d", new double[] {94, 94, 92.7, 94.7, 94.7, 96, 94.3, 94.3, 93},
              "sevcik", new double[] {98.3, 98, 97.7, 98, 98, 98.3, 98, 98, 96.7},
              "variance", new double[] {98, 98.7, 98.7, 98.7, 98.7, 99, 98.3, 98.3, 94.7}));

  @Override
  public String id() {
    return "msld";
  }

  @Override
  public String title() {
    return "Multidistance signal level difference and fractal dimensions";
  }

  @Override
  public String source() {
    return "Silalahi, Rizal, Rahmawati and Aprillia: Epileptic Seizure Detection Using Multidistance"
        + " Signal Level Difference Fractal Dimension and Support Vector Machine.";
  }

  @Override
  public int standardRepeats() {
    return 20;
  }

  @Override
  String sets() {
    return "ZONS";
  }

  @Override
  FeatureSet features() {
    Stream<String> coarse = PUBLISHED.keySet().stream().map(measure -> "coarse." + measure);
    return FeatureSet.of(Stream.concat(Stream.of("msld"), coarse).toList());
  }

  @Override
  List<Trial> trials(Bonn data, int repeats) {
    var trials = new ArrayList<Trial>();
    double[] unpublished = new double[KERNELS.size() * DISTANCES.length];
    Arrays.fill(unpublished, Double.NaN);
    PUBLISHED.forEach(
        (measure, published) -> {
          trials.addAll(row(data, "O-N-S", "msld." + measure, published, repeats));
          trials.addAll(row(data, "Z-N-S", "msld." + measure, unpublished, repeats));
        });
    Stream.concat(
            Stream.of("msld.petrosian_a", "msld.petrosian_b"),
            PUBLISHED.keySet().stream().map(measure -> "coarse." + measure))
        .forEach(family -> trials.addAll(row(data, "O-N-S", family, unpublished, repeats)));
    Examples entropies = data.examples("O-N-S", numbered("msld.sampen.", 20));
    String protocol = "O-N-S" + PROTOCOL + "; the published figure is a best over kernels";
    for (KernelName kernel : KernelName.PRESETS) {
      var heading =
          new Cell.Heading(
              "msld.sampen", kernel.id() + " 1-20", protocol, PUBLISHED_SAMPLE_ENTROPY);
      trials.add(Trial.accuracy(heading, Classifiers.svm(kernel, 1), entropies, FOLDS, repeats));
    }
    return trials;
  }

  private static List<Trial> row(
      Bonn data, String classes, String family, double[] published, int repeats) {
    var trials = new ArrayList<Trial>();
    for (KernelName kernel : KERNELS) {
      for (int last : DISTANCES) {
        var heading =
            new Cell.Heading(
                family, kernel.id() + " 1-" + last, classes + PROTOCOL, published[trials.size()]);
        Examples examples = data.examples(classes, numbered(family + ".", last));
        trials.add(Trial.accuracy(heading, Classifiers.svm(kernel, 1), examples, FOLDS, repeats));
      }
    }
    return trials;
  }

  @Override
  List<Chart> charts(Bonn data, Cells cells) {
    Cells table =
        cells.where(cell -> cell.protocol().equals("O-N-S" + PROTOCOL) && cell.published() > 0);
    var charts = new ArrayList<Chart>();
    charts.add(levelDifferences(data.signals('S').get(0)));
    for (String measure : List.of("variance", "higuchi", "petrosian_c", "sevcik")) {
      var chart = new Chart("Mean of msld." + measure, "distance, samples", "fractal dimension");
      charts.add(meansChart(chart, data, "ONS", "msld." + measure + ".", 20));
    }
    for (String column : List.of("quadratic 1-20", "quadratic 1-10")) {
      charts.add(
          table
              .where(cell -> cell.column().equals(column))
              .bars("Accuracy, " + column, cell -> cell.row().replace("msld.", "")));
    }
    charts.add(table.agreement("Table 1, every cell"));
    return charts;
  }

  private static Chart levelDifferences(double[] x) {
    int shown = Math.min(500, x.length - 20);
    double[] seconds = IntStream.range(0, shown).mapToDouble(i -> i / Bonn.RATE_HZ).toArray();
    var chart = new Chart("A seizure and its level differences", "s", "µV").wide();
    chart.line("signal", seconds, Arrays.copyOf(x, shown));
    for (int distance : new int[] {1, 10}) {
      double[] levels =
          IntStream.range(0, shown).mapToDouble(i -> Math.abs(x[i + distance] - x[i])).toArray();
      chart.line("distance " + distance, seconds, levels);
    }
    return chart;
  }
}
