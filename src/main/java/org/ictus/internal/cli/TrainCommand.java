package org.ictus.internal.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.ictus.internal.common.Json;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.SafeText;
import org.ictus.internal.config.InputOptions;
import org.ictus.internal.dataset.DataSets;
import org.ictus.internal.dataset.LabelledRecording;
import org.ictus.internal.dataset.LeftOut;
import org.ictus.internal.detect.Model;
import org.ictus.internal.detect.ModelFile;
import org.ictus.internal.detect.Models;
import org.ictus.internal.detect.Provenance;
import org.ictus.internal.recording.io.InputFiles;
import org.ictus.internal.signal.Conditioning;
import org.ictus.internal.study.Progress;
import org.ictus.internal.train.Adaptation;
import org.ictus.internal.train.Corpus;
import org.ictus.internal.train.Recipe;
import org.ictus.internal.train.RecipeChoices;
import org.ictus.internal.train.Recipes;
import org.ictus.internal.train.Trainer;
import org.ictus.internal.train.TrainingData;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code ictus train}. */
@Command(
    name = "train",
    description = "Train a model on labelled recordings, or adapt one to a patient.",
    footer = {
      "%nExamples:",
      "  ictus train chbmit/ siena/ --out ward.model",
      "  ictus train patient-07/ --adapt scalp --out patient-07.model"
    })
final class TrainCommand implements Callable<Integer> {
  private static final int LEFT_OUT_SHOWN = 10;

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
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "The model to write.")
  Path out = Path.of("");

  @Option(
      names = "--adapt",
      paramLabel = "M",
      description = "Make a personal model from this one: scalp, bonn or a file.")
  @Nullable String adapt;

  @Option(
      names = "--without",
      paramLabel = "SUBJECT",
      split = ",",
      description =
          "Leave these subjects out, such as chb05, or SET/01 if several data sets have one.")
  List<String> without = new ArrayList<>();

  @Option(names = "--json", description = "Print the result as JSON.")
  boolean json;

  private final List<String> lines = new ArrayList<>();
  private final Map<String, Object> fields = new LinkedHashMap<>();

  @Override
  public Integer call() {
    ModelFile.requireWritable(out);
    // Under its recipe's name, it would pass for the shipped model.
    Model model =
        adapt == null
            ? train(recipeOptions.choices()).withName(InputFiles.stem(out))
            : adapt(adapt);
    ModelFile.write(model, out);

    Provenance learned = model.trainedOn();
    fields.put("model", out.toString());
    fields.put("model_hash", ModelFile.hash(model));
    fields.put("seed", learned.seed());
    fields.put("recordings", learned.recordings());
    fields.put("people", learned.people());
    fields.put("seizures", learned.seizures());
    fields.put("background_hours", learned.backgroundHours());
    fields.put("possible_threshold", model.alarm().possibleThreshold());
    fields.put("thresholds", model.alarm().thresholds());
    lines.add(0, "Learned from " + learned.phrase() + ".");
    lines.add("Wrote " + out + ".");
    spec.commandLine()
        .getOut()
        .println(json ? Json.line(fields) : SafeText.terminalLines(String.join("\n", lines)));
    return 0;
  }

  /** Tells of the files that were not used, on standard error. */
  static void warnOf(List<LeftOut> leftOut, PrintWriter err) {
    leftOut.stream()
        .limit(LEFT_OUT_SHOWN)
        .forEach(file -> err.println("Left out: " + SafeText.terminal(file.reason())));
    if (leftOut.size() > LEFT_OUT_SHOWN) {
      err.println(
          "Left out " + (leftOut.size() - LEFT_OUT_SHOWN) + " more; --json lists them all.");
    }
  }

  private Model train(RecipeChoices choices) {
    DataSets found = discover();
    Recipe recipe = Recipes.suiting(found.recordings(), choices);
    List<LabelledRecording> usable = usable(found, recipe.front().conditioning());
    var trainer = new Trainer(recipe, recipeOptions.seed);
    Trainer.Result result;
    try (var progress =
        Progress.start(spec.commandLine().getErr(), "Training", 1 + trainer.steps())) {
      Corpus corpus = Corpus.of(usable, recipe, recipeOptions.seed);
      progress.step();
      result = trainer.train(corpus, progress::step);
    }
    noteSampling(usable, result.model());
    var heldOut = new LinkedHashMap<String, Object>();
    if (recipe.calibrated()) {
      lines.add(
          result.heldOut().isEmpty()
              ? "There is too little background from different people to choose thresholds, so the standard ones stand."
              : "Thresholds were chosen on people and data sets held out of training:");
    }
    result
        .heldOut()
        .forEach(
            (level, tally) -> {
              heldOut.put(level, tally.json());
              lines.add("  %-8s  %s".formatted(level, tally.phrase()));
            });
    fields.put("calibration", heldOut.isEmpty() ? null : heldOut);
    lines.add("'ictus evaluate --split' measures this recipe on EEG that it has not seen.");
    return result.model();
  }

  private Model adapt(String baseName) {
    recipeOptions.requireStandard("--adapt");
    Model base = Models.resolve(baseName);
    DataSets found = discover();
    List<LabelledRecording> usable = usable(found, base.conditioning());
    Adaptation.requireNothingForgotten(baseName, base, usable);
    Adaptation.Result result = Adaptation.run(base, found, recipeOptions.seed);
    noteSampling(usable, result.model());
    if (result.model().trainedOn().people() > 1) {
      lines.add(
          "Warning: a personal model is for one patient, and these recordings are from several.");
    }

    lines.addAll(result.summary());
    Adaptation.Comparison comparison = result.comparison();
    fields.put("comparison", comparison == null ? null : comparison.json());
    return result.model();
  }

  private DataSets discover() {
    return labels.discover(data, input, spec.commandLine().getErr()).without(without);
  }

  private List<LabelledRecording> usable(DataSets found, Conditioning conditioning) {
    TrainingData usable = TrainingData.of(found, conditioning);
    warnOf(usable.leftOut(), spec.commandLine().getErr());
    fields.put("left_out", TrainingData.json(usable.leftOut()));
    return usable.recordings();
  }

  private void noteSampling(List<LabelledRecording> offered, Model model) {
    double hours = TrainingData.backgroundHours(offered);
    if (model.trainedOn().backgroundHours() < 0.99 * hours - 0.001) {
      lines.add(
          "That is a sample, to bound memory, of " + Numbers.fixed(hours, 1) + " h of background.");
    }
  }
}
