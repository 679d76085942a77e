package org.ictus.internal.study.evaluate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.detect.Sensitivity;
import org.ictus.internal.scoring.Scoreboard;
import org.ictus.internal.scoring.trial.Tally;
import org.ictus.internal.train.TrainingData;

/** An evaluation as {@code evaluate --json} prints it. */
public final class EvaluationJson {
  private EvaluationJson() {}

  /** The first evaluation's fields and, where there are more, all of them and their differences. */
  public static Map<String, Object> of(ModelComparison comparison) {
    Map<String, Object> json = of(comparison.first());
    if (comparison.evaluations().size() > 1) {
      var models = new ArrayList<Map<String, Object>>();
      for (int i = 0; i < comparison.names().size(); i++) {
        var model = new LinkedHashMap<String, Object>(Map.of("model", comparison.names().get(i)));
        model.putAll(of(comparison.evaluations().get(i)));
        models.add(model);
      }
      json.put("models", models);
      json.put("differences", comparison.differences());
    }
    return json;
  }

  private static Map<String, Object> of(Evaluation evaluation) {
    var json = new LinkedHashMap<String, Object>();
    json.put("method", evaluation.method());
    json.put("split", evaluation.split() == null ? null : evaluation.split().id());
    json.put("model_hash", evaluation.modelHash());
    json.put("seed", evaluation.seed());
    json.put("sensitivity", evaluation.sensitivity().id());
    json.putAll(evaluation.scoreboard(evaluation.trials()).json());
    json.putAll(withIntervals(evaluation, evaluation.trials()));
    json.put("subjects", each(evaluation.bySubject(), own -> figures(evaluation, own)));
    json.put("data_sets", each(evaluation.byDataSet(), own -> withIntervals(evaluation, own)));
    json.put("people", each(evaluation.byGroup(), own -> withIntervals(evaluation, own)));
    var points = new LinkedHashMap<String, Object>();
    for (Sensitivity sensitivity : Sensitivity.values()) {
      points.put(sensitivity.id(), evaluation.at(sensitivity).json());
    }
    json.put("operating_points", points);
    json.put("curve", evaluation.curve().stream().map(EvaluationJson::point).toList());
    json.put(
        "files",
        evaluation.trials().stream().map(trial -> file(trial, evaluation.sensitivity())).toList());
    json.put("left_out", TrainingData.json(evaluation.leftOut()));
    json.put("warnings", evaluation.warnings());
    return json;
  }

  private static Map<String, Object> figures(Evaluation evaluation, List<Trial> trials) {
    Map<String, Object> json = Scoreboard.json(evaluation.scoreboard(trials).pooled());
    json.put("recordings", trials.size());
    json.putAll(evaluation.tally(trials).json());
    json.put("possible", evaluation.possible(trials).json());
    evaluation.before(trials).ifPresent(before -> json.put("base_model", before.json()));
    return json;
  }

  private static Map<String, Object> withIntervals(Evaluation evaluation, List<Trial> trials) {
    Map<String, Object> json = figures(evaluation, trials);
    json.put("intervals_95", Intervals.of(evaluation, trials));
    return json;
  }

  private static Map<String, Object> each(
      Map<String, List<Trial>> groups, Function<List<Trial>, Object> describe) {
    var json = new LinkedHashMap<String, Object>();
    groups.forEach((name, trials) -> json.put(name, describe.apply(trials)));
    return json;
  }

  private static Map<String, Object> point(Evaluation.Point point) {
    Map<String, Object> json = point.tally().json();
    json.put("threshold", point.threshold());
    json.put("threshold_offset", point.thresholdOffset());
    return json;
  }

  private static Map<String, Object> file(Trial trial, Sensitivity sensitivity) {
    Tally tally = trial.tally(sensitivity);
    double threshold = trial.run().threshold(sensitivity);
    var json = new LinkedHashMap<String, Object>();
    json.put("file", trial.recording().recording().path().toString());
    json.put("seizures", tally.seizures());
    json.put("caught", tally.caught());
    json.put("false_starts", tally.falseStarts());
    json.put("threshold", threshold);
    json.put("possible", trial.possible(sensitivity).json());
    json.put(
        "raised_s",
        trial.run().alarms(threshold).stream()
            .map(a -> Numbers.rounded(a.raisedSeconds(), 3))
            .toList());
    return json;
  }
}
