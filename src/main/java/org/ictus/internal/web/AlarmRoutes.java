package org.ictus.internal.web;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.ictus.internal.alarm.Alarm;
import org.ictus.internal.alarm.AlarmHub;
import org.ictus.internal.alarm.AlarmOrder;
import org.ictus.internal.alarm.News;
import org.ictus.internal.bedside.Station;
import org.ictus.internal.bedside.Stay;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Period;
import org.ictus.internal.reading.view.Traces;
import org.ictus.internal.reading.view.View;
import org.ictus.internal.stay.Mark;
import org.ictus.internal.stay.Review;

/** Listing, acknowledging and reviewing alarms. */
final class AlarmRoutes {
  private static final double LEAD_IN_SECONDS = 3;

  private final Ward ward;
  private final AlarmHub hub;

  private final Allowance allowance;

  AlarmRoutes(Ward ward, AlarmHub hub, Allowance allowance) {
    this.allowance = allowance;
    this.ward = ward;
    this.hub = hub;
  }

  void addTo(RoutesConfig routes) {
    routes.get("/api/alarms", this::list, Rule.VIEWER);
    routes.get(
        "/api/alarms/{id}", request -> Requests.answer(request, alarm(request)), Rule.VIEWER);
    routes.get("/api/alarms/{id}/eeg", this::eeg, Rule.VIEWER);
    routes.post("/api/alarms/{id}/acknowledge", this::acknowledge, Rule.RESPONDER);
    routes.post("/api/alarms/{id}/review", this::review, Rule.RESPONDER);
    new MarkRoutes(request -> ward.station(request).stay(), this::shown).addTo(routes);
  }

  private void list(Context request) {
    String bed = request.queryParam("bed");
    List<Alarm> all =
        Boolean.parseBoolean(request.queryParam("possible"))
            ? hub.alarmsAndPossible()
            : hub.alarms();
    var listed = new ArrayList<Alarm>();
    AlarmOrder.forEach(
        all.stream().filter(alarm -> bed == null || alarm.bed().equals(bed)).toList()::forEach,
        listed::add);
    Requests.answer(request, listed);
  }

  private Alarm alarm(Context request) {
    return hub.alarm(request.pathParam("id"))
        .orElseThrow(() -> new Refusal(404, "There is no such alarm. /api/alarms lists them."));
  }

  private void acknowledge(Context request) {
    hub.acknowledge(alarm(request).alarmId(), Requests.actor(request));
    hub.awaitJournal();
    Requests.answer(request, alarm(request));
  }

  private Optional<Stay> stayOf(Alarm alarm) {
    return ward.find(alarm.bed())
        .map(Station::stay)
        .filter(stay -> stay.mark(alarm.alarmId()).isPresent());
  }

  private void eeg(Context request) {
    Alarm alarm = alarm(request);
    var notKept = new Refusal(404, "The EEG of this alarm is not kept.");
    Stay stay = stayOf(alarm).orElseThrow(() -> notKept);
    Mark mark = stay.mark(alarm.alarmId()).orElseThrow(() -> notKept);
    Period clip = stay.clipOf(mark).orElseThrow(() -> notKept);
    Period wanted = ReadingRoutes.wanted(request, mark.zero(), mark.onset() - LEAD_IN_SECONDS);
    View view = ReadingRoutes.view(request);
    RawEeg.guard(request, stay, view, wanted);
    allowance.answer(
        request,
        ReadingRoutes.values(stay, wanted),
        () -> {
          var answer = new LinkedHashMap<String, Object>();
          answer.put("kept", StayShapes.Span.of(clip, mark.zero()));
          answer.put("event", StayShapes.Span.of(mark.period(stay.now()), mark.zero()));
          answer.put("traces", Traces.of(stay, wanted, view, clip).orElse(null));
          answer.put(
              "scores", StayShapes.Scores.of(stay.kept(), clip.widened(0, 1e-3), mark.zero()));
          return answer;
        });
  }

  private void review(Context request) {
    Alarm alarm = alarm(request);
    if (alarm.kind().equals(Alarm.TECHNICAL)) {
      throw new BadInputException("Only a seizure alarm can be reviewed.");
    }
    Optional<Stay> stay = stayOf(alarm);
    if (stay.isPresent()) {
      MarkRoutes.review(request, stay.get(), stay.get().mark(alarm.alarmId()).orElseThrow());
    } else {
      var review =
          new Review(
              Objects.toString(MarkRoutes.Edges.of(request).verdict()), null, null, null, null);
      hub.announcer(alarm)
          .by(Requests.actor(request))
          .publish(new News.Reviewed(alarm.alarmId(), review.verdict(), null, null, null, null));
      hub.acknowledge(alarm.alarmId(), Requests.actor(request));
      hub.awaitJournal();
    }
    Requests.answer(request, alarm(request));
  }

  /** A seizure that a person has marked, as an alarm if it is still among the recent ones. */
  private Object shown(Mark missed) {
    return hub.alarm(missed.id())
        .<Object>map(alarm -> alarm)
        .orElseGet(() -> StayShapes.mark(missed));
  }
}
