package org.ictus.internal.cli;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Json;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.SafeText;
import org.ictus.internal.common.Statistics;
import org.ictus.internal.config.InputOptions;
import org.ictus.internal.dataset.DataSets;
import org.ictus.internal.detect.Model;
import org.ictus.internal.detect.ModelFile;
import org.ictus.internal.detect.Models;
import org.ictus.internal.detect.Sensitivity;
import org.ictus.internal.recording.io.InputFiles;
import org.ictus.internal.report.Table;
import org.ictus.internal.scoring.trial.Tally;
import org.ictus.internal.study.evaluate.Budget;
import org.ictus.internal.study.evaluate.Evaluation;
import org.ictus.internal.study.evaluate.Examiner;
import org.ictus.internal.train.TrainingData;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code ictus calibrate}. */
@Command(
    name = "calibrate",
    description = "Set a model's thresholds for a budget of false alarms a day, on your own EEG.",
    footer = {
      "%nExample:",
      "  ictus calibrate my-patients/ --model net.model --false-per-day 2 --out tuned.model"
    })
final class CalibrateCommand implements Callable<Integer> {
  @Spec CommandSpec spec;
  @Mixin InputOptions input;
  @Mixin LabelOptions labels = new LabelOptions();

  @Parameters(
      arity = "1..*",
      paramLabel = "DATA",
      description = "Labelled recordings, or folders of them. Any seizures in them show the cost.")
  List<Path> data;

  @Option(
      names = "--model",
      paramLabel = "M",
      description = "The model: scalp (the default), bonn or a file.")
  String modelName = Models.SCALP;

  @Option(
      names = "--false-per-day",
      required = true,
      paramLabel = "N",
      description = "The most false alarms in 24 hours of background, at normal sensitivity.")
  double falsePerDay;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "The model to write.")
  Path out = Path.of("");

  @Option(names = "--json", description = "Print the result as JSON.")
  boolean json;

  @Override
  public Integer call() {
    if (!(falsePerDay > 0 && Double.isFinite(falsePerDay))) {
      throw new BadInputException("--false-per-day must be a number above 0.");
    }
    ModelFile.requireWritable(out);
    PrintWriter err = spec.commandLine().getErr();
    Model model = Models.resolve(modelName);
    DataSets found = labels.discover(data, input, err);
    TrainingData usable = TrainingData.scorable(found, model.conditioning());
    TrainCommand.warnOf(usable.leftOut(), err);
    Budget.requireShowable(falsePerDay, TrainingData.backgroundHours(usable.recordings()));
    var examiner = new Examiner(Sensitivity.NORMAL, 0, err);
    Evaluation evaluation = examiner.score(model, null, found);
    TrainCommand.warnOf(
        evaluation.leftOut().stream().filter(file -> !usable.leftOut().contains(file)).toList(),
        err);
    Budget budget = Budget.of(model, InputFiles.stem(out), evaluation, falsePerDay);
    ModelFile.write(budget.model(), out);
    List<String> warnings =
        Stream.concat(examiner.warnings().stream(), budget.warnings().stream()).toList();
    warnings.forEach(warning -> err.println("Warning: " + SafeText.terminal(warning)));
    spec.commandLine()
        .getOut()
        .println(json ? json(budget, evaluation, warnings) : SafeText.terminalLines(text(budget)));
    return 0;
  }

  private String json(Budget budget, Evaluation evaluation, List<String> warnings) {
    var levels = new LinkedHashMap<String, Object>();
    budget.levels().forEach((name, level) -> levels.put(name, json(level)));
    var fields = new LinkedHashMap<String, Object>();
    fields.put("model", out.toString());
    fields.put("model_hash", ModelFile.hash(budget.model()));
    fields.put("false_per_day", falsePerDay);
    fields.put("thresholds", budget.model().alarm().thresholds());
    fields.put("possible_threshold", budget.model().alarm().possibleThreshold());
    fields.put("before", json(budget.before()));
    fields.put("calibration", levels);
    fields.put("left_out", TrainingData.json(evaluation.leftOut()));
    fields.put("warnings", warnings);
    return Json.line(fields);
  }

  private static Map<String, Object> json(Budget.Level level) {
    Map<String, Object> fields = level.tally().json();
    fields.put("threshold", level.threshold());
    fields.put("false_per_day", level.falsePerDay());
    fields.put("false_per_day_interval", level.falsePerDayInterval());
    return fields;
  }

  private String text(Budget budget) {
    var table =
        new Table(
                "Level",
                "Threshold",
                "False alarms",
                "A day (95%)",
                "Seizures caught",
                "Median delay (s)")
            .row(row("before", budget.before()));
    budget.levels().forEach((name, level) -> table.row(row(name, level)));
    return "On %s h of background:\n\n%s\nThe thresholds were chosen on these recordings, so other EEG may give more false alarms.\nWrote %s."
        .formatted(Numbers.fixed(budget.before().tally().backgroundHours(), 2), table.text(), out);
  }

  private static List<String> row(String name, Budget.Level level) {
    Tally tally = level.tally();
    Statistics.Interval interval = level.falsePerDayInterval();
    return List.of(
        name,
        BigDecimal.valueOf(level.threshold()).stripTrailingZeros().toPlainString(),
        Integer.toString(tally.falseStarts()),
        "%s (%s-%s)"
            .formatted(
                Numbers.fixed(level.falsePerDay(), 1),
                Numbers.fixed(interval.low(), 1),
                Numbers.fixed(interval.high(), 1)),
        tally.caught() + " of " + tally.seizures(),
        Double.isNaN(tally.medianDelaySeconds())
            ? "-"
            : Numbers.fixed(tally.medianDelaySeconds(), 1));
  }
}
