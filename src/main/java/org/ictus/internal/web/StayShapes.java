package org.ictus.internal.web;

import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.ictus.internal.bedside.Station;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.Period;
import org.ictus.internal.reading.Reading;
import org.ictus.internal.reading.view.Overview;
import org.ictus.internal.stay.Admission;
import org.ictus.internal.stay.Kept;
import org.ictus.internal.stay.Mark;
import org.ictus.internal.stay.Review;
import org.ictus.internal.stay.Stay;
import org.ictus.internal.trend.Measure;
import org.ictus.internal.trend.TrendEpoch;
import org.jspecify.annotations.Nullable;

/** A stay's parts, as the API shows them. */
final class StayShapes {
  private record Stretch(String fromAt, String toAt) {
    static Stretch of(Period period) {
      return new Stretch(at(period.from()), at(period.to()));
    }
  }

  /** A period, also in the signal time of one stream. */
  record Span(double fromS, double toS, String fromAt, String toAt) {
    static Span of(Period period, double zero) {
      return new Span(
          Numbers.rounded(period.from() - zero, 4),
          Numbers.rounded(period.to() - zero, 4),
          at(period.from()),
          at(period.to()));
    }
  }

  /** The detector's decisions, in the signal time of one stream. */
  record Scores(List<Double> timeS, List<Double> score, List<Double> threshold) {
    static Scores none() {
      return new Scores(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    }

    static Scores of(Kept kept, Period period, double zero) {
      Scores all = none();
      kept.scores(
          period,
          (time, score, threshold, windowSeconds) -> {
            all.timeS.add(Numbers.rounded(time - zero, 4));
            all.score.add(Numbers.rounded(score, 3));
            all.threshold.add(Numbers.rounded(threshold, 3));
          });
      return all;
    }
  }

  private record Hour(
      String fromAt, String toAt, double watchedS, double seizureS, double share, double burden) {}

  private StayShapes() {}

  static String at(double time) {
    return Period.instant(time).toString();
  }

  private static @Nullable String admittedAt(Admission admission) {
    Double admitted = admission.admitted();
    return admitted == null ? null : at(admitted);
  }

  /** What a page that only reads is told in place of a ward. */
  static Map<String, Object> reviewFrame(
      String run, String startedAt, List<Map<String, Object>> headings) {
    return Map.of(
        "review",
        true,
        "run",
        run,
        "started_at",
        startedAt,
        "zone",
        ZoneId.systemDefault().getId(),
        "open_alarms",
        List.of(),
        "beds",
        headings);
  }

  /** Whose stay it is, and how far it reaches. */
  static Map<String, Object> heading(Reading reading, String id) {
    Optional<Period> period = reading.span();
    var view = new LinkedHashMap<String, Object>();
    view.put("bed", reading.bed());
    view.put("id", id);
    view.put("stay_id", reading.admission().stayId());
    view.put("patient_id", reading.patientId());
    view.put("ended", reading.admission().ended() != null);
    view.put("from_at", period.map(all -> at(all.from())).orElse(null));
    view.put("to_at", period.map(all -> at(all.to())).orElse(null));
    return view;
  }

  static Map<String, Object> stay(Reading reading, String id) {
    Admission admission = reading.admission();
    OptionalDouble analysedTo = reading.analysedTo();
    Map<String, Object> view = heading(reading, id);
    view.put("admitted_at", admittedAt(admission));
    view.put("empty", admission.empty());
    view.put("sender", admission.origin().sender());
    view.put("doubt", admission.origin().doubt());
    view.put("clock_known", reading.clockKnown());
    view.put("time_zone", ZoneId.systemDefault().getId());
    view.put("analysed_to_at", analysedTo.isPresent() ? at(analysedTo.getAsDouble()) : null);
    view.put("labels_file", reading.labelsFile().map(Path::toString).orElse(null));
    view.put("warnings", reading.warnings());
    view.put("untested", reading.stay().untested());
    view.put("eeg", reading.kept().eegPeriods().stream().map(Stretch::of).toList());
    view.put(
        "marks",
        reading.marks().stream()
            .filter(mark -> mark.kind() != Mark.Kind.QUIET)
            .map(StayShapes::mark)
            .toList());
    return view;
  }

