package org.ictus.internal.study.evaluate;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.SafeText;
import org.ictus.internal.common.Statistics;
import org.ictus.internal.dataset.LeftOut;
import org.ictus.internal.detect.Sensitivity;
import org.ictus.internal.report.Chart;
import org.ictus.internal.report.Page;
import org.ictus.internal.report.Table;
import org.ictus.internal.scoring.Counts;
import org.ictus.internal.scoring.trial.Tally;

/** An evaluation for a person: as text for a terminal, or as a page with plots. */
public final class EvaluationReport {
  private static final int SUBJECTS_IN_A_TERMINAL = 30;

  /** Past this share of background in alarm, alarms run together and their count misleads. */
  private static final double MAX_PLOTTED_ALARMED_SHARE = 0.05;

  private final ModelComparison comparison;
  private final Evaluation evaluation;

  public EvaluationReport(ModelComparison comparison) {
    this.comparison = comparison;
    evaluation = comparison.first();
  }

  public String text() {
    var parts =
        new ArrayList<>(
            List.of(
                method() + "\n",
                headline().text(),
                tiers().text(),
                groups("Data set", evaluation.byDataSet()).text()));
    if (evaluation.byGroup().size() > 1) {
      parts.add(groups("People", evaluation.byGroup()).text());
    }
    int subjects = evaluation.bySubject().size();
    parts.add(
        subjects <= SUBJECTS_IN_A_TERMINAL
            ? groups("Subject", evaluation.bySubject()).text()
            : "--report or --json gives each of the " + subjects + " subjects.\n");
    parts.add(operatingPoints().text());
    comparisons().forEach(table -> parts.add(table.text()));
    warnings().forEach(warning -> parts.add("Warning: " + warning));
    return SafeText.terminalLines(String.join("\n", parts));
  }

  public Page page() {
    Tally total = evaluation.total();
    var page = new Page("Ictus evaluation").paragraph(method());
    warnings().forEach(page::caution);
    page.figures(
            new Page.Figure(
                percent(total.caughtShare()),
                total.caught() + " of " + total.seizures() + " seizures caught"),
            new Page.Figure(
                number(total.falseStartsPerHour(), 2), "false starts per background hour"),
            new Page.Figure(number(total.medianDelaySeconds(), 1) + " s", "median delay"))
        .table(headline())
        .table(tiers());
    comparisons().forEach(page::table);
    page.heading("Sensitivity against false alarms")
        .paragraph(
            "The line replays the same scores at other thresholds. A threshold read off it has been chosen on test data.")
        .charts(curve())
        .table(operatingPoints())
        .heading("By data set")
        .table(groups("Data set", evaluation.byDataSet()))
        .table(groups("People", evaluation.byGroup()))
        .heading("By subject")
        .table(groups("Subject", evaluation.bySubject()));
    if (!evaluation.leftOut().isEmpty()) {
      page.heading("Left out")
          .code(
              evaluation.leftOut().stream().map(LeftOut::reason).collect(Collectors.joining("\n")));
    }
    return page.heading("Definitions")
        .paragraph(
            "A seizure is caught if an alarm is raised from 5 s before its onset to 10 s after its end."
                + " Background is the watched time outside 5 s before to 60 s after any seizure, and every alarm"
                + " raised in it is a false start. Delay runs from the labelled onset to the alarm, for"
                + " seizures with 10 s of lead-in or more. Intervals come from resampling people.")
        .paragraph(
            "Seed "
                + evaluation.seed()
                + (evaluation.modelHash() == null
                    ? "."
                    : "; model " + evaluation.modelHash() + "."));
  }

  /** Where models are compared, a warning names its model unless it holds for all. */
  public List<String> warnings() {
    var warnings = new LinkedHashSet<String>();
    for (int i = 0; i < comparison.names().size(); i++) {
      for (String warning : comparison.evaluations().get(i).warnings()) {
        boolean shared =
            comparison.evaluations().stream().allMatch(each -> each.warnings().contains(warning));
        warnings.add(shared ? warning : comparison.names().get(i) + ": " + warning);
      }
    }
    return List.copyOf(warnings);
  }

  private static String people(String group) {
    return group.equals("with_seizures") ? "patients with seizures" : "volunteers and others";
  }

  private Table tiers() {
    return new Table(header("Tier"))
        .row(cells("alarm", evaluation.total()))
        .row(cells("possible", evaluation.possible(evaluation.trials())));
  }

  private List<Table> comparisons() {
    if (comparison.evaluations().size() == 1) {
      return List.of();
    }
    var models = new Table(header("Model"));
    for (int i = 0; i < comparison.names().size(); i++) {
      Evaluation each = comparison.evaluations().get(i);
      models
          .row(cells(comparison.names().get(i), each.total()))
          .aside(cells("  possible", each.possible(each.trials())));
    }
    var differences =
        new Table("Difference (95% interval)", "Caught, points", "False starts an hour", "Delay s");
    comparison
        .differences()
        .forEach(
            each ->
                differences.row(
                    each.model() + " less " + each.against(),
                    estimate(each.caughtShare(), 100, 1),
                    estimate(each.falseStartsPerHour(), 1, 2),
                    estimate(each.medianDelayS(), 1, 1)));
    return List.of(models, differences);
  }

