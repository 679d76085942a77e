package org.ictus.internal.papers;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.internal.features.catalogue.FeatureSet;
import org.ictus.internal.features.published.MultifractalSpectrum;
import org.ictus.internal.papers.validation.Classifier;
import org.ictus.internal.papers.validation.Classifiers;
import org.ictus.internal.papers.validation.Examples;
import org.ictus.internal.papers.validation.Fold;
import org.ictus.internal.papers.validation.Selection;
import org.ictus.internal.report.Chart;
import org.ictus.internal.svm.Kernel;

/** The MFDFA paper's feature means and its tables 10 and 11, with honest and leaky selection. */
final class MfdfaPaper extends BonnPaper {
  private static final int FOLDS = 10;
  private static final String NESTED = "nested; 5 x 10-fold; selection by inner 5-fold";
  private static final String LEAKY = "leaky; 5 x 10-fold; selection on the reported folds";
  private static final String MEANS = "feature mean and sd over 100 records";

  private static final List<String> PROBLEMS =
      List.of("A-E", "B-E", "C-E", "D-E", "AB-E", "CD-E", "AB-CD", "ABCD-E");
  private static final List<String> COLUMNS =
      List.of(
          "svm accuracy",
          "svm sensitivity",
          "svm specificity",
          "knn accuracy",
          "tree accuracy",
          "pnn accuracy");

  /** For each problem, each column. */
  private static final double[][] PUBLISHED = {
    {100, 100, 100, 100, 100, 100},
    {98.75, 100, 97.56, 96.25, 97.52, 98.5},
    {100, 100, 100, 100, 98.85, 100},
    {100, 100, 100, 98.45, 100, 98.72},
    {100, 100, 100, 100, 99.15, 100},
    {100, 100, 100, 97.45, 98.25, 97.5},
    {95.5, 94.75, 95.2, 92.75, 93.5, 94.25},
    {100, 100, 100, 98.25, 97.75, 100}
  };

  /** Under the feature numbers of the paper's text; its table for set C is too garbled to use. */
  private record PublishedMeans(char set, List<Integer> features, List<Double> means) {}

  private static final List<PublishedMeans> PUBLISHED_MEANS =
      List.of(
          new PublishedMeans('A', List.of(1, 4, 12), List.of(0.78, 0.68, -0.23)),
          new PublishedMeans('B', List.of(1, 4, 6, 8), List.of(0.62, 0.54, 0.37, -0.26)),
          new PublishedMeans(
              'D',
              List.of(1, 2, 3, 4, 5, 7, 10, 12),
              List.of(0.73, 0.84, 1.24, 0.53, 0.89, 0.30, 0.48, -0.29)),
          new PublishedMeans(
              'E',
              List.of(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 14),
              List.of(0.41, 0.49, 0.97, 0.31, 0.64, 0.66, 0.18, -0.48, 0.12, 0.74, -0.62, 0.89)));

  /** A classifier's settings to choose from, and the columns that it fills. */
  private record Method(List<Classifier> grid, List<Integer> columns) {}

  private static final List<Method> METHODS =
      List.of(
          new Method(Stream.of(1, 10).flatMap(MfdfaPaper::svms).toList(), List.of(0, 1, 2)),
          new Method(
              Stream.of(9, 7, 5, 3, 1).map(Classifiers::nearestNeighbours).toList(), List.of(3)),
          new Method(List.of(Classifiers.tree()), List.of(4)),
          new Method(
              Stream.of(1.0, 0.5, 0.25, 0.125).map(Classifiers::probabilisticNetwork).toList(),
              List.of(5)));

  private static Stream<Classifier> svms(int cost) {
    return Stream.of(4.0, 2.0, 1.0, 0.5)
        .map(sigma -> Classifiers.svm(Kernel.gaussian(Math.sqrt(2) * sigma), cost));
  }

  @Override
  public String id() {
    return "mfdfa";
  }

  @Override
  public String title() {
    return "Multifractal detrended fluctuation analysis";
  }

  @Override
  public String source() {
    return "Automated Diagnosis of Epilepsy Employing Multifractal Detrended Fluctuation Analysis"
        + " Based Features, arXiv 1704.01297, 2017. Its sets A to E are Z, O, N, F and S, and its"
        + " sensitivity is that of the first group, not of the seizures.";
  }

  @Override
  public int standardRepeats() {
    return 5;
  }

  @Override
  String sets() {
    return Bonn.SETS;
  }

