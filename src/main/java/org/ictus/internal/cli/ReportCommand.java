package org.ictus.internal.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.ictus.internal.alarm.AuditTrail;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.News;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Json;
import org.ictus.internal.common.Period;
import org.ictus.internal.common.SafeText;
import org.ictus.internal.common.WallClock;
import org.ictus.internal.config.InputOptions;
import org.ictus.internal.detect.Model;
import org.ictus.internal.reading.FileReading;
import org.ictus.internal.reading.Reading;
import org.ictus.internal.reading.Shelf;
import org.ictus.internal.reading.view.Comparison;
import org.ictus.internal.recording.Recording;
import org.ictus.internal.recording.Recordings;
import org.ictus.internal.recording.io.InputFiles;
import org.ictus.internal.report.shift.Shift;
import org.ictus.internal.report.shift.ShiftReport;
import org.ictus.internal.report.shift.ShiftSummary;
import org.ictus.internal.stay.Admission;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code ictus report}. */
@Command(
    name = "report",
    description = "Write a printable page about a recording or a stay, with what was not watched.",
    sortOptions = false,
    footer = {
      "",
      "Examples:",
      "  ictus report night.edf",
      "  ictus report --state ward-7 --bed ICU-4 --since 12h --out night.html"
    })
final class ReportCommand implements Callable<Integer> {
  /** Beyond this a browser would struggle with the page, and nobody would print it. */
  private static final int MOST_SEIZURES_DRAWN = 50;

  @Spec CommandSpec spec;

  @Parameters(arity = "0..1", paramLabel = "FILE", description = "A recording.")
  @Nullable Path file;

  @Option(
      names = "--state",
      paramLabel = "DIR",
      description = "A monitor's state folder, in place of FILE.")
  @Nullable Path state;

  @Option(
      names = "--bed",
      paramLabel = "NAME",
      description = "With --state, the bed. Needed if there are several.")
  @Nullable String bed;

  @Option(
      names = "--stay",
      paramLabel = "ID",
      description = "With --state, any stay that 'ictus stays' lists (default: the bed's latest).")
  @Nullable String stayId;

  @Option(
      names = "--since",
      paramLabel = "WHEN",
      converter = Moment.Converter.class,
      description = "Begin at " + Moment.HELP + ". In a file or a replay, count back from its end.")
  @Nullable Moment since;

  @Option(
      names = "--until",
      paramLabel = "WHEN",
      converter = Moment.Converter.class,
      description = "End there, likewise.")
  @Nullable Moment until;

  @Option(
      names = "--compare",
      paramLabel = "WHEN",
      converter = Moment.Converter.class,
      description = "Set the time before this moment beside as long a time after it.")
  @Nullable Moment compare;

  @Option(
      names = "--out",
      paramLabel = "FILE.html",
      description = "Where the page goes (default: NAME_report.html).")
  @Nullable Path out;

  @Option(names = "--json", description = "Print the facts. A page is written only with --out.")
  boolean json;

  @Option(
      names = "--text",
      description =
          "Print only the summary, to paste into a record. A page is written only with --out.")
  boolean text;

  @Mixin DetectorOptions detector = new DetectorOptions();
  @Mixin InputOptions input = new InputOptions();

  private final List<String> remarks = new ArrayList<>();

  @Override
  public Integer call() {
    if ((file == null) == (state == null) || (file != null && (bed != null || stayId != null))) {
      throw new BadInputException(
          "Name a recording, or else a stay with --state DIR and --bed NAME.");
    }
    if (out != null && !InputFiles.extension(out).matches("html?")) {
      throw new BadInputException("--out " + out + " must end in .html.");
    }
    if (text && (json || compare != null)) {
      throw new BadInputException(
          "--text prints the summary alone. Leave out either it, or --json and --compare.");
    }
    Reading reading = file != null ? analysed(file) : stay(Objects.requireNonNull(state));
    reading
        .admission()
        .caution()
        .ifPresent(caution -> spec.commandLine().getErr().println(caution));
    Shift shift = Shift.of(reading, period(reading));
    Comparison asked =
        compare == null ? null : shift.compare(Period.seconds(compare.resolve(now(reading))));
    var report = new ShiftReport(shift, asked);
    Path page = out != null || json || text ? out : defaultPage(reading);
    if (page != null) {
      report.page(remarks, MOST_SEIZURES_DRAWN).write(page);
      if (state != null) {
        AuditTrail.add(
            state,
            Event.of(
                reading.admission(),
                WallClock.SYSTEM.now(),
                AuditTrail.shellUser(),
                new News.Exported("a report to " + page.toAbsolutePath())));
      }
    }
    PrintWriter printed = spec.commandLine().getOut();
    if (json) {
      printed.println(Json.line(ShiftSummary.of(shift, asked)));
    } else if (text) {
      printed.print(report.summary());
      printed.flush();
    } else {
      printed.println(report.text());
      printed.println("Report: " + SafeText.terminal(String.valueOf(page)));
    }
    return 0;
  }

  private Reading analysed(Path path) {
    Recording recording = Recordings.open(path, input.overrides());
    Model model = detector.models().apply(recording);
    recording.requireSeconds(model.conditioning().windowSeconds());
    FileReading reading = FileReading.open(recording);
    remarks.addAll(recording.notes());
    model.conditioning().shortfall(recording.layout()).ifPresent(remarks::add);
    remarks.addAll(reading.warnings());
    remarks.forEach(remark -> spec.commandLine().getErr().println(SafeText.terminal(remark)));
    remarks.add("Searched with the " + model.name() + " model.");
    reading.analyse(model, detector.point());
    return reading;
  }

  private Reading stay(Path folder) {
    var shelf = new Shelf(folder);
    shelf.requireKnown(bed, stayId);
    if (stayId != null) {
      return shelf.open(stayId);
    }
    String name = bed != null ? bed : shelf.onlyBed();
    List<Admission> stays = shelf.admissions(name);
    return IntStream.range(0, stays.size())
        .mapToObj(i -> stays.get(stays.size() - 1 - i))
        .sorted(Comparator.comparing(stay -> stay.ended() != null))
        .map(stay -> shelf.open(stay.stayId()))
        .filter(stay -> stay.span().filter(span -> span.seconds() > 0).isPresent())
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException("Nothing is kept of bed %s in %s.".formatted(name, folder)));
  }

  private static Instant now(Reading reading) {
    return reading.admission().live()
        ? Instant.now()
        : reading.span().map(Period::toAt).orElseGet(Instant::now);
  }

  private Period period(Reading reading) {
    Instant now = now(reading);
    return new Period(
        since == null ? Double.NEGATIVE_INFINITY : Period.seconds(since.resolve(now)),
        until == null ? Double.POSITIVE_INFINITY : Period.seconds(until.resolve(now)));
  }

  private Path defaultPage(Reading reading) {
    String name =
        file != null ? InputFiles.stem(file) : reading.bed().replaceAll("[^\\p{L}\\p{N}-]", "_");
    return Path.of(name + "_report.html");
  }
}
