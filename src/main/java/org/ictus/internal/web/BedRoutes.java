package org.ictus.internal.web;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.ictus.internal.alarm.AlarmHub;
import org.ictus.internal.bedside.PersonalModels;
import org.ictus.internal.bedside.Station;
import org.ictus.internal.delivery.Receivers;
import org.ictus.internal.detect.Sensitivity;
import org.jspecify.annotations.Nullable;

/** What can be asked of one bed, and done to it. */
final class BedRoutes {
  private record ControlsBody(
      @Nullable String sensitivity,
      @Nullable List<String> leaveOut,
      @Nullable List<String> putBack) {}

  private record AdmitBody(@Nullable String patientId) {}

  private record StandbyBody(double durationS) {}

  private record ModelBody(@Nullable String use) {}

  private final Ward ward;
  private final AlarmHub hub;
  private final Receivers outlets;

  private final Allowance allowance;

  BedRoutes(Ward ward, AlarmHub hub, Receivers outlets, Allowance allowance) {
    this.outlets = outlets;
    this.allowance = allowance;
    this.ward = ward;
    this.hub = hub;
  }

  void addTo(RoutesConfig routes) {
    routes.get(
        "/api/beds",
        request -> Requests.answer(request, ward.beds(/* inFull= */ true)),
        Rule.VIEWER);
    routes.get(
        "/api/beds/{bed}",
        request -> Requests.answer(request, ward.bed(ward.station(request))),
        Rule.VIEWER);
    routes.get(
        "/api/stays",
        request -> Requests.answer(request, ward.stays(request.queryParam("bed"))),
        Rule.VIEWER);
    new ReadingRoutes(ward::reading, allowance).addTo(routes);
    new MarkRoutes(ward::reading).addTo(routes);
    new FittingRoutes(request -> ward.station(request).stay().kept(), allowance).addTo(routes);
    action(routes, "controls", Rule.RESPONDER, BedRoutes::controls);
    action(routes, "accept-sender", Rule.RESPONDER, BedRoutes::acceptSender);
    action(routes, "standby", Rule.RESPONDER, BedRoutes::standby);
    action(routes, "admit", Rule.ADMIN, BedRoutes::admit);
    action(
        routes,
        "discharge",
        Rule.ADMIN,
        (request, station) -> station.discharge(Requests.actor(request)));
    action(
        routes,
        "learn",
        Rule.RESPONDER,
        (request, station) -> station.learn(Requests.actor(request)));
    action(routes, "model", Rule.ADMIN, BedRoutes::model);
    routes.get("/page/ward", this::wardFrame, Rule.VIEWER);
    routes.get("/page/beds/{bed}", this::bedFrame, Rule.VIEWER);
  }

  private void action(
      RoutesConfig routes, String name, Rule rule, BiConsumer<Context, Station> action) {
    routes.post(
        "/api/beds/{bed}/" + name,
        request -> {
          Station station = ward.station(request);
          action.accept(request, station);
          Requests.answer(request, ward.bed(station));
        },
        rule);
  }

  private void wardFrame(Context request) {
    String past = request.queryParam("past");
    if (past != null) {
      Requests.answer(request, ward.pastFrame(past));
      return;
    }
    Map<String, Object> frame = overview(request);
    frame.put("beds", ward.beds(/* inFull= */ false));
    Requests.answer(request, frame);
  }

  /** It holds every bed's alarms, so a screen that asks for it and can sound will be heard. */
  private Map<String, Object> overview(Context request) {
    if ("all".equals(request.queryParam("sounds_for"))) {
      outlets.screenCanSound();
    }
    return ward.overview();
  }

  /** All that the bedside page needs, in one answer. It names the times up to which it has data. */
  private void bedFrame(Context request) {
    Station station = ward.station(request);

    Map<String, Object> frame = overview(request);
    // Read first: if the patient changes meanwhile, the next frame makes the page start afresh.
    frame.put("patient", station.stay().id());
    frame.put("bed", ward.bed(station));
    String revision = Long.toString(hub.revision());
    frame.put("revision", revision);
    if (!revision.equals(request.queryParam("revision"))) {
      frame.put("alarms", hub.alarms(station.bed().name()).stream().map(ward::shown).toList());
    }
    LiveTraces.answer(request, frame, station, allowance);
  }

  private static void controls(Context request, Station station) {
    ControlsBody body =
        Requests.body(
            request,
            ControlsBody.class,
            "{\"sensitivity\": \"high\", \"leave_out\": [\"T3\"], \"put_back\": [\"T4\"]}");
    station.control(
        body.sensitivity() == null
            ? null
            : Requests.choice(Sensitivity.class, "sensitivity", body.sensitivity()),
        Objects.requireNonNullElse(body.leaveOut(), List.of()),
        Objects.requireNonNullElse(body.putBack(), List.of()),
        Requests.actor(request));
  }

  private static void acceptSender(Context request, Station station) {
    if (!station.acceptSender(Requests.actor(request))) {
      throw new Refusal(409, "No sender is waiting to be accepted.");
    }
  }

  private static void standby(Context request, Station station) {
    station.standby(
        Requests.body(request, StandbyBody.class, "{\"duration_s\": 300}").durationS(),
        Requests.actor(request));
  }

  private static void admit(Context request, Station station) {
    station.admit(
        request.bodyAsBytes().length == 0
            ? null
            : Requests.body(request, AdmitBody.class, "{\"patient_id\": \"4711\"}").patientId(),
        Requests.actor(request));
  }

  private static void model(Context request, Station station) {
    String use = Requests.body(request, ModelBody.class, "{\"use\": \"learned\"}").use();
    station.switchModel(
        Requests.choice(PersonalModels.Choice.class, "use", use), Requests.actor(request));
  }
}
