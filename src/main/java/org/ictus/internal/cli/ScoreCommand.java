package org.ictus.internal.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.ictus.internal.common.Json;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.SafeText;
import org.ictus.internal.common.Statistics;
import org.ictus.internal.config.InputOptions;
import org.ictus.internal.report.Table;
import org.ictus.internal.scoring.Comparison;
import org.ictus.internal.scoring.Counts;
import org.ictus.internal.scoring.Delay;
import org.ictus.internal.scoring.Score;
import org.ictus.internal.scoring.Scoreboard;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code ictus score}. */
@Command(
    name = "score",
    description = "Score detections against reference labels, by SzCORE's event and sample rules.",
    footer = {
      "",
      "Folders are matched by relative path. A missing output counts as no detections.",
      "If a label file is refused, the rest are scored and the exit code is 2.",
      "",
      "Example:",
      "  ictus detect chbmit --out found",
      "  ictus score chbmit found"
    })
final class ScoreCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(
      index = "0",
      paramLabel = "REFERENCE",
      description = "A label file, a labelled recording, or a folder of either.")
  Path reference;

  @Parameters(
      index = "1",
      paramLabel = "DETECTIONS",
      description = "A label file, or a folder such as 'detect' writes.")
  Path detections;

  @Option(names = "--json", description = "Print JSON.")
  boolean json;

  @Mixin InputOptions input = new InputOptions();

  @Mixin LabelOptions labels = new LabelOptions();

  @Override
  public Integer call() {
    Comparison comparison = Comparison.of(reference, detections, labels.with(input));
    PrintWriter err = spec.commandLine().getErr();
    comparison.notes().forEach(note -> err.println(SafeText.terminal(note)));
    comparison
        .leftOut()
        .forEach(left -> err.println("ictus: left out: " + SafeText.terminal(left.reason())));
    spec.commandLine().getOut().println(json ? json(comparison) : text(comparison));
    return comparison.leftOut().isEmpty() ? 0 : Main.EXIT_BAD_INPUT;
  }

  private static String json(Comparison comparison) {
    Map<String, Object> json = comparison.scores().json();
    json.put("median_delay_s", median(comparison, Delay::delayS));
    json.put("median_alarm_delay_s", median(comparison, Delay::alarmDelayS));
    json.put("delays", comparison.delays());
    json.put("recordings", comparison.recordings());
    json.put(
        "left_out",
        comparison.leftOut().stream()
            .map(
                left ->
                    new TreeMap<>(Map.of("file", left.file().toString(), "reason", left.reason())))
            .toList());
    return Json.line(json);
  }

  private static String text(Comparison comparison) {
    Scoreboard scores = comparison.scores();
    return "%d recording(s), %s h\n\n%s\n%s%s"
        .formatted(
            comparison.recordings(),
            Numbers.fixed(scores.pooled().event().recordedSeconds() / 3600, 2),
            table("By event", scores, Score::event),
            table("By second", scores, Score::sample).stripTrailing(),
            delays(comparison));
  }

  private static String delays(Comparison comparison) {
    double toAlarm = median(comparison, Delay::alarmDelayS);
    return comparison.delays().isEmpty()
        ? ""
        : "\n\nMedian delay of %d seizure(s): %s s to the detection's onset%s."
            .formatted(
                comparison.delays().size(),
                Numbers.fixed(median(comparison, Delay::delayS), 1),
                Double.isNaN(toAlarm)
                    ? ""
                    : ", and " + Numbers.fixed(toAlarm, 1) + " s to Ictus's alarm");
  }

  private static double median(Comparison comparison, ToDoubleFunction<Delay> seconds) {
    return Statistics.median(comparison.delays().stream().mapToDouble(seconds));
  }

  private static String table(String title, Scoreboard scores, Function<Score, Counts> scoring) {
    var table = new Table(title, "TP", "FP", "FN", "Sensitivity", "Precision", "F1", "FP/24 h");
    if (scores.subjects().size() > 1) {
      scores.subjects().forEach((subject, score) -> table.row(row(subject, scoring.apply(score))));
      table.row(
          row(List.of("Subject mean", "", "", ""), figure -> scores.subjectMean(scoring, figure)));
    }
    return table.row(row("Pooled", scoring.apply(scores.pooled()))).text();
  }

  private static List<String> row(String name, Counts counts) {
    return row(
        Stream.of(name, counts.truePositives(), counts.falsePositives(), counts.falseNegatives())
            .map(String::valueOf)
            .toList(),
        figure -> figure.applyAsDouble(counts));
  }

  private static List<String> row(
      List<String> first, ToDoubleFunction<ToDoubleFunction<Counts>> value) {
    var cells = new ArrayList<>(first);
    cells.add(figure(value.applyAsDouble(Counts::sensitivity), 3));
    cells.add(figure(value.applyAsDouble(Counts::precision), 3));
    cells.add(figure(value.applyAsDouble(Counts::f1), 3));
    cells.add(figure(value.applyAsDouble(Counts::falsePositivesPer24Hours), 1));
    return cells;
  }

  private static String figure(double value, int decimals) {
    return Double.isNaN(value) ? "-" : Numbers.fixed(value, decimals);
  }
}