  @Override
  FeatureSet features() {
    return FeatureSet.parse("mfdfa,mfdfa_forward");
  }

  @Override
  List<Cell> descriptions(Bonn data) {
    var cells = new ArrayList<Cell>();
    for (PublishedMeans table : PUBLISHED_MEANS) {
      for (String family : List.of("mfdfa", "mfdfa_forward")) {
        for (int i = 0; i < table.features().size(); i++) {
          String name = family + ".F" + table.features().get(i);
          var heading = new Cell.Heading("set " + table.set(), name, MEANS, table.means().get(i));
          cells.add(heading.measured(data.values(table.set(), name)));
        }
      }
    }
    return cells;
  }

  @Override
  List<Trial> trials(Bonn data, int repeats) {
    var trials = new ArrayList<Trial>();
    for (int p = 0; p < PROBLEMS.size(); p++) {
      String problem = PROBLEMS.get(p);
      double[] published = PUBLISHED[p];
      Examples examples = data.examples(problem, numbered("mfdfa.F", 14));
      for (Method method : METHODS) {
        for (String protocol : List.of(NESTED, LEAKY)) {
          List<Cell.Heading> headings =
              method.columns().stream()
                  .map(c -> new Cell.Heading(problem, COLUMNS.get(c), protocol, published[c]))
                  .toList();
          trials.add(
              new Trial(
                  headings, repeats, repeat -> scores(method.grid(), examples, protocol, repeat)));
        }
      }
    }
    return trials;
  }

  /** Accuracy, then the share right of the first group and of the second. */
  private static double[] scores(
      List<Classifier> grid, Examples examples, String protocol, int repeat) {
    List<Fold> folds = examples.stratifiedFolds(FOLDS, repeat);
    int[] labels = examples.labels();
    Classifier classifier =
        protocol.equals(NESTED)
            ? Selection.nested(training -> Selection.onRankedPrefixes(grid, training))
            : Selection.best(Selection.onRankedPrefixes(grid, examples), folds, labels);
    int[] predicted = classifier.crossPredict(folds);
    return new double[] {
      Trial.percentRight(predicted, labels, row -> true),
      Trial.percentRight(predicted, labels, row -> labels[row] == 0),
      Trial.percentRight(predicted, labels, row -> labels[row] == 1)
    };
  }

  @Override
  List<Chart> charts(Bonn data, Cells cells) {
    var hurst = new Chart("Generalised Hurst exponent, mean of each set", "q", "h(q)");
    var spectra = new Chart("Singularity spectrum, mean of each set", "α", "f(α)");
    for (char set : sets().toCharArray()) {
      List<MultifractalSpectrum> records =
          data.signals(set).stream().map(MfdfaPaper::spectrum).toList();
      double[] orders = meanCurve(records, (spectrum, i) -> MultifractalSpectrum.order(i));
      hurst.line(Bonn.describe(set), orders, meanCurve(records, MultifractalSpectrum::hurst));
      spectra.line(
          Bonn.describe(set),
          meanCurve(records, MultifractalSpectrum::strength),
          meanCurve(records, MultifractalSpectrum::dimension));
    }
    Cells nested = cells.where(cell -> cell.protocol().equals(NESTED));
    return List.of(
        hurst,
        spectra,
        nested
            .where(cell -> cell.column().equals("svm accuracy"))
            .bars("SVM accuracy, nested selection", Cell::row),
        nested
            .where(cell -> cell.row().equals("ABCD-E") && cell.column().endsWith("accuracy"))
            .bars(
                "Seizures against the rest, by classifier",
                cell -> cell.column().replace(" accuracy", "")),
        nested.agreement("Tables 10 and 11, nested selection"),
        cells
            .where(cell -> cell.protocol().equals(LEAKY))
            .agreement("Tables 10 and 11, leaky selection"));
  }

  private static MultifractalSpectrum spectrum(double[] signal) {
    var spectrum = new MultifractalSpectrum(signal.length, /* fromBothEnds= */ true);
    spectrum.analyse(signal);
    return spectrum;
  }

  private static double[] meanCurve(
      List<MultifractalSpectrum> records, ToDoubleBiFunction<MultifractalSpectrum, Integer> point) {
    return IntStream.range(0, MultifractalSpectrum.ORDERS - 1)
        .mapToDouble(
            i ->
                records.stream()
                    .mapToDouble(s -> point.applyAsDouble(s, i))
                    .average()
                    .orElseThrow())
        .toArray();
  }
}
