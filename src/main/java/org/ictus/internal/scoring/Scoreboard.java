package org.ictus.internal.scoring;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Scores of many recordings: pooled, by subject, and averaged over subjects. */
public final class Scoreboard {
  private final Map<String, Score> subjects = new TreeMap<>();

  public void add(String subject, Score score) {
    subjects.merge(subject, score, Score::plus);
  }

  public Score pooled() {
    return subjects.values().stream().reduce(Score.NONE, Score::plus);
  }

  /** By name. */
  public Map<String, Score> subjects() {
    return Collections.unmodifiableMap(subjects);
  }

  /** A figure's mean over the subjects for whom it is defined; NaN if it is for none. */
  public double subjectMean(Function<Score, Counts> scoring, ToDoubleFunction<Counts> figure) {
    return subjects.values().stream()
        .map(scoring)
        .mapToDouble(figure)
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }

  /**
   * The keys {@code event}, {@code sample}, {@code subjects} and {@code subject_mean}, to add more
   * to.
   */
  public Map<String, Object> json() {
    Map<String, Object> json = json(pooled());
    var bySubject = new LinkedHashMap<String, Object>();
    subjects.forEach((subject, score) -> bySubject.put(subject, json(score)));
    json.put("subjects", bySubject);
    json.put("subject_mean", scorings(scoring -> figures(figure -> subjectMean(scoring, figure))));
    return json;
  }

  /** The keys {@code event} and {@code sample} of one score. */
  public static Map<String, Object> json(Score score) {
    return scorings(scoring -> figures(figure -> figure.applyAsDouble(scoring.apply(score))));
  }

  private static Map<String, Object> scorings(Function<Function<Score, Counts>, Object> describe) {
    var json = new LinkedHashMap<String, Object>();
    json.put("event", describe.apply(Score::event));
    json.put("sample", describe.apply(Score::sample));
    return json;
  }

  private static Map<String, Object> figures(ToDoubleFunction<ToDoubleFunction<Counts>> value) {
    var json = new LinkedHashMap<String, Object>();
    json.put("tp", count(value.applyAsDouble(Counts::truePositives)));
    json.put("fp", count(value.applyAsDouble(Counts::falsePositives)));
    json.put("fn", count(value.applyAsDouble(Counts::falseNegatives)));
    json.put("sensitivity", value.applyAsDouble(Counts::sensitivity));
    json.put("precision", value.applyAsDouble(Counts::precision));
    json.put("f1", value.applyAsDouble(Counts::f1));
    json.put("fp_per_24h", value.applyAsDouble(Counts::falsePositivesPer24Hours));
    return json;
  }

  /** Whole in JSON, unless it is a mean of counts. */
  private static Number count(double value) {
    if (value == Math.rint(value)) {
      return (long) value;
    }
    return value;
  }
}
