package org.ictus.internal.papers.types;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.dataset.DataSets;
import org.ictus.internal.dataset.LabelledRecording;
import org.ictus.internal.dataset.LeftOut;
import org.ictus.internal.detect.types.TypeFeatures;
import org.ictus.internal.detect.types.TypeModel;
import org.ictus.internal.detect.types.TypeModelFile;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.papers.Cell;
import org.ictus.internal.papers.Cells;
import org.ictus.internal.papers.Outcome;
import org.ictus.internal.papers.Study;
import org.ictus.internal.papers.Trial;
import org.ictus.internal.papers.Workers;
import org.ictus.internal.papers.validation.Classifier;
import org.ictus.internal.papers.validation.Classifiers;
import org.ictus.internal.report.Chart;
import org.ictus.internal.signal.Band;
import org.ictus.internal.signal.Conditioning;
import org.ictus.internal.signal.Montage;
import org.ictus.internal.svm.KernelName;
import org.ictus.internal.svm.OneVsOne;
import org.ictus.internal.svm.Standardiser;
import org.ictus.internal.svm.SvmTrainer;
import org.jspecify.annotations.Nullable;

/** Seizure types from MFCC, Hjorth and ICA features, tested on patients left out of training. */
public final class SeizureTypePaper implements Study {
  private static final String BY_CLASS =
      "; share of each class named rightly, mean over its people";
  private static final String MEAN_OF_CLASSES = "mean of the classes";
  private static final String BEST = "mfcc + hjorth";
  private static final double PUBLISHED_BEST_CUBIC = 91.4;
  private static final List<String> COMBINATIONS =
      List.of("mfcc", "hjorth", "ica", BEST, "mfcc + ica", "hjorth + ica", "mfcc + hjorth + ica");
  private static final List<KernelName> KERNELS =
      List.of(KernelName.LINEAR, KernelName.QUADRATIC, KernelName.CUBIC);

  private static final Conditioning CONDITIONING =
      new Conditioning(250, Montage.BIPOLAR, new Band(0.5, 40, 4), 1000, 250);
  private final @Nullable Path classTable;
  private final @Nullable Path modelFile;
  private final TypeFeatures front =
      new TypeFeatures(CONDITIONING, List.of("mfcc", "hjorth", "ica"));

  /**
   * Says what to tell apart, and what to keep.
   *
   * @param classTable names classes of the user's own, in place of the paper's four
   * @param modelFile where to write the paper's best recipe, trained on every patient
   */
  public SeizureTypePaper(@Nullable Path classTable, @Nullable Path modelFile) {
    this.classTable = classTable;
    this.modelFile = modelFile;
  }

  @Override
  public String id() {
    return "seizure-type";
  }

  @Override
  public String title() {
    return "Seizure type from MFCC, Hjorth and ICA features";
  }

  @Override
  public String source() {
    return "Saputro, Maryati, Solihati, Wijayanto, Hadiyoso and Patmasari 2019: Seizure Type"
        + " Classification on EEG Signal using Support Vector Machine.";
  }

  @Override
  public int standardRepeats() {
    return 5;
  }

  @Override
  public Outcome run(Path folder, InputOverrides overrides, int repeats, Workers workers) {
    var leftOut = new ArrayList<String>();
    List<Stretch> stretches =
        classTable == null
            ? fromLabels(folder, overrides, leftOut)
            : ClassTable.read(classTable, folder, overrides);
    List<String> classes =
        classTable == null
            ? Stretch.TUSZ_CLASSES
            : stretches.stream().map(Stretch::name).distinct().sorted().toList();
    Map<Boolean, List<Stretch>> tooSlow =
        stretches.stream()
            .collect(
                Collectors.partitioningBy(
                    one -> one.recording().layout().rateHz() < CONDITIONING.leastRateHz()));
    tooSlow.getOrDefault(true, List.of()).stream()
        .map(one -> one.recording().path() + ": its sampling rate is too low.")
        .distinct()
        .forEach(leftOut::add);
    List<TypeData.Measured> measured =
        TypeData.measure(
            Excerpt.choose(tooSlow.getOrDefault(false, List.of()), classes), front, workers);
    TypeData data = TypeData.of(measured);
    data.requireTwoPatientsOfEach(
        classes,
        classTable == null
            ? "Give --data a TUSZ folder with its .csv or .tse files, which hold the types, or name your own classes with --classes."
            : "Add stretches of %d s or more to %s.".formatted(Excerpt.SECONDS, classTable));

    var all = new ArrayList<>(Trial.measure(trials(data, classes, repeats), workers));
    var cautions = new ArrayList<String>();
    cautions.add("Measured on " + describe(data, classes) + ".");
    cautions.add(
        classTable == null
            ? "The excerpts, the pooling of channels and the split by patient are ours, so the published 91.4 is no like-for-like figure."
            : "This is not the paper's table. It is the paper's method on other classes and other EEG.");
    if (PatternRules.apply(classes)) {
      all.addAll(
          ofRules(
              data,
              classes,
              PatternRules.classify(
                  measured.stream().map(TypeData.Measured::excerpt).toList(), classes, workers)));
      cautions.add(
          "Ictus's rules for patterns are not trained here, and they see the EEG around each window.");
    }
    leftOut.forEach(reason -> cautions.add("Left out: " + reason));
    var cells = new Cells(all);
    if (modelFile != null) {
      Cell best =
          all.stream()
              .filter(cell -> cell.row().equals(BEST) && cell.column().equals("cubic"))
              .findFirst()
              .orElseThrow();
      TypeModelFile.write(train(data, classes, Numbers.rounded(best.mean() / 100, 3)), modelFile);
    }
    return new Outcome(this, repeats, cells, cautions, () -> charts(cells));
  }

