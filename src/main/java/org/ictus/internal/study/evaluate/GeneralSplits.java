package org.ictus.internal.study.evaluate;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.dataset.LabelledRecording;
import org.ictus.internal.dataset.Origin;
import org.ictus.internal.detect.Model;
import org.ictus.internal.detect.ModelFile;
import org.ictus.internal.detect.Sensitivity;
import org.ictus.internal.scoring.trial.Folds;
import org.ictus.internal.scoring.trial.Run;
import org.ictus.internal.study.Progress;
import org.ictus.internal.train.Calibration;
import org.ictus.internal.train.Corpus;
import org.ictus.internal.train.Recipe;
import org.ictus.internal.train.Trainer;
import org.ictus.internal.train.TrainingData;

/** Trains general models on part of the data, and tests each on the rest. */
public record GeneralSplits(Examiner examiner, Recipe recipe, Material material) {
  /** Everything a model learns, its thresholds too, comes from inside its own training folds. */
  public Evaluation crossValidate(Split split, int wantedFolds) {
    Function<Origin, String> groupOf =
        switch (split) {
          case SITE -> Folds.bySite(material.all());
          case SUBJECT -> Origin::splitGroup;
          default -> Origin::record;
        };
    Map<String, Integer> dealt = Folds.deal(material.all(), groupOf, wantedFolds, examiner.seed());
    int folds = Math.min(wantedFolds, dealt.size());
    if (folds < 2) {
      throw new BadInputException(
          "--split %s needs two or more %ss, and DATA holds one."
              .formatted(split.id(), split.id()));
    }
    if (split != Split.RECORD
        && material.scored().stream()
            .anyMatch(r -> groupOf.apply(r.origin()).equals(r.origin().record()))) {
      examiner.warn(
          "Some recordings name no subject. They are split by record, so one person may be on both sides.");
    }
    var trainer = new Trainer(recipe, examiner.seed());
    try (Progress progress = examiner.progress(1 + folds * (trainer.steps() + 1L))) {
      Corpus corpus = Corpus.of(material.learnable(), recipe, examiner.seed());
      progress.step();
      IntStream.range(0, folds)
          .parallel()
          .forEach(
              fold -> {
                Predicate<LabelledRecording> heldOut =
                    r -> Objects.equals(dealt.get(groupOf.apply(r.origin())), fold);
                Model model = trainer.train(corpus.from(heldOut.negate()), progress::step).model();
                material.scored().stream()
                    .filter(heldOut)
                    .forEach(r -> examiner.test(r, model, null));
                progress.step();
              });
    }
    return examiner.finish(split.method() + ", in " + folds + " folds", split, null);
  }

  public Evaluation official() {
    List<LabelledRecording> tests =
        material.scored().stream().filter(TrainingData::isReserved).toList();
    List<LabelledRecording> dev =
        material.learnable().stream().filter(r -> "dev".equals(r.origin().partition())).toList();
    List<LabelledRecording> train =
        material.learnable().stream().filter(r -> !"dev".equals(r.origin().partition())).toList();
    if (tests.isEmpty() || train.isEmpty()) {
      throw new BadInputException(
          "--split official needs TUSZ's train and eval folders under DATA. For other data use --split subject.");
    }
    Set<String> learned =
        material.learnable().stream().map(r -> r.origin().splitGroup()).collect(Collectors.toSet());
    if (tests.stream().anyMatch(r -> learned.contains(r.origin().splitGroup()))) {
      examiner.warn(
          "Some subjects of the eval folder are also in train or dev, so the figures flatter the model.");
    }
    try (Progress progress = examiner.progress(1L + dev.size() + tests.size())) {
      Model trained =
          new Trainer(recipe.uncalibrated(), examiner.seed())
              .train(Corpus.of(train, recipe, examiner.seed()), () -> {})
              .model();
      progress.step();
      Model model = recipe.calibrated() ? calibrated(trained, dev, progress) : trained;
      tests.parallelStream()
          .forEach(
              recording -> {
                examiner.test(recording, model, null);
                progress.step();
              });
      return examiner.finish(Split.OFFICIAL.method(), Split.OFFICIAL, ModelFile.hash(model));
    }
  }

  private Model calibrated(Model model, List<LabelledRecording> dev, Progress progress) {
    List<Run> runs =
        dev.parallelStream()
            .map(
                recording -> {
                  progress.step();
                  return Run.of(model, Sensitivity.NORMAL, recording);
                })
            .toList();
    if (!Calibration.canUse(runs)) {
      examiner.warn(
          "The dev folder holds too little background to choose thresholds, so the standard ones stand.");
      return model;
    }
    return model.withAlarm(Calibration.choose(model.alarm(), List.of(runs)));
  }
}
