package org.ictus.internal.web;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.format.DateTimeParseException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import org.ictus.internal.alarm.News;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.LocalTimes;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.Period;
import org.ictus.internal.common.TemporaryFolder;
import org.ictus.internal.reading.Reading;
import org.ictus.internal.reading.SpanExport;
import org.ictus.internal.reading.view.Comparison;
import org.ictus.internal.reading.view.CountedDischarges;
import org.ictus.internal.reading.view.Digest;
import org.ictus.internal.reading.view.DigestShape;
import org.ictus.internal.reading.view.Montage;
import org.ictus.internal.reading.view.Overview;
import org.ictus.internal.reading.view.Traces;
import org.ictus.internal.reading.view.View;
import org.ictus.internal.report.Page;
import org.ictus.internal.report.shift.Shift;
import org.ictus.internal.report.shift.ShiftReport;
import org.ictus.internal.stay.Admission;
import org.ictus.internal.stay.Eeg;
import org.ictus.internal.trend.TrendEpoch;
import org.ictus.internal.trend.TrendStream;

/**
 * Reading a stay or a file: its marks, EEG and trends. A running bed and {@code review} serve these
 * alike.
 */
final class ReadingRoutes {
  private static final double DEFAULT_SECONDS = 10;
  private static final double DEFAULT_TREND_SECONDS = 86_400;
  private static final int DEFAULT_COLUMNS = 720;
  private static final int MOST_COLUMNS = 2_000;
  private static final int VALUES_PER_MARK = 20;

  /** Each takes about a megabyte of the monitor's heap until the report has been read. */
  private static final int MOST_SEIZURES_DRAWN = 10;

  /** How far on each side of the EEG its scores reach. */
  private static final double SCORES_SECONDS = 150;

  private static final List<String> VIEW_PARAMETERS =
      List.of("montage", "high_pass_hz", "low_pass_hz", "notch_hz");

  private final Function<Context, Reading> readings;
  private final Allowance allowance;

  /** Exports and reports are large, so only one is made at a time. */
  private final Semaphore exporting = new Semaphore(1);

  ReadingRoutes(Function<Context, Reading> readings, Allowance allowance) {
    this.readings = readings;
    this.allowance = allowance;
  }

  void addTo(RoutesConfig routes) {
    routes.get("/api/beds/{bed}/stay", this::stay, Rule.VIEWER);
    routes.get("/api/beds/{bed}/eeg", this::eeg, Rule.VIEWER);
    routes.get("/api/beds/{bed}/trends", this::trends, Rule.VIEWER);
    routes.get("/api/beds/{bed}/discharges", this::discharges, Rule.VIEWER);
    routes.get("/api/beds/{bed}/summary", this::summary, Rule.VIEWER);
    routes.get("/api/beds/{bed}/compare", this::compare, Rule.VIEWER);
    routes.get("/api/beds/{bed}/export", this::export, Rule.RESPONDER);
    routes.get("/api/beds/{bed}/report", this::report, Rule.VIEWER);
  }

  private void stay(Context request) {
    Reading reading = readings.apply(request);
    String idOrName = request.pathParam("bed");
    String id = idOrName.equals(reading.bed()) ? Admission.bedId(idOrName) : idOrName;
    allowance.answer(
        request,
        (long) VALUES_PER_MARK * reading.marks().size(),
        () -> StayShapes.stay(reading, id));
  }

  private void eeg(Context request) {
    Reading reading = readings.apply(request);
    Period kept =
        reading.kept().eegPeriods().stream()
            .reduce(Period::hull)
            .orElseThrow(() -> new Refusal(404, "No EEG has come yet."));
    Period wanted = wanted(request, kept.to() - DEFAULT_SECONDS);
    View view = view(request);
    RawEeg.guard(request, reading, view, wanted);
    allowance.answer(
        request,
        values(reading, wanted),
        () -> {
          Optional<Traces> traces = Traces.of(reading, wanted, view);
          double zero = traces.map(Traces::zero).orElseGet(() -> reading.zeroAt(wanted.from()));
          var answer = new LinkedHashMap<String, Object>();
          answer.put("kept", StayShapes.Span.of(kept, zero));
          answer.put("traces", traces.orElse(null));
          answer.put(
              "scores",
              StayShapes.Scores.of(
                  reading.kept(), wanted.widened(SCORES_SECONDS, SCORES_SECONDS), zero));
          return answer;
        });
  }

