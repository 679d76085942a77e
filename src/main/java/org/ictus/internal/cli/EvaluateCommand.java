package org.ictus.internal.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Json;
import org.ictus.internal.common.SafeText;
import org.ictus.internal.config.InputOptions;
import org.ictus.internal.dataset.DataSets;
import org.ictus.internal.dataset.LabelledRecording;
import org.ictus.internal.detect.Model;
import org.ictus.internal.detect.Models;
import org.ictus.internal.detect.Sensitivity;
import org.ictus.internal.study.evaluate.Evaluation;
import org.ictus.internal.study.evaluate.EvaluationJson;
import org.ictus.internal.study.evaluate.EvaluationReport;
import org.ictus.internal.study.evaluate.Examiner;
import org.ictus.internal.study.evaluate.GeneralSplits;
import org.ictus.internal.study.evaluate.Material;
import org.ictus.internal.study.evaluate.ModelComparison;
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
      "  ictus evaluate chbmit/ siena/ volunteers/ --split site",
      "  ictus evaluate my-patients/ --model scalp-1 --model scalp"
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
          "The model to score: scalp, scalp-1, bonn or a file. Repeat it to compare models. With a personal split, the model to adapt.")
  List<String> modelNames = new ArrayList<>();

  @Option(
      names = "--split",
      paramLabel = "S",
      description =
          "Train and test on different parts of DATA: site, subject, record, personal, time or official.")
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
    PrintWriter err = spec.commandLine().getErr();
    List<Model> given = modelNames.stream().map(Models::resolve).toList();
    DataSets found = labels.discover(data, input, err);
    List<Evaluation> evaluations =
        given.isEmpty()
            ? List.of(evaluate(null, found))
            : given.stream().map(model -> evaluate(model, found)).toList();
    var comparison = new ModelComparison(given.isEmpty() ? List.of("") : modelNames, evaluations);
    TrainCommand.warnOf(
        evaluations.stream().flatMap(each -> each.leftOut().stream()).distinct().toList(), err);
    var readable = new EvaluationReport(comparison);
    spec.commandLine()
        .getOut()
        .println(json ? Json.line(EvaluationJson.of(comparison)) : readable.text());
    if (json) {
      readable.warnings().forEach(warning -> err.println("Warning: " + SafeText.terminal(warning)));
    }
    if (report != null) {
      readable.page().write(report);
    }
    return 0;
  }

  private Evaluation evaluate(@Nullable Model given, DataSets found) {
    Double threshold = split == null ? recipeOptions.threshold : null;
    var examiner =
        new Examiner(
            threshold == null ? sensitivity : Sensitivity.NORMAL,
            recipeOptions.seed,
            spec.commandLine().getErr());
    return split == null
        ? examiner.score(given == null ? shipped(found) : given, threshold, found)
        : validate(split, given, examiner, found);
  }

  private void checkFlags() {
    boolean shapesTraining = recipeOptions.shapesTraining();
    if (folds < 2 || folds > MAX_FOLDS) {
      throw new BadInputException("--folds must be from 2 to " + MAX_FOLDS + ".");
    }
    if (!modelNames.isEmpty() && split != null && !split.isPersonal()) {
      throw new BadInputException(
          "--split " + split.id() + " trains its own models. Give --model or --split, not both.");
    }
    if (!modelNames.isEmpty() && (split != null || shapesTraining)) {
      recipeOptions.requireStandard("--model");
    }
    if (split == null && (shapesTraining || !testOnly.isEmpty() || !trainOnly.isEmpty())) {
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
        Models.defaultFor(data.recordings().stream().map(LabelledRecording::recording).toList()));
  }
}
