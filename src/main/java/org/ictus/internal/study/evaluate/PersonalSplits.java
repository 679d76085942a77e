package org.ictus.internal.study.evaluate;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.ictus.internal.dataset.LabelledRecording;
import org.ictus.internal.dataset.Origin;
import org.ictus.internal.detect.Model;
import org.ictus.internal.detect.ModelFile;
import org.ictus.internal.scoring.trial.Folds;
import org.ictus.internal.study.Progress;
import org.ictus.internal.train.Adaptation;
import org.ictus.internal.train.Corpus;
import org.ictus.internal.train.Recipe;
import org.ictus.internal.train.Trainer;

/** Tests personal models, each on a record of its patient that it has not learned from. */
public record PersonalSplits(Examiner examiner, Recipe recipe, Material material, Split split) {
  private static final Pattern DIGITS = Pattern.compile("\\d{1,18}");

  /** Adapts one base model for everybody. */
  public Evaluation from(Model base) {
    Map<String, List<LabelledRecording>> people = testable();
    examiner.warnIfSeen(base, people.values().stream().flatMap(List::stream).toList());
    try (Progress progress = examiner.progress(people.size())) {
      people.values().parallelStream().forEach(own -> test(base, own, progress));
    }
    return examiner.finish(
        split.method() + ", adapted from the model '" + base.name() + "'",
        split,
        ModelFile.hash(base));
  }

  /** Whether a base model has seen none of the people to be tested. */
  public boolean isNewTo(Model base) {
    return material.scored().stream().noneMatch(recording -> Examiner.knows(base, recording));
  }

  /** Whether two or more people have seizures, so that each can have a base from the others. */
  public boolean canTrainBases() {
    return material.learnable().stream()
            .filter(r -> !r.seizures().isEmpty())
            .map(r -> r.origin().personOrDataSet())
            .distinct()
            .count()
        > 1;
  }

  /** Trains each person's base model on other people. */
  public Evaluation fromOthers(int folds) {
    Map<String, List<LabelledRecording>> people = testable();
    Map<String, Integer> dealt =
        Folds.deal(material.scored(), Origin::personOrDataSet, folds, examiner.seed());
    var trainer = new Trainer(recipe.uncalibrated(), examiner.seed());
    try (Progress progress = examiner.progress(people.size())) {
      Corpus corpus = Corpus.of(material.learnable(), recipe, examiner.seed());
      people.keySet().stream()
          .collect(Collectors.groupingBy(person -> dealt.getOrDefault(person, 0)))
          .values()
          .parallelStream()
          .forEach(
              fold -> {
                Model base =
                    trainer
                        .train(
                            corpus.from(r -> !fold.contains(r.origin().personOrDataSet())),
                            () -> {})
                        .model();
                fold.forEach(
                    person -> test(base, people.getOrDefault(person, List.of()), progress));
              });
    }
    return examiner.finish(
        split.method() + ", adapted from a model trained on other people", split, null);
  }

  private Map<String, List<LabelledRecording>> testable() {
    Map<String, List<LabelledRecording>> people =
        material.scored().stream()
            .collect(
                Collectors.groupingBy(
                    r -> r.origin().personOrDataSet(), TreeMap::new, Collectors.toList()));
    Predicate<List<LabelledRecording>> single = own -> recordsInOrder(own).size() < 2;
    people.values().stream()
        .filter(single)
        .flatMap(List::stream)
        .forEach(
            r ->
                examiner.leaveOut(
                    r, "is from its subject's only record, which leaves none to learn from."));
    people.values().removeIf(single);
    return people;
  }

  private void test(Model base, List<LabelledRecording> own, Progress progress) {
    List<LabelledRecording> learnable =
        own.stream().filter(material.learnable()::contains).toList();
    var adaptation = new Adaptation(base, learnable, examiner.seed());
    List<String> records = recordsInOrder(own);
    for (int i = 0; i < records.size(); i++) {
      String record = records.get(i);
      List<String> allowed = split == Split.TIME ? records.subList(0, i) : records;
      Predicate<LabelledRecording> heldOut = r -> r.origin().record().equals(record);
      Optional<Model> model =
          adaptation.from(heldOut.negate().and(r -> allowed.contains(r.origin().record())));
      for (LabelledRecording recording : own.stream().filter(heldOut).toList()) {
        model.ifPresentOrElse(
            personal -> examiner.test(recording, personal, base),
            () ->
                examiner.leaveOut(
                    recording,
                    "has no "
                        + (split == Split.TIME ? "earlier" : "other")
                        + " record with background to learn from."));
      }
    }
    progress.step();
  }

  /**
   * By name, with numbers in numeric order: public sets number their records, and blur their dates.
   */
  private static List<String> recordsInOrder(List<LabelledRecording> own) {
    return own.stream()
        .map(recording -> recording.origin().record())
        .distinct()
        .sorted(
            Comparator.comparing(
                name ->
                    DIGITS
                        .matcher(name)
                        .replaceAll(n -> "0".repeat(18 - n.group().length()) + n.group())))
        .toList();
  }
}
