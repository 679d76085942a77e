package org.ictus.internal.papers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ictus.internal.features.catalogue.FeatureSet;
import org.ictus.internal.papers.validation.Classifier;
import org.ictus.internal.papers.validation.Classifiers;
import org.ictus.internal.papers.validation.Examples;
import org.ictus.internal.papers.validation.Selection;
import org.ictus.internal.report.Chart;
import org.ictus.internal.svm.Kernel;

/** The papers' families joined, with the features, C and kernel width chosen inside each fold. */
final class Combined extends BonnPaper {
  private static final String PROTOCOL = "nested; 5 x 10-fold; selection by inner 5-fold";
  private static final List<String> PROBLEMS = List.of("O-N-S", "ABCD-E", "Z-O-N-F-S");
  private static final List<Double> COSTS = List.of(1.0, 10.0, 100.0);
  private static final List<Double> WIDTHS = List.of(4.0, 2.0, 1.0);

  private static final String STREAMING =
      String.join(",", numbered("msld.variance.", 10)) + ",hjorth";
  private static final String COMPACT =
      "msld.variance,msld.petrosian_c,mwpe.bior2.8,mfdfa,hjorth,mfcc,flp,lpc";
  private static final String EVERYTHING = "raw,msld,coarse,mwpe,mfdfa,hjorth,mfcc,ica,flp,lpc";

  private record Row(String name, List<String> featureLists) {}

  private static final List<Row> ROWS =
      List.of(
          new Row("msld.variance 1-10 + hjorth", List.of(STREAMING)),
          new Row("mfcc + hjorth", List.of("mfcc,hjorth")),
          new Row("all families", List.of(STREAMING, COMPACT, EVERYTHING)));

  @Override
  public String id() {
    return "combined";
  }

  @Override
  public String title() {
    return "The families combined";
  }

  @Override
  public String source() {
    return "In no paper: a Gaussian SVM on several families, with energies as logarithms.";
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
    return FeatureSet.parse(EVERYTHING);
  }

  @Override
  List<Trial> trials(Bonn data, int repeats) {
    FeatureSet all = features();
    var trials = new ArrayList<Trial>();
    for (String problem : PROBLEMS) {
      Examples examples = data.examples(problem, all.names());
      for (int column : all.energyColumns()) {
        Arrays.stream(examples.rows()).forEach(row -> row[column] = Math.log(row[column]));
      }
      for (Row row : ROWS) {
        List<Classifier> candidates =
            row.featureLists().stream().flatMap(list -> grid(list, all)).toList();
        var heading = new Cell.Heading(row.name(), problem, PROTOCOL, Double.NaN);
        trials.add(
            Trial.accuracy(
                heading, Selection.nested(training -> candidates), examples, 10, repeats));
      }
    }
    return trials;
  }

  private static Stream<Classifier> grid(String featureList, FeatureSet all) {
    int[] columns =
        FeatureSet.parse(featureList).names().stream().mapToInt(all.names()::indexOf).toArray();
    double root = Math.sqrt(columns.length);
    return COSTS.stream()
        .flatMap(
            cost ->
                WIDTHS.stream().map(width -> Classifiers.svm(Kernel.gaussian(width * root), cost)))
        .map(svm -> svm.onColumns(columns));
  }

  @Override
  List<Chart> charts(Bonn data, Cells cells) {
    var chart =
        new Chart("Errors by problem", "", "errors, % (whiskers: ± sd)").categories(PROBLEMS);
    for (Row row : ROWS) {
      List<Cell> ofRow = cells.where(cell -> cell.row().equals(row.name())).all();
      chart.bars(
          row.name(),
          ofRow.stream().mapToDouble(cell -> 100 - cell.mean()).toArray(),
          ofRow.stream().mapToDouble(Cell::sd).toArray());
    }
    return List.of(chart);
  }
}
