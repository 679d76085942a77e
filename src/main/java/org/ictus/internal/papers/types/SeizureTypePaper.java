package org.ictus.internal.papers.types;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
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
  private static final String PROTOCOL = "gnsz-fnsz-tcsz-normal; 5 x 5-fold by patient";
  private static final String BEST = "mfcc + hjorth";
  private static final double PUBLISHED_BEST_CUBIC = 91.4;
  private static final List<String> COMBINATIONS =
      List.of("mfcc", "hjorth", "ica", BEST, "mfcc + ica", "hjorth + ica", "mfcc + hjorth + ica");
  private static final List<KernelName> KERNELS =
      List.of(KernelName.LINEAR, KernelName.QUADRATIC, KernelName.CUBIC);

  private static final Conditioning CONDITIONING =
      new Conditioning(250, Montage.BIPOLAR, new Band(0.5, 40, 4), 1000, 250);
  private static final int EXCERPT_SECONDS = 5;

  private final @Nullable Path modelFile;
  private final TypeFeatures front =
      new TypeFeatures(CONDITIONING, List.of("mfcc", "hjorth", "ica"));

  /** With a file, the paper's best recipe is also trained on every patient and written there. */
  public SeizureTypePaper(@Nullable Path modelFile) {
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
    DataSets found = DataSets.discover(List.of(folder), overrides);
    var usable = new ArrayList<LabelledRecording>();
    var leftOut = new ArrayList<>(found.leftOut().stream().map(LeftOut::reason).toList());
    for (LabelledRecording one : found.recordings()) {
      whyUnusable(one)
          .ifPresentOrElse(
              why -> leftOut.add(one.recording().path() + ": " + why), () -> usable.add(one));
    }
    TypeData data = TypeData.measure(Excerpt.choose(usable, EXCERPT_SECONDS), front, workers);
    var cells = new Cells(Trial.measure(trials(data, repeats), workers));
    var cautions = new ArrayList<String>();
    cautions.add("Measured on " + describe(data) + ".");
    cautions.add(
        "The excerpts, the pooling of channels and the split by patient are ours,"
            + " so the published 91.4 is no like-for-like figure.");
    leftOut.forEach(reason -> cautions.add("Left out: " + reason));
    if (modelFile != null) {
      TypeModelFile.write(train(data), modelFile);
    }
    return new Outcome(this, repeats, cells, cautions, () -> charts(cells));
  }

  private static Optional<String> whyUnusable(LabelledRecording one) {
    if (one.origin().subject() == null) {
      return Optional.of("its name does not say whose it is.");
    }
    boolean tooSlow = one.recording().layout().rateHz() < CONDITIONING.leastRateHz();
    return tooSlow ? Optional.of("its sampling rate is too low.") : Optional.empty();
  }

  private List<Trial> trials(TypeData data, int repeats) {
    var trials = new ArrayList<Trial>();
    for (String combination : COMBINATIONS) {
      int[] columns = front.columnsOf(recipe(combination).features());
      for (KernelName kernel : KERNELS) {
        boolean best = combination.equals(BEST) && kernel == KernelName.CUBIC;
        var headings = new ArrayList<Cell.Heading>();
        headings.add(
            new Cell.Heading(
                combination, kernel.id(), PROTOCOL, best ? PUBLISHED_BEST_CUBIC : Double.NaN));
        for (String type : best ? Excerpt.CLASSES : List.<String>of()) {
          headings.add(
              new Cell.Heading(
                  BEST + ", cubic",
                  type,
                  PROTOCOL + "; share of each class named rightly",
                  Double.NaN));
        }
        Classifier svm = Classifiers.balancedSvm(kernel).onColumns(columns);
        trials.add(new Trial(headings, repeats, repeat -> scores(svm, data, repeat)));
      }
    }
    return trials;
  }

  /** Accuracy, then each class's sensitivity. */
  private static double[] scores(Classifier svm, TypeData data, int repeat) {
    int[] predicted = svm.crossPredict(data.foldsByPatient(repeat));
    int[] labels = data.examples().labels();
    return DoubleStream.concat(
            DoubleStream.of(Trial.percentRight(predicted, labels, row -> true)),
            IntStream.range(0, Excerpt.CLASSES.size())
                .mapToDouble(
                    label -> Trial.percentRight(predicted, labels, row -> labels[row] == label)))
        .toArray();
  }

  private TypeModel train(TypeData data) {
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
                scaling.applied(rows),
                labels,
                SvmTrainer.balancedWeights(labels, Excerpt.CLASSES.size()));
    return new TypeModel(best, Excerpt.CLASSES, scaling, svm, describe(data));
  }

  private static TypeFeatures recipe(String combination) {
    return new TypeFeatures(CONDITIONING, List.of(combination.split(" \\+ ", -1)));
  }

  private static String describe(TypeData data) {
    return IntStream.range(0, Excerpt.CLASSES.size())
        .mapToObj(
            label ->
                "%s %s windows from %s patients"
                    .formatted(
                        Arrays.stream(data.examples().labels()).filter(l -> l == label).count(),
                        Excerpt.CLASSES.get(label),
                        data.patientsOf(label).size()))
        .collect(Collectors.joining(", "));
  }

  private static List<Chart> charts(Cells cells) {
    return List.of(
        cells
            .where(cell -> cell.column().equals("cubic"))
            .bars("Accuracy by features, cubic kernel", Cell::row),
        cells
            .where(cell -> Excerpt.CLASSES.contains(cell.column()))
            .bars("By class: " + BEST + ", cubic", Cell::column));
  }
}