  /** What a bed says of its stay. */
  static Map<String, Object> ofBed(Station station) {
    Stay stay = station.stay();
    Admission admission = stay.admission();
    var view = new LinkedHashMap<String, Object>();
    view.put("stay_id", admission.stayId());
    view.put("patient_id", admission.patientId());
    view.put("admitted_at", admittedAt(admission));
    view.put(
        "since_at",
        admission.admitted() != null
            ? admittedAt(admission)
            : stay.kept().period().map(all -> at(all.from())).orElse(null));
    view.put("resumed", station.isResumed() && !admission.empty());
    view.put("kept_apart_from", admission.origin().before());
    view.put("doubt", admission.origin().doubt());
    return view;
  }

  static Map<String, Object> mark(Mark mark) {
    Review review = mark.review();
    Double end = mark.end();
    var view = new LinkedHashMap<String, Object>();
    view.put("id", mark.id());
    view.put("kind", mark.kind());
    view.put("onset_at", at(mark.onset()));
    view.put("end_at", end == null ? null : at(end));
    view.put("verdict", mark.verdict());
    view.put("note", review == null ? null : review.note());
    view.put("by", review == null ? mark.detail().by() : review.by());
    view.put("text", mark.detail().text());
    view.put("channels", mark.detail().channels());
    view.put("treatment", mark.detail().treatment());
    view.put("pattern", mark.pattern());
    view.put("found_pattern", mark.detail().pattern());
    view.put("side", mark.side());
    view.put("region", mark.detail().region());
    view.put("frequency_hz", mark.detail().frequencyHz());
    view.put("interrupted", mark.interrupted());
    view.put("duration_s", end == null ? Double.NaN : Numbers.millis(mark.seconds(end)));
    view.put("score", mark.detail().score());
    view.put("removable", mark.kind().removable());
    return view;
  }

  static Map<String, Object> trends(Overview overview, Optional<Period> kept) {
    List<Overview.Column> columns = overview.columns();
    var view = new LinkedHashMap<String, Object>();
    view.put("kept", kept.map(Stretch::of).orElse(null));
    view.put("from_at", at(overview.period().from()));
    view.put("to_at", at(overview.period().to()));
    view.put("step_s", overview.stepSeconds());
    view.put("score", row(columns, Overview.Column::score));
    view.put("threshold", row(columns, Overview.Column::threshold));
    view.put("watched", row(columns, Overview.Column::watched));
    for (Measure measure : Measure.values()) {
      view.put(
          measure.column(),
          row(
              columns,
              column -> column.trends() == null ? Double.NaN : column.trends().value(measure)));
    }
    view.put(
        "spectrogram",
        Map.of(
            "step_hz",
            TrendEpoch.BIN_HZ,
            "left_db",
            spectra(columns, TrendEpoch.Side.LEFT),
            "right_db",
            spectra(columns, TrendEpoch.Side.RIGHT)));
    view.put("unwatched", overview.unwatched().stream().map(Stretch::of).toList());
    view.put("burden", overview.burden().stream().map(StayShapes::hour).toList());
    return view;
  }

  private static Hour hour(Overview.Hour hour) {
    return new Hour(
        at(hour.period().from()),
        at(hour.period().to()),
        Numbers.rounded(hour.watchedSeconds(), 1),
        Numbers.rounded(hour.seizureSeconds(), 1),
        Numbers.rounded(hour.share(), 4),
        Numbers.rounded(hour.burden(), 4));
  }

  private static double[] row(
      List<Overview.Column> columns, ToDoubleFunction<Overview.Column> value) {
    return columns.stream().mapToDouble(value).map(each -> Numbers.rounded(each, 3)).toArray();
  }

  private static List<long @Nullable []> spectra(
      List<Overview.Column> columns, TrendEpoch.Side side) {
    var spectra = new ArrayList<long @Nullable []>();
    for (Overview.Column column : columns) {
      TrendEpoch trends = column.trends();
      double[] decibels = trends == null ? null : trends.spectrumDb(side);
      spectra.add(
          decibels == null || Double.isNaN(decibels[0])
              ? null
              : Arrays.stream(decibels).mapToLong(Math::round).toArray());
    }
    return spectra;
  }
}
