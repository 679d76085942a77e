package org.ictus.internal.papers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.internal.features.catalogue.FeatureSet;
import org.ictus.internal.features.published.FractionalFit;
import org.ictus.internal.papers.validation.Classifier;
import org.ictus.internal.papers.validation.Classifiers;
import org.ictus.internal.papers.validation.Examples;
import org.ictus.internal.papers.validation.Fold;
import org.ictus.internal.report.Chart;
import org.ictus.internal.svm.Kernel;
import org.ictus.internal.svm.KernelName;

/** Tables III and IV of the fractional prediction paper: seizures against the other four sets. */
final class FlpPaper extends BonnPaper {
  private static final String BALANCED = "100 random halves; balanced C";
  private static final String PLAIN = "100 random halves; plain C";
  private static final String FIXED = "records 1-50 train and 51-100 test; balanced C";
  private static final int SEIZURES = 4;
  private static final double PUBLISHED_LPC_RBF = 94.4;

  private static final List<String> COLUMNS =
      List.of("F", "N", "Z", "O", "S", "sensitivity", "specificity", "accuracy");
  private static final List<KernelName> KERNELS =
      List.of(
          KernelName.LINEAR,
          KernelName.CUBIC,
          KernelName.RBF,
          KernelName.MEXICAN_HAT,
          KernelName.MORLET);

  /** For each kernel, each column. */
  private static final double[][] PUBLISHED = {
    {92, 96, 100, 100, 86, 86, 97, 94.8},
    {86, 96, 100, 98, 94, 94, 95, 94.8},
    {86, 96, 100, 98, 94, 94, 95, 94.8},
    {92, 98, 100, 100, 86, 86, 97.5, 95.2},
    {90, 98, 100, 100, 92, 92, 97, 96}
  };

  @Override
  public String id() {
    return "flp";
  }

  @Override
  public String title() {
    return "Fractional linear prediction and wavelet kernels";
  }

  @Override
  public String source() {
    return "Aaruni, Harsha and Joseph: Classification of EEG Signals Using Fractional Calculus and"
        + " Wavelet Support Vector Machine.";
  }

  @Override
  public int standardRepeats() {
    return 100;
  }

  @Override
  String sets() {
    return Bonn.SETS;
  }

  @Override
  FeatureSet features() {
    return FeatureSet.parse("flp,lpc");
  }

  @Override
  List<Trial> trials(Bonn data, int repeats) {
    Examples fractional =
        data.examples("F-N-Z-O-S", List.of("flp.error_energy", "flp.signal_energy"));
    Examples linear = data.examples("F-N-Z-O-S", List.of("lpc.error_energy", "flp.signal_energy"));
    var trials = new ArrayList<Trial>();
    for (String protocol : List.of(BALANCED, PLAIN, FIXED)) {
      int runs = protocol.equals(FIXED) ? 1 : repeats;
      for (int k = 0; k < KERNELS.size(); k++) {
        KernelName kernel = KERNELS.get(k);
        double[] published = PUBLISHED[k];
        List<Cell.Heading> headings =
            IntStream.range(0, COLUMNS.size())
                .mapToObj(
                    c ->
                        new Cell.Heading(
                            "flp " + kernel.id(), COLUMNS.get(c), protocol, published[c]))
                .toList();
        trials.add(
            new Trial(headings, runs, repeat -> scores(fractional, kernel, protocol, repeat)));
      }
      for (KernelName kernel : KERNELS) {
        double published = kernel == KernelName.RBF ? PUBLISHED_LPC_RBF : Double.NaN;
        var heading = new Cell.Heading("lpc " + kernel.id(), "accuracy", protocol, published);
        trials.add(
            new Trial(
                List.of(heading),
                runs,
                repeat ->
                    new double[] {scores(linear, kernel, protocol, repeat)[COLUMNS.size() - 1]}));
      }
    }
    return trials;
  }

