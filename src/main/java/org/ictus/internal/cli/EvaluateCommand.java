package org.ictus.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Json;
import org.ictus.internal.dataset.DataSets;
import org.ictus.internal.detect.Model;
import org.ictus.internal.detect.Models;
import org.ictus.internal.detect.Sensitivity;
import org.ictus.internal.study.evaluate.Evaluation;
import org.ictus.internal.study.evaluate.EvaluationJson;
import org.ictus.internal.study.evaluate.EvaluationReport;
import org.ictus.internal.study.evaluate.Examiner;
import org.ictus.internal.study.evaluate.GeneralSplits;
import org.ictus.internal.study.evaluate.Material;
import org.ictus.internal.study.evaluate.PersonalSplits;
import org.ictus.internal.study.evaluate.Split;
import org.ictus.internal.train.Recipe;
import org.ictus.internal.train.RecipeChoices;
import org.ictus.internal.train.Recipes;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code ictus evaluate}. */
@Command(
    name = "evaluate",
    description = "Score a model, or a way of training one, against labelled recordings.",
    footer = {
      "%nExamples:",
      "  ictus evaluate my-patients/ --model scalp --report accuracy.html",
      "  ictus evaluate chbmit/ siena/ --split subject"
    })
final class EvaluateCommand implements Callable<Integer> {
  private static final int MAX_FOLDS = 1000;

  @Spec CommandSpec spec;
  @Mixin InputOptions input;

  @Mixin LabelOptions labels = new LabelOptions();
  @Mixin RecipeOptions recipeOptions;

  @Parameters(
      arity = "1..*",
      paramLabel = "DATA",
      description =
          "A Bonn, BIDS, TUSZ, CHB-MIT or Siena folder, or recordings with label files beside them.")
  List<Path> data;

  @Option(
      names = "--model",
      paramLabel = "M",
      description =
          "The model to score: scalp, bonn or a file. With a personal split, the model to adapt.")
  @Nullable String modelName;

  @Option(
      names = "--split",
      paramLabel = "S",
      description =
          "Train and test on different parts of DATA: subject, record, personal, time or official.")
  @Nullable Split split;

  @Option(names = "--folds", paramLabel = "N", description = "Folds of a split (default: 5).")
  int folds = 5;

  @Option(
      names = "--test-only",
      paramLabel = "DATA",
      description = "More data for a split, scored but never trained on. Repeatable.")
  List<Path> testOnly = new ArrayList<>();

  @Option(
      names = "--train-only",
      paramLabel = "DATA",
      description = "More data for a split's general models to learn from; not scored. Repeatable.")
  List<Path> trainOnly = new ArrayList<>();

  @Option(
      names = "--sensitivity",
      paramLabel = "LEVEL",
      description = "low, normal (the default) or high.")
  Sensitivity sensitivity = Sensitivity.NORMAL;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Also write a page with plots.")
  @Nullable Path report;

  @Option(names = "--json", description = "Print the result as JSON.")
  boolean json;

  @Override
  public Integer call() {
    checkFlags();
    var examiner = new Examiner(sensitivity, recipeOptions.seed, spec.commandLine().getErr());
    Model given = modelName == null ? null : Models.resolve(modelName);
    DataSets found = labels.discover(data, input, spec.commandLine().getErr());
    Evaluation evaluation =
        split == null
            ? examiner.score(given == null ? shipped(found) : given, found)
            : validate(split, given, examiner, found);
    TrainCommand.warnOf(evaluation.leftOut(), spec.commandLine().getErr());
    var readable = new EvaluationReport(evaluation);
    spec.commandLine()
        .getOut()
        .println(json ? Json.line(EvaluationJson.of(evaluation)) : readable.text());
    if (json) {
      evaluation
          .warnings()
          .forEach(warning -> spec.commandLine().getErr().println("Warning: " + warning));
    }
    if (report != null) {
      readable.page().write(report);
    }
    return 0;
  }

  private void checkFlags() {
    RecipeChoices choices = recipeOptions.choices();
    if (folds < 2 || folds > MAX_FOLDS) {
      throw new BadInputException("--folds must be from 2 to " + MAX_FOLDS + ".");
    }
    if (modelName != null && split != null && !split.isPersonal()) {
      throw new BadInputException(
          "--split " + split.id() + " trains its own models. Give --model or --split, not both.");
    }
    if (modelName != null) {
      recipeOptions.requireStandard("--model");
    }
    if (split == null
        && !(choices.equals(RecipeChoices.STANDARD) && testOnly.isEmpty() && trainOnly.isEmpty())) {
      throw new BadInputException(
          "Flags about training need --split, since a model is otherwise scored as it is.");
    }
    if (report != null && !report.toString().toLowerCase(Locale.ROOT).matches(".*\\.html?")) {
      throw new BadInputException("--report writes a web page, so its name must end in .html.");
    }
  }

  private Evaluation validate(Split how, @Nullable Model given, Examiner examiner, DataSets found) {
    Recipe recipe = Recipes.suiting(found.recordings(), recipeOptions.choices());
    Material material =
        Material.of(examiner, recipe, found, discover(testOnly), discover(trainOnly));
    if (!how.isPersonal()) {
      var splits = new GeneralSplits(examiner, recipe, material);
      return how == Split.OFFICIAL ? splits.official() : splits.crossValidate(how, folds);
    }
    var splits = new PersonalSplits(examiner, recipe, material, how);
    if (given != null) {
      return splits.from(given);
    }
    Model shipped = shipped(found);
    boolean standard =
        trainOnly.isEmpty() && recipeOptions.choices().equals(RecipeChoices.STANDARD);
    return standard && (splits.isNewTo(shipped) || !splits.canTrainBases())
        ? splits.from(shipped)
        : splits.fromOthers(folds);
  }

  private @Nullable DataSets discover(List<Path> paths) {
    return paths.isEmpty() ? null : labels.discover(paths, input, spec.commandLine().getErr());
  }

  private static Model shipped(DataSets data) {
    return Models.resolve(
        Models.defaultFor(data.recordings().stream().allMatch(r -> r.recording().isBonn())));
  }
}
