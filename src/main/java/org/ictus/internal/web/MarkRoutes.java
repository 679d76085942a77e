package org.ictus.internal.web;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.ictus.internal.alarm.News;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.LocalTimes;
import org.ictus.internal.common.Period;
import org.ictus.internal.reading.Edits;
import org.ictus.internal.reading.Reading;
import org.ictus.internal.stay.Mark;
import org.ictus.internal.stay.Timeline;
import org.jspecify.annotations.Nullable;

/** What people say of a stay or a file: verdicts, missed seizures and notes. */
final class MarkRoutes {
  /** A time is given by the clock or in signal time. */
  record Edges(
      @Nullable String verdict,
      @Nullable String onsetAt,
      @Nullable String endAt,
      @Nullable Double onsetS,
      @Nullable Double endS) {
    static Edges of(Context request) {
      return Requests.body(request, Edges.class, "{\"verdict\": \"seizure\"}");
    }

    @Nullable Double onset(double zero) {
      return time("onset_at", onsetAt, onsetS, zero);
    }

    @Nullable Double end(double zero) {
      return time("end_at", endAt, endS, zero);
    }

    private static @Nullable Double time(
        String name, @Nullable String at, @Nullable Double seconds, double zero) {
      if (at != null) {
        return ReadingRoutes.time(name, at);
      }
      return seconds == null ? null : Double.valueOf(zero + seconds);
    }
  }

  private record NoteBody(@Nullable String at, @Nullable String endAt, @Nullable String text) {}

  private static final String MISSED_EXAMPLE =
      "{\"onset_at\": \"2026-03-01T03:10:00Z\", \"end_at\": \"2026-03-01T03:11:30Z\"}, or with onset_s and end_s";

  private final Function<Context, Reading> readings;
  private final Function<Mark, Object> missedShape;

  /** {@code missedShape} makes the answer for a seizure that has just been marked. */
  MarkRoutes(Function<Context, Reading> readings, Function<Mark, Object> missedShape) {
    this.readings = readings;
    this.missedShape = missedShape;
  }

  void addTo(RoutesConfig routes) {
    routes.post("/api/beds/{bed}/marks/{id}/review", this::review, Rule.RESPONDER);
    routes.post("/api/beds/{bed}/marks/{id}/remove", this::remove, Rule.RESPONDER);
    routes.post("/api/beds/{bed}/missed-seizure", this::missed, Rule.RESPONDER);
    routes.post("/api/beds/{bed}/notes", this::note, Rule.RESPONDER);
  }

  private static Mark mark(Context request, Reading reading) {
    return reading
        .mark(request.pathParam("id"))
        .orElseThrow(() -> new Refusal(404, "There is no such mark. The stay lists them."));
  }

  private void review(Context request) {
    Reading reading = readings.apply(request);
    Requests.answer(request, StayShapes.mark(review(request, reading, mark(request, reading))));
  }

  static Mark review(Context request, Reading reading, Mark mark) {
    Edges body = Edges.of(request);
    return Edits.review(
        reading,
        mark,
        Objects.toString(body.verdict()),
        body.onset(mark.zero()),
        body.end(mark.zero()),
        Requests.actor(request));
  }

  private void remove(Context request) {
    Reading reading = readings.apply(request);
    Mark mark = mark(request, reading);
    Edits.remove(reading, mark, Requests.actor(request));
    if (mark.kind() == Mark.Kind.NOTE) {
      Audit.add(
          request,
          reading.bed(),
          new News.Action(
              "removed the note at " + LocalTimes.inFull(Period.instant(mark.onset()))));
    }
    Requests.answer(request, Map.of("removed", mark.id()));
  }

  private void missed(Context request) {
    Reading reading = readings.apply(request);
    Edges body = Requests.body(request, Edges.class, MISSED_EXAMPLE);
    double zero =
        reading
            .streamAt(Objects.requireNonNullElse(body.onsetS(), 0.0))
            .map(Timeline::zero)
            .orElse(0.0);
    Double onset = body.onset(zero);
    Double end = body.end(zero);
    if (onset == null || end == null) {
      throw new BadInputException("The body must be JSON such as " + MISSED_EXAMPLE + ".");
    }
    Requests.answer(
        request,
        missedShape.apply(Edits.missed(reading, new Period(onset, end), Requests.actor(request))));
  }

  private void note(Context request) {
    Reading reading = readings.apply(request);
    NoteBody body =
        Requests.body(
            request,
            NoteBody.class,
            "{\"at\": \"2026-03-01T03:10:00Z\", \"text\": \"Turned over\"}");
    double at =
        body.at() == null
            ? reading.span().map(Period::to).orElse(Double.NaN)
            : ReadingRoutes.time("at", body.at());
    var period =
        new Period(at, body.endAt() == null ? at : ReadingRoutes.time("end_at", body.endAt()));
    Mark note = Edits.note(reading, period, body.text(), Requests.actor(request));
    Audit.add(
        request,
        reading.bed(),
        new News.Action("wrote a note at " + LocalTimes.inFull(period.fromAt())));
    Requests.answer(request, StayShapes.mark(note));
  }
}
