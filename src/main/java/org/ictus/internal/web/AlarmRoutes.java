package org.ictus.internal.web;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.util.List;
import org.ictus.internal.alarm.Alarm;
import org.ictus.internal.alarm.AlarmHub;

/** Listing and acknowledging alarms. */
final class AlarmRoutes {
  private final Ward ward;
  private final AlarmHub hub;

  AlarmRoutes(Ward ward, AlarmHub hub) {
    this.ward = ward;
    this.hub = hub;
  }

  void addTo(RoutesConfig routes) {
    routes.get("/api/alarms", this::list, Rule.VIEWER);
    routes.get(
        "/api/alarms/{id}",
        request -> Requests.answer(request, ward.inFull(alarm(request))),
        Rule.VIEWER);
    routes.post("/api/alarms/{id}/acknowledge", this::acknowledge, Rule.RESPONDER);
  }

  private void list(Context request) {
    String bed = request.queryParam("bed");
    List<Alarm> all =
        Boolean.parseBoolean(request.queryParam("possible"))
            ? hub.alarmsAndPossible()
            : hub.alarms();
    Requests.answer(
        request,
        all.stream()
            .filter(alarm -> bed == null || alarm.bed().equals(bed))
            .map(ward::inFull)
            .toList());
  }

  private Alarm alarm(Context request) {
    return hub.alarm(request.pathParam("id"))
        .orElseThrow(() -> new Refusal(404, "There is no such alarm. /api/alarms lists them."));
  }

  private void acknowledge(Context request) {
    Alarm alarm = alarm(request);
    Alarm seen = hub.acknowledge(alarm.alarmId(), Requests.actor(request)).orElse(alarm);
    hub.requireStored();
    Requests.answer(request, ward.inFull(seen));
  }
}