  private void discharges(Context request) {
    Reading reading = readings.apply(request);
    Period wanted = wanted(request, span(request, reading.kept().period()).to() - DEFAULT_SECONDS);
    allowance.answer(
        request,
        values(reading, wanted),
        () ->
            Map.of(
                "at", CountedDischarges.in(reading, wanted).stream().map(StayShapes::at).toList()));
  }

  private void summary(Context request) {
    Reading reading = readings.apply(request);
    Period period = span(request, reading.span());
    // The answer is small, but every epoch is held while it is made.
    long epochs =
        (long)
            (Math.max(0, Math.min(Overview.LONGEST_SECONDS, period.seconds()))
                / TrendStream.EPOCH_SECONDS);
    allowance.answer(
        request, epochs, () -> DigestShape.of(Digest.of(reading, period), reading.clockKnown()));
  }

  private void compare(Context request) {
    Reading reading = readings.apply(request);
    double at = time("at", Objects.requireNonNullElse(request.queryParam("at"), ""));
    Period stay = reading.span().orElseThrow(() -> new Refusal(404, "No EEG has come yet."));
    Comparison comparison =
        Comparison.ofTreatment(reading, at, stay)
            .orElseThrow(
                () ->
                    new BadInputException(
                        "There is too little time on one side of that moment to compare."));
    Requests.answer(request, DigestShape.Pair.of(comparison, reading));
  }

  /** The most numbers that a period's EEG can take. */
  private static long values(Reading reading, Period period) {
    double perSecond =
        reading.kept().streams().stream()
            .mapToDouble(stream -> stream.layout().rateHz() * stream.layout().channelCount())
            .max()
            .orElse(0);
    return (long) Math.min(Eeg.MOST_VALUES, perSecond * period.seconds());
  }

  /** The EEG that {@code from} and {@code to} ask for. */
  private static Period wanted(Context request, double defaultFrom) {
    if (request.queryParam("from_s") != null || request.queryParam("to_s") != null) {
      // Or a script would get the newest EEG, and take it for what it asked for.
      throw new BadInputException("Name the time with from and to, in ISO-8601.");
    }
    double to = time(request, "to", Double.NaN);
    double from = time(request, "from", Double.NaN);
    from = Double.isNaN(from) ? Double.isNaN(to) ? defaultFrom : to - DEFAULT_SECONDS : from;
    var period = new Period(from, Double.isNaN(to) ? from + DEFAULT_SECONDS : to);
    if (period.seconds() <= 0 || period.seconds() > Traces.LONGEST_SECONDS + 1e-3) {
      throw new BadInputException("to must lie after from, by 60 s at most.");
    }
    return period;
  }

  private static double time(Context request, String name, double absent) {
    String text = request.queryParam(name);
    return text == null ? absent : time(name, text);
  }

  static double time(String name, String text) {
    try {
      return Period.seconds(LocalTimes.parse(text));
    } catch (DateTimeParseException e) {
      throw new BadInputException(
          name + " must be an ISO-8601 time, such as 2026-03-01T03:10:00Z.", e);
    }
  }

  static View view(Context request) {
    if ("true".equals(request.queryParam("raw"))) {
      return new View(Montage.RECORDED, 0, 0, 0);
    }
    if (VIEW_PARAMETERS.stream().allMatch(name -> request.queryParam(name) == null)) {
      return View.BEDSIDE;
    }
    String montage =
        Objects.requireNonNullElse(request.queryParam("montage"), Montage.RECORDED.id());
    return new View(
        Requests.choice(Montage.class, "montage", montage),
        Requests.number(request, "high_pass_hz", View.HIGH_PASS_HZ),
        Requests.number(request, "low_pass_hz", View.LOW_PASS_HZ),
        Requests.number(request, "notch_hz", 0));
  }

