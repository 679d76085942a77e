package org.ictus.internal.web;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.WallClock;
import org.ictus.internal.reading.Reading;
import org.ictus.internal.stay.Mark;
import org.ictus.internal.stay.StayFolder;

/** All that {@code review} serves: files or past stays, with no bed and no alarm. */
final class ReviewRoutes {
  private final Map<String, Reading> byId = new LinkedHashMap<>();
  private final String run = Event.newId();
  private final String startedAt = WallClock.SYSTEM.now().toString();

  /** Of a bed's stays, the last given goes by the bed's name, and the others add their own. */
  ReviewRoutes(List<? extends Reading> readings) {
    for (int i = readings.size() - 1; i >= 0; i--) {
      Reading reading = readings.get(i);
      String id = StayFolder.bedId(reading.bed());
      byId.put(
          byId.containsKey(id) ? StayFolder.bedId(id + "-" + reading.admission().stayId()) : id,
          reading);
    }
  }

  void addTo(RoutesConfig routes) {
    routes.get("/page/ward", this::frame, Rule.VIEWER);
    routes.get("/api/beds", request -> Requests.answer(request, headings()), Rule.VIEWER);
    routes.get("/api/beds/{bed}", this::heading, Rule.VIEWER);
    routes.get("/api/alarms", this::alarms, Rule.VIEWER);
    routes.get(
        "/api/alarms/{id}",
        request -> Requests.answer(request, alarm(owner(request), mark(request))),
        Rule.VIEWER);
    routes.post("/api/alarms/{id}/review", this::review, Rule.RESPONDER);
    routes.get(
        "/healthz",
        request -> Requests.answer(request, Map.of("blind_beds", List.of())),
        Rule.VIEWER);
    new ReadingRoutes(this::reading, new Allowance()).addTo(routes);
    new MarkRoutes(this::reading, mark -> alarm(owner(mark.id()), mark)).addTo(routes);
  }

  private Reading reading(Context request) {
    Reading reading = byId.get(request.pathParam("bed"));
    return Optional.ofNullable(
            reading != null ? reading : byId.get(StayFolder.bedId(request.pathParam("bed"))))
        .orElseThrow(() -> new Refusal(404, "There is no such bed. /api/beds lists them."));
  }

  private List<Map<String, Object>> headings() {
    return byId.entrySet().stream()
        .sorted(Comparator.comparing(entry -> entry.getValue().bed()))
        .map(entry -> StayShapes.heading(entry.getValue(), entry.getKey()))
        .toList();
  }

  private void heading(Context request) {
    Requests.answer(request, StayShapes.heading(reading(request), request.pathParam("bed")));
  }

  private void frame(Context request) {
    Requests.answer(
        request,
        Map.of(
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
            headings()));
  }

  private void alarms(Context request) {
    String bed = request.queryParam("bed");
    boolean possibleToo = "true".equals(request.queryParam("possible"));
    Requests.answer(
        request,
        byId.values().stream()
            .filter(reading -> bed == null || reading.bed().equals(bed))
            .flatMap(
                reading ->
                    reading.marks().stream()
                        .filter(
                            mark ->
                                mark.kind().takesVerdict()
                                    && (possibleToo || mark.kind() != Mark.Kind.POSSIBLE))
                        .map(mark -> alarm(reading, mark)))
            .toList());
  }

  private void review(Context request) {
    Reading reading = owner(request);
    Requests.answer(request, alarm(reading, MarkRoutes.review(request, reading, mark(request))));
  }

  private Reading owner(Context request) {
    return owner(request.pathParam("id"));
  }

  private Reading owner(String markId) {
    return byId.values().stream()
        .filter(reading -> reading.mark(markId).isPresent())
        .findAny()
        .orElseThrow(() -> new Refusal(404, "There is no such alarm. /api/alarms lists them."));
  }

  private Mark mark(Context request) {
    return owner(request).mark(request.pathParam("id")).orElseThrow();
  }

  /** A mark with the fields by which a monitor's alarm is read. */
  private static Map<String, Object> alarm(Reading reading, Mark mark) {
    Map<String, Object> view = StayShapes.mark(mark);
    view.put("alarm_id", mark.id());
    view.put("bed", reading.bed());
    view.put("onset_s", Numbers.millis(mark.onset() - mark.zero()));
    view.put("duration_s", Numbers.millis(mark.period(reading.now()).seconds()));
    view.put("active", false);
    view.put("ringing", false);
    return view;
  }
}
