package org.ictus.internal.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.Stack;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.SafeText;
import org.ictus.internal.config.InputOptions;
import org.ictus.internal.eeg.VoltageUnit;
import org.ictus.internal.study.scan.Batch;
import org.ictus.internal.study.scan.Scan;
import org.ictus.internal.study.scan.ScanReport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code ictus detect}. */
@Command(
    name = "detect",
    description = "Scan recordings at full speed, and write one SzCORE _events.tsv for each.",
    footer = {
      "",
      "A bad file is reported and the rest go on; the exit code is then 2.",
      "Reference labels are never overwritten.",
      "",
      "Example:",
      "  ictus detect chbmit/chb01 --out found --report"
    })
final class DetectCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE_OR_DIR",
      description = "Recordings, folders of them, or Bonn zips.")
  List<Path> inputs = new ArrayList<>();

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description =
          "Where results go, each at its recording's relative path. One recording may have NAME.tsv.")
  Path out = Path.of("");

  @Option(
      names = "--scores",
      description = "Also write _scores.csv: each window's score, and each channel's.")
  boolean scores;

  @Option(names = "--csv-bi", description = "Also write .csv_bi, for Temple's scorer.")
  boolean csvBi;

  @Option(
      names = "--trends",
      description = "Also write _trends.csv: aEEG, asymmetry, suppression and alpha/delta.")
  boolean trends;

  @Option(
      names = "--report",
      arity = "0..1",
      paramLabel = "FILE.html",
      parameterConsumer = OptionalPage.class,
      description = "Write a page of trends, seizures and EEG (default: report.html in DIR).")
  @Nullable String report;

  @Mixin DetectorOptions detector = new DetectorOptions();
  @Mixin InputOptions input = new InputOptions();

  @Override
  public Integer call() throws InterruptedException {
    if (input.unit != null) {
      VoltageUnit.require(input.unit);
    }

    PrintWriter err = spec.commandLine().getErr();
    var settings =
        new Batch.Settings(input.overrides(), detector.models(), detector.point(), out, extras());
    Batch.Result result = Batch.run(inputs, settings, err);
    printNotes(result.scans(), err);
    result
        .failures()
        .forEach(failure -> err.println("ictus: " + SafeText.terminal(failure.reason())));
    if (!result.scans().isEmpty()) {
      printSummary(result);
      if (report != null) {
        Path page = report.isEmpty() ? settings.beside("report.html") : Path.of(report);
        result.writeReport(page);
        spec.commandLine().getOut().println("Report: " + SafeText.terminal(page.toString()));
      }
    }
    return result.failures().isEmpty() ? 0 : Main.EXIT_BAD_INPUT;
  }

  private Set<Batch.Extra> extras() {
    return EnumSet.allOf(Batch.Extra.class).stream()
        .filter(
            extra ->
                switch (extra) {
                  case CSV_BI -> csvBi;
                  case SCORES -> scores;
                  case TRENDS -> trends;
                  case REPORT -> report != null;
                })
        .collect(Collectors.toSet());
  }

  /** A data set repeats the same note for most of its files, so each is said once. */
  private static void printNotes(List<Scan> scans, PrintWriter err) {
    var files = new LinkedHashMap<String, List<Path>>();
    for (Scan scan : scans) {
      scan.notes()
          .forEach(
              note ->
                  files
                      .computeIfAbsent(note, first -> new ArrayList<>())
                      .add(scan.recording().path()));
    }
    files.forEach(
        (note, paths) ->
            err.println(
                SafeText.terminal(
                    paths.get(0)
                        + (paths.size() > 1 ? " and " + (paths.size() - 1) + " more: " : ": ")
                        + note)));
  }

  private void printSummary(Batch.Result result) {
    List<Scan> scans = result.scans();
    spec.commandLine()
        .getOut()
        .println(
            "%s\n\n%d seizure(s) detected in %d recording(s); blind for %s s of %s s%s. Results: %s"
                .formatted(
                    ScanReport.table(scans).text().stripTrailing(),
                    scans.stream().mapToInt(scan -> scan.detections().size()).sum(),
                    scans.size(),
                    Numbers.fixed(scans.stream().mapToDouble(Scan::blindSeconds).sum(), 1),
                    Numbers.fixed(
                        scans.stream()
                            .mapToDouble(scan -> scan.recording().durationSeconds())
                            .sum(),
                        1),
                    result.failures().isEmpty()
                        ? ""
                        : "; " + result.failures().size() + " file(s) NOT scanned",
                    SafeText.terminal(out.toString())));
  }

  /** Takes the next word only if it names a page, so that a recording is never taken for one. */
  static final class OptionalPage implements CommandLine.IParameterConsumer {
    @Override
    public void consumeParameters(
        Stack<String> words, CommandLine.Model.ArgSpec option, CommandSpec command) {
      option.setValue(
          !words.isEmpty() && words.peek().matches("(?i).*\\.html?") ? words.pop() : "");
    }
  }
}