  private static List<Stretch> fromLabels(
      Path folder, InputOverrides overrides, List<String> leftOut) {
    DataSets found = DataSets.discover(List.of(folder), overrides);
    found.leftOut().stream().map(LeftOut::reason).forEach(leftOut::add);
    var stretches = new ArrayList<Stretch>();
    for (LabelledRecording one : found.recordings()) {
      String patient = one.origin().subject();
      if (patient == null) {
        leftOut.add(one.recording().path() + ": its name does not say whose it is.");
      } else {
        Stretch.ofLabels(one, patient).forEach(stretches::add);
      }
    }
    return stretches;
  }

  private static String protocol(List<String> classes) {
    return String.join("-", classes) + "; 5 x 5-fold by patient";
  }

  private List<Trial> trials(TypeData data, List<String> classes, int repeats) {
    var trials = new ArrayList<Trial>();
    for (String combination : COMBINATIONS) {
      int[] columns = front.columnsOf(recipe(combination).features());
      for (KernelName kernel : KERNELS) {
        boolean best = combination.equals(BEST) && kernel == KernelName.CUBIC;
        var headings = new ArrayList<Cell.Heading>();
        headings.add(
            new Cell.Heading(
                combination,
                kernel.id(),
                protocol(classes),
                best && classTable == null ? PUBLISHED_BEST_CUBIC : Double.NaN));
        if (best) {
          Stream.concat(classes.stream(), Stream.of(MEAN_OF_CLASSES))
              .forEach(
                  name ->
                      headings.add(
                          new Cell.Heading(
                              BEST + ", cubic", name, protocol(classes) + BY_CLASS, Double.NaN)));
        }
        Classifier svm = Classifiers.balancedSvm(kernel).onColumns(columns);
        trials.add(
            new Trial(headings, repeats, repeat -> scores(svm, data, classes.size(), repeat)));
      }
    }
    return trials;
  }

  /** Accuracy, then each class's sensitivity, then their mean. */
  private static double[] scores(Classifier svm, TypeData data, int classes, int repeat) {
    int[] predicted = svm.crossPredict(data.foldsByPatient(repeat));
    double[] byClass = data.percentRightByPerson(predicted, classes);
    return Stream.of(
            new double[] {Trial.percentRight(predicted, data.examples().labels(), row -> true)},
            byClass,
            new double[] {Arrays.stream(byClass).average().orElseThrow()})
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  private static List<Cell> ofRules(TypeData data, List<String> classes, int[] predicted) {
    double[] byClass = data.percentRightByPerson(predicted, classes.size());
    return IntStream.range(0, classes.size())
        .filter(label -> PatternRules.canName(classes.get(label)))
        .mapToObj(
            label ->
                new Cell.Heading(
                        "Ictus's rules for patterns",
                        classes.get(label),
                        protocol(classes) + BY_CLASS,
                        Double.NaN)
                    .measured(byClass[label]))
        .toList();
  }

  private TypeModel train(TypeData data, List<String> classes, double accuracy) {
    TypeFeatures best = recipe(BEST);
    int[] columns = front.columnsOf(best.features());
    double[][] rows =
        Arrays.stream(data.examples().rows())
            .map(row -> Arrays.stream(columns).mapToDouble(k -> row[k]).toArray())
            .toArray(double[][]::new);
    int[] labels = data.examples().labels();
    Standardiser scaling = Standardiser.fit(rows);
    OneVsOne svm =
        new SvmTrainer(KernelName.CUBIC.forFeatures(columns.length), 1)
            .trainOneVsOne(
                scaling.applied(rows), labels, SvmTrainer.balancedWeights(labels, classes.size()));
    return new TypeModel(best, classes, scaling, svm, describe(data, classes), accuracy);
  }

  private static TypeFeatures recipe(String combination) {
    return new TypeFeatures(CONDITIONING, List.of(combination.split(" \\+ ", -1)));
  }

  private static String describe(TypeData data, List<String> classes) {
    return IntStream.range(0, classes.size())
        .mapToObj(
            label ->
                "%s %s windows from %s patients"
                    .formatted(
                        Arrays.stream(data.examples().labels()).filter(l -> l == label).count(),
                        classes.get(label),
                        data.patientsOf(label).size()))
        .collect(Collectors.joining(", "));
  }

  private static List<Chart> charts(Cells cells) {
    return List.of(
        cells
            .where(cell -> COMBINATIONS.contains(cell.row()) && cell.column().equals("cubic"))
            .bars("Accuracy by features, cubic kernel", Cell::row),
        cells
            .where(cell -> cell.row().equals(BEST + ", cubic"))
            .bars("By class: " + BEST + ", cubic", Cell::column));
  }
}
