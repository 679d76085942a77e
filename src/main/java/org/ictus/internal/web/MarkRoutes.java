package org.ictus.internal.web;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.ictus.internal.alarm.Actor;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Period;
import org.ictus.internal.reading.Edits;
import org.ictus.internal.reading.Reading;
import org.ictus.internal.stay.Mark;
import org.ictus.internal.stay.Review;
import org.jspecify.annotations.Nullable;

/** What people say of a stay or a file: verdicts, missed seizures and notes. */
final class MarkRoutes {
  private record Edges(
      @Nullable String verdict,
      @Nullable String onsetAt,
      @Nullable String endAt,
      @Nullable String side) {}

  private record Span(@Nullable String from, @Nullable String to) {}

  private record NoteBody(
      @Nullable String at,
      @Nullable String endAt,
      @Nullable String text,
      @Nullable Boolean treatment) {}

  private static final String MISSED_EXAMPLE =
      "{\"onset_at\": \"2026-03-01T03:10:00Z\", \"end_at\": \"2026-03-01T03:11:30Z\"}";

  private final Function<Context, Reading> readings;

  MarkRoutes(Function<Context, Reading> readings) {
    this.readings = readings;
  }

  void addTo(RoutesConfig routes) {
    edit(routes, "marks/{id}/review", MarkRoutes::review);
    edit(routes, "marks/{id}/remove", MarkRoutes::remove);
    edit(routes, "missed-seizure", MarkRoutes::missed);
    edit(routes, "passed", MarkRoutes::pass);
    edit(routes, "notes", MarkRoutes::note);
  }

  private void edit(RoutesConfig routes, String path, BiFunction<Context, Reading, Object> edit) {
    routes.post(
        "/api/beds/{bed}/" + path,
        request -> {
          Reading reading = readings.apply(request);
          Object answer = edit.apply(request, reading);
          reading.requireStored();
          Requests.answer(request, answer);
        },
        Rule.RESPONDER);
  }

  private static Mark mark(Context request, Reading reading) {
    return reading
        .mark(request.pathParam("id"))
        .orElseThrow(() -> new Refusal(404, "There is no such mark. The stay lists them."));
  }

  private static @Nullable Double time(String name, @Nullable String at) {
    return at == null ? null : Double.valueOf(ReadingRoutes.time(name, at));
  }

  private static Object review(Context request, Reading reading) {
    Mark mark = mark(request, reading);
    Edges body =
        Requests.body(
            request, Edges.class, "{\"verdict\": \"seizure\"}, and perhaps onset_at and end_at");
    if (mark.kind() == Mark.Kind.PATTERN) {
      Actor actor = Requests.actor(request);
      var said =
          new Review(
              Objects.toString(body.verdict()),
              time("onset_at", body.onsetAt()),
              time("end_at", body.endAt()),
              actor.by(),
              actor.note(),
              body.side());
      return StayShapes.mark(Edits.correct(reading, mark, said, actor));
    }
    return StayShapes.mark(
        Edits.review(
            reading,
            mark,
            Objects.toString(body.verdict()),
            time("onset_at", body.onsetAt()),
            time("end_at", body.endAt()),
            Requests.actor(request)));
  }

  private static Object remove(Context request, Reading reading) {
    Mark mark = mark(request, reading);
    Edits.remove(reading, mark, Requests.actor(request));
    return Map.of("removed", mark.id());
  }

  private static Object missed(Context request, Reading reading) {
    Edges body = Requests.body(request, Edges.class, MISSED_EXAMPLE);
    Double onset = time("onset_at", body.onsetAt());
    Double end = time("end_at", body.endAt());
    if (onset == null || end == null) {
      throw new BadInputException("The body must be JSON such as " + MISSED_EXAMPLE + ".");
    }
    return StayShapes.mark(Edits.missed(reading, new Period(onset, end), Requests.actor(request)));
  }

  private static Object pass(Context request, Reading reading) {
    String example = "{\"from\": \"2026-03-01T03:10:00Z\", \"to\": \"2026-03-01T03:40:00Z\"}";
    Span body = Requests.body(request, Span.class, example);
    Double from = time("from", body.from());
    Double to = time("to", body.to());
    if (from == null || to == null) {
      throw new BadInputException("The body must be JSON such as " + example + ".");
    }
    return StayShapes.mark(Edits.pass(reading, new Period(from, to), Requests.actor(request)));
  }

  private static Object note(Context request, Reading reading) {
    NoteBody body =
        Requests.body(
            request,
            NoteBody.class,
            "{\"at\": \"2026-03-01T03:10:00Z\", \"text\": \"Turned over\"}");
    double at =
        Optional.ofNullable(time("at", body.at()))
            .or(() -> reading.span().map(Period::to))
            .orElse(Double.NaN);
    var period = new Period(at, Objects.requireNonNullElse(time("end_at", body.endAt()), at));
    return StayShapes.mark(
        Edits.note(
            reading,
            period,
            body.text(),
            Objects.requireNonNullElse(body.treatment(), false),
            Requests.actor(request)));
  }
}