  private static String estimate(ModelComparison.Estimate estimate, double scale, int decimals) {
    String value = number(scale * estimate.difference(), decimals);
    return Double.isNaN(estimate.low())
        ? value
        : "%s (%s to %s)"
            .formatted(
                value,
                number(scale * estimate.low(), decimals),
                number(scale * estimate.high(), decimals));
  }

  private String method() {
    return "%s recordings at %s sensitivity: %s."
        .formatted(evaluation.trials().size(), evaluation.sensitivity().id(), evaluation.method());
  }

  private Table headline() {
    Tally total = evaluation.total();
    Intervals intervals = Intervals.of(evaluation, evaluation.trials());
    Counts events = evaluation.scoreboard(evaluation.trials()).pooled().event();
    return new Table("Figure", "Value", "95% interval")
        .row(
            "Caught (" + caught(total) + ")",
            percent(total.caughtShare()),
            range(intervals.caughtShare(), EvaluationReport::percent))
        .row(
            "False starts an hour (%s in %s h)"
                .formatted(total.falseStarts(), number(total.backgroundHours(), 2)),
            number(total.falseStartsPerHour(), 2),
            range(intervals.falseStartsPerHour(), value -> number(value, 2)))
        .row(
            "Median delay, s",
            number(total.medianDelaySeconds(), 1),
            range(intervals.medianDelayS(), value -> number(value, 1)))
        .row("Median error of the onset, s", number(total.medianOnsetErrorSeconds(), 1), "")
        .row("Background in alarm", percent(total.backgroundAlarmedShare()), "")
        .row("Hours blind", number(total.blindHours(), 2), "")
        .row("SzCORE event sensitivity", percent(events.sensitivity()), "")
        .row(
            "SzCORE event F1",
            number(events.f1(), 2),
            range(intervals.eventF1(), value -> number(value, 2)))
        .row("SzCORE false alarms per 24 h", number(events.falsePositivesPer24Hours(), 1), "");
  }

  private Table groups(String kind, Map<String, List<Trial>> groups) {
    var table = new Table(header(kind));
    groups.forEach(
        (name, trials) -> {
          table.row(cells(kind.equals("People") ? people(name) : name, evaluation.tally(trials)));
          evaluation.before(trials).ifPresent(before -> table.aside(cells("  base model", before)));
        });
    return table;
  }

  private Table operatingPoints() {
    var table = new Table(header("Sensitivity"));
    for (Sensitivity sensitivity : Sensitivity.values()) {
      table.row(cells(sensitivity.id(), evaluation.at(sensitivity)));
    }
    return table;
  }

  private Chart curve() {
    List<Tally> line =
        evaluation.curve().stream()
            .map(Evaluation.Point::tally)
            .filter(tally -> !(tally.backgroundAlarmedShare() > MAX_PLOTTED_ALARMED_SHARE))
            .toList();
    Chart chart =
        new Chart(
                "Seizures caught as the threshold falls",
                "False starts per background hour",
                "Caught, %")
            .wide()
            .yRange(0, 100)
            .line(
                "all thresholds",
                line.stream().mapToDouble(Tally::falseStartsPerHour).toArray(),
                line.stream().mapToDouble(tally -> 100 * tally.caughtShare()).toArray());
    for (Sensitivity sensitivity : Sensitivity.values()) {
      Tally tally = evaluation.at(sensitivity);
      chart.points(
          sensitivity.id(),
          new double[] {tally.falseStartsPerHour()},
          new double[] {100 * tally.caughtShare()});
    }
    return chart;
  }

  private static List<String> header(String kind) {
    return List.of(
        kind, "Caught", "False starts", "Background h", "Per hour", "In alarm", "Delay s");
  }

  private static List<String> cells(String name, Tally tally) {
    return List.of(
        name,
        tally.seizures() == 0 ? "-" : caught(tally),
        Integer.toString(tally.falseStarts()),
        number(tally.backgroundHours(), 2),
        number(tally.falseStartsPerHour(), 2),
        percent(tally.backgroundAlarmedShare()),
        number(tally.medianDelaySeconds(), 1));
  }

  private static String caught(Tally tally) {
    return tally.caught() + " of " + tally.seizures();
  }

  private static String range(Statistics.Interval interval, DoubleFunction<String> format) {
    return Double.isNaN(interval.low())
        ? "-"
        : format.apply(interval.low()) + " to " + format.apply(interval.high());
  }

  private static String percent(double share) {
    return Double.isFinite(share) ? Numbers.fixed(100 * share, 1) + "%" : "-";
  }

  private static String number(double value, int decimals) {
    return Double.isFinite(value) ? Numbers.fixed(value, decimals) : "-";
  }
}
