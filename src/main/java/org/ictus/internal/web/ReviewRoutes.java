package org.ictus.internal.web;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.common.WallClock;
import org.ictus.internal.reading.Reading;
import org.ictus.internal.reading.Shelf;
import org.ictus.internal.stay.Admission;
import org.jspecify.annotations.Nullable;

/** All that {@code review} serves: a file or a folder's stays, with no bed and no alarm. */
final class ReviewRoutes {
  private final Map<String, Reading> byId = new LinkedHashMap<>();
  private final Optional<Shelf> shelf;
  private final String run = Event.newId();
  private final String startedAt = WallClock.SYSTEM.now().toString();

  /** Of a bed's stays, the last given goes by the bed's name, and the others add their own. */
  ReviewRoutes(List<? extends Reading> readings, @Nullable Path stateFolder) {
    shelf = Optional.ofNullable(stateFolder).map(Shelf::new);
    for (int i = readings.size() - 1; i >= 0; i--) {
      Reading reading = readings.get(i);
      String id = Admission.bedId(reading.bed());
      byId.put(
          byId.containsKey(id) ? Admission.bedId(id + "-" + reading.stay().id()) : id, reading);
    }
  }

  void addTo(RoutesConfig routes) {
    routes.get(
        "/page/ward",
        request -> Requests.answer(request, StayShapes.reviewFrame(run, startedAt, headings())),
        Rule.VIEWER);
    routes.get("/api/beds", request -> Requests.answer(request, headings()), Rule.VIEWER);
    routes.get(
        "/api/beds/{bed}",
        request ->
            Requests.answer(
                request, StayShapes.heading(reading(request), request.pathParam("bed"))),
        Rule.VIEWER);
    routes.get(
        "/healthz",
        request -> Requests.answer(request, Map.of("blind_beds", List.of())),
        Rule.VIEWER);
    new ReadingRoutes(this::reading, new Allowance()).addTo(routes);
    new MarkRoutes(this::reading).addTo(routes);
  }

  private Reading reading(Context request) {
    String name = request.pathParam("bed");
    Reading opened =
        Optional.ofNullable(byId.getOrDefault(name, byId.get(Admission.bedId(name))))
            .or(
                () ->
                    byId.values().stream().filter(each -> each.stay().id().equals(name)).findAny())
            .orElseThrow(() -> new Refusal(404, "There is no such bed. /api/beds lists them."));
    String stayId = opened.stay().id();
    return shelf
        .map(
            stays ->
                request.method().equals(HandlerType.GET)
                    ? stays.recent(stayId)
                    : stays.openToChange(stayId))
        .orElse(opened);
  }

  private List<Map<String, Object>> headings() {
    return byId.entrySet().stream()
        .sorted(Comparator.comparing(entry -> entry.getValue().bed()))
        .map(entry -> StayShapes.heading(entry.getValue(), entry.getKey()))
        .toList();
  }
}