  private void trends(Context request) {
    Reading reading = readings.apply(request);
    Optional<Period> kept = reading.span();
    Period period = span(request, kept);
    double columns = Requests.number(request, "columns", DEFAULT_COLUMNS);
    if (columns < 1 || columns > MOST_COLUMNS || columns != Math.rint(columns)) {
      throw new BadInputException("columns must be a whole number from 1 to " + MOST_COLUMNS + ".");
    }
    allowance.answer(
        request,
        (long) (columns * TrendEpoch.VALUES),
        () -> StayShapes.trends(Overview.of(reading, period, (int) columns), kept));
  }

  /** What {@code from} and {@code to} ask for: by default the stay, or its last day. */
  private static Period span(Context request, Optional<Period> kept) {
    Period all = kept.orElse(new Period(Double.NaN, Double.NaN));
    double to = time(request, "to", all.to());
    double from = time(request, "from", Math.max(all.from(), to - DEFAULT_TREND_SECONDS));
    if (Double.isNaN(to - from)) {
      throw new Refusal(404, "No EEG has come yet.");
    }
    return new Period(from, to);
  }

  private void report(Context request) throws IOException {
    Reading reading = readings.apply(request);
    Period period = span(request, reading.span());
    String format = Objects.requireNonNullElse(request.queryParam("format"), "html");
    if (!format.equals("html") && !format.equals("text")) {
      throw new BadInputException("format must be html or text.");
    }
    takeTurn();
    try {
      var report = new ShiftReport(Shift.of(reading, period));
      Audit.add(
          request,
          reading,
          new News.Exported("a report from " + LocalTimes.inFull(period.fromAt())));
      if (format.equals("text")) {
        request
            .contentType("text/plain; charset=utf-8")
            .result(report.summary().getBytes(StandardCharsets.UTF_8));
        return;
      }
      Page page = report.page(List.of(), MOST_SEIZURES_DRAWN);
      request
          .contentType("text/html; charset=utf-8")
          .header(
              "Content-Security-Policy",
              "default-src 'none'; style-src 'unsafe-inline'; img-src data:; frame-ancestors 'none'");
      page.writeTo(request.res().getOutputStream());
    } finally {
      exporting.release();
    }
  }

  private void takeTurn() {
    if (!exporting.tryAcquire()) {
      throw new Refusal(
          503, "Another export or report is being made. Try again when it has ended.");
    }
  }

  private void export(Context request) throws IOException {
    Reading reading = readings.apply(request);
    Period period = span(request, reading.kept().period());
    String format = Objects.requireNonNullElse(request.queryParam("format"), "edf");
    if (!format.equals("edf") && !format.equals("bdf")) {
      throw new BadInputException("format must be edf or bdf.");
    }
    takeTurn();
    try (var scratch = new TemporaryFolder()) {
      Path file = scratch.path().resolve("span");
      SpanExport.write(reading, period, format.equals("bdf"), file);
      Audit.add(
          request,
          reading,
          new News.Exported(
              "%s s of EEG from %s"
                  .formatted(
                      Numbers.fixed(period.seconds(), 0), LocalTimes.inFull(period.fromAt()))));
      String name =
          Admission.bedId(reading.bed().replaceFirst("\\.\\w+$", ""))
              + "_"
              + LocalTimes.inFull(period.fromAt()).substring(0, 19).replaceAll("[-:]", "");
      request
          .contentType("application/octet-stream")
          .header("Content-Disposition", "attachment; filename=\"%s.%s\"".formatted(name, format))
          .header("Content-Length", Long.toString(Files.size(file)));
      Files.copy(file, request.res().getOutputStream());
    } finally {
      exporting.release();
    }
  }
}