  /** A value for each column, from examples that are labelled with their set. */
  private static double[] scores(Examples bySet, KernelName kernel, String protocol, int repeat) {
    int[] sets = bySet.labels();
    int[] isSeizure = Arrays.stream(sets).map(set -> set == SEIZURES ? 1 : 0).toArray();
    int[] half = protocol.equals(FIXED) ? halvesInOrder(sets) : Examples.deal(sets, 2, repeat);
    Classifier svm =
        protocol.equals(PLAIN) ? Classifiers.svm(kernel, 1) : Classifiers.balancedSvm(kernel);
    Fold fold = Fold.of(new Examples(bySet.rows(), isSeizure), row -> half[row] == 1);
    int[] predicted = svm.classify(fold);
    int[] testSets = Arrays.stream(fold.testPlaces()).map(row -> sets[row]).toArray();
    int[] truth = Arrays.stream(fold.testPlaces()).map(row -> isSeizure[row]).toArray();
    Stream<IntPredicate> eachSet =
        IntStream.rangeClosed(0, SEIZURES).mapToObj(set -> row -> testSets[row] == set);
    Stream<IntPredicate> pooled =
        Stream.of(row -> truth[row] == 1, row -> truth[row] == 0, row -> true);
    return Stream.concat(eachSet, pooled)
        .mapToDouble(rows -> Trial.percentRight(predicted, truth, rows))
        .toArray();
  }

  /** 0 for the first half of each set and 1 for the second. Each set's rows lie together. */
  private static int[] halvesInOrder(int[] sets) {
    List<Integer> all = Arrays.stream(sets).boxed().toList();
    return IntStream.range(0, sets.length)
        .map(row -> 2 * row > all.indexOf(sets[row]) + all.lastIndexOf(sets[row]) ? 1 : 0)
        .toArray();
  }

  @Override
  List<Chart> charts(Bonn data, Cells cells) {
    var energies =
        new Chart("The two features of each record", "log10 signal energy", "log10 error energy");
    for (char set : sets().toCharArray()) {
      energies.points(
          Bonn.describe(set),
          Arrays.stream(data.values(set, "flp.signal_energy")).map(Math::log10).toArray(),
          Arrays.stream(data.values(set, "flp.error_energy")).map(Math::log10).toArray());
    }
    Cells balanced = cells.where(cell -> cell.protocol().equals(BALANCED));
    return List.of(
        fit(data.signals('S').get(0)),
        energies,
        kernelShapes(),
        balanced
            .where(cell -> cell.column().equals("accuracy") && cell.published() > 0)
            .bars("Accuracy by kernel, balanced C", Cell::row),
        balanced.agreement("Tables III and IV, balanced C"));
  }

  private static Chart fit(double[] signal) {
    var fit = new FractionalFit(signal.length);
    fit.fit(signal);
    int count = fit.samples();
    double[] seconds = IntStream.range(0, count).mapToDouble(i -> i / Bonn.RATE_HZ).toArray();
    return new Chart("A seizure and its fractional fit", "s", "µV")
        .wide()
        .line("signal", seconds, Arrays.copyOf(signal, count))
        .dashed("fit", seconds, IntStream.range(0, count).mapToDouble(fit::fitted).toArray())
        .line(
            "error",
            seconds,
            IntStream.range(0, count).mapToDouble(i -> signal[i] - fit.fitted(i)).toArray());
  }

  private static Chart kernelShapes() {
    var chart =
        new Chart("The kernels along one feature", "difference, standard deviations", "kernel");
    double[] differences = IntStream.rangeClosed(-200, 200).mapToDouble(i -> i / 50.0).toArray();
    for (KernelName name : List.of(KernelName.RBF, KernelName.MEXICAN_HAT, KernelName.MORLET)) {
      Kernel kernel = name.forFeatures(2);
      double[] values =
          Arrays.stream(differences)
              .map(d -> kernel.apply(new double[] {d}, new double[1]))
              .toArray();
      chart.line(name.id(), differences, values);
    }
    return chart;
  }
}
