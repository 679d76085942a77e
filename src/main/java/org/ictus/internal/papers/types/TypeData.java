package org.ictus.internal.papers.types;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.detect.types.TypeFeatures;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.papers.Trial;
import org.ictus.internal.papers.Workers;
import org.ictus.internal.papers.validation.Examples;
import org.ictus.internal.papers.validation.Fold;
import org.ictus.internal.recording.Recording;
import org.ictus.internal.study.export.Windows;

/** Measured excerpts, each with its class and its patient. */
record TypeData(Examples examples, List<String> patients) {
  private static final int FOLDS = 5;
  private static final int MAX_DEALS = 1000;

  /** An excerpt with its features. */
  @SuppressWarnings("ArrayRecordComponent")
  record Measured(Excerpt excerpt, double[] row) {}

  /** Leaves out excerpts with a gap or too little good signal. */
  static List<Measured> measure(List<Excerpt> excerpts, TypeFeatures front, Workers workers) {
    List<Supplier<List<Measured>>> jobs =
        excerpts.stream()
            .collect(
                Collectors.groupingBy(e -> e.recording().path(), TreeMap::new, Collectors.toList()))
            .values()
            .stream()
            .<Supplier<List<Measured>>>map(ofOneRecording -> () -> measure(ofOneRecording, front))
            .toList();
    return workers.run("Features", jobs).stream().flatMap(List::stream).toList();
  }

  static TypeData of(List<Measured> all) {
    return new TypeData(
        new Examples(
            all.stream().map(Measured::row).toArray(double[][]::new),
            all.stream().mapToInt(one -> one.excerpt().label()).toArray()),
        all.stream().map(one -> one.excerpt().patient()).toList());
  }

  private static List<Measured> measure(List<Excerpt> excerpts, TypeFeatures front) {
    Recording recording = excerpts.get(0).recording();
    StreamLayout layout = recording.layout();
    var wanted = new TreeMap<Long, Excerpt>();
    excerpts.forEach(
        excerpt -> wanted.put(Math.round(excerpt.startSecond() * layout.rateHz()), excerpt));
    long last = wanted.lastKey();
    var measured = new ArrayList<Measured>();
    int samples = front.excerptSamples(layout);
    try (var windows = new Windows(recording.read(), samples, 1)) {
      while (windows.next() && windows.firstSample() <= last) {
        Excerpt excerpt = wanted.get(windows.firstSample());
        if (excerpt != null) {
          front
              .measure(layout, windows.samples().block(samples, 0))
              .ifPresent(row -> measured.add(new Measured(excerpt, row)));
        }
      }
    }
    return measured;
  }

  void requireTwoPatientsOfEach(List<String> classes, String remedy) {
    for (int label = 0; label < classes.size(); label++) {
      if (patientsOf(label).size() < 2) {
        throw new BadInputException(
            "Found usable %s signal from %s patient(s), and a split by patient needs 2 or more. %s"
                .formatted(classes.get(label), patientsOf(label).size(), remedy));
      }
    }
  }

  /**
   * For each of so many classes, the share of a patient's excerpts that were named rightly,
   * averaged over its patients.
   */
  double[] percentRightByPerson(int[] predicted, int classes) {
    int[] labels = examples.labels();
    return IntStream.range(0, classes)
        .mapToDouble(
            label ->
                patientsOf(label).stream()
                    .sorted()
                    .mapToDouble(
                        patient ->
                            Trial.percentRight(
                                predicted,
                                labels,
                                row -> labels[row] == label && patients.get(row).equals(patient)))
                    .average()
                    .orElse(Double.NaN))
        .toArray();
  }

  Set<String> patientsOf(int label) {
    return IntStream.range(0, patients.size())
        .filter(row -> examples.labels()[row] == label)
        .mapToObj(patients::get)
        .collect(Collectors.toSet());
  }

  /** Folds in which no patient is on both sides, and every class is among the training rows. */
  List<Fold> foldsByPatient(long seed) {
    List<String> people = patients.stream().distinct().toList();
    List<Set<String>> classes =
        IntStream.range(0, examples.classes()).mapToObj(this::patientsOf).toList();
    int[] rarestClass =
        people.stream()
            .map(
                person ->
                    classes.stream()
                        .filter(c -> c.contains(person))
                        .min(Comparator.comparingInt(Set::size)))
            .mapToInt(rarest -> classes.indexOf(rarest.orElseThrow()))
            .toArray();
    int folds = Math.min(FOLDS, people.size());
    for (int deal = 0; deal < MAX_DEALS; deal++) {
      int[] foldOfPerson = Examples.deal(rarestClass, folds, seed * MAX_DEALS + deal);
      Function<String, Integer> foldOf = person -> foldOfPerson[people.indexOf(person)];
      if (classes.stream()
          .allMatch(members -> members.stream().map(foldOf).distinct().count() > 1)) {
        return IntStream.range(0, folds)
            .mapToObj(fold -> Fold.of(examples, row -> foldOf.apply(patients.get(row)) == fold))
            .toList();
      }
    }
    throw new BadInputException(
        "Too few patients: no split leaves every class in training. Add more.");
  }
}
