package org.ictus.internal.web;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.ictus.internal.alarm.Actor;
import org.ictus.internal.alarm.Alarm;
import org.ictus.internal.alarm.AlarmHub;
import org.ictus.internal.alarm.Cause;
import org.ictus.internal.alarm.News;
import org.ictus.internal.bedside.Station;
import org.ictus.internal.bedside.learn.ModelDesk;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.detect.Sensitivity;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.monitor.Bed;
import org.ictus.internal.stay.Admission;
import org.ictus.internal.stay.Controls;
import org.jspecify.annotations.Nullable;

/** What can be asked of one bed, and done to it. */
final class BedRoutes {
  private static final double LONGEST_STANDBY_SECONDS = 3_600;

  private record ControlsBody(
      @Nullable String sensitivity,
      @Nullable List<String> excludedChannels,
      @Nullable List<String> leaveOut,
      @Nullable List<String> putBack) {
    /**
     * The two changes apply to whatever is left out by now, so that two screens do not undo each
     * other.
     */
    List<String> excluded(List<String> now) {
      var excluded = new LinkedHashSet<>(Objects.requireNonNullElse(excludedChannels, now));
      excluded.addAll(Objects.requireNonNullElse(leaveOut, List.of()));
      Objects.requireNonNullElse(putBack, List.of()).forEach(excluded::remove);
      return new ArrayList<>(excluded);
    }
  }

  private record AdmitBody(@Nullable String patientId) {}

  private record StandbyBody(double durationS) {}

  private record NewPatientBody(boolean confirm) {}

  private record ModelBody(@Nullable String use) {}

  private final Ward ward;
  private final AlarmHub hub;

  private final Allowance allowance;

  BedRoutes(Ward ward, AlarmHub hub, Allowance allowance) {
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
    new ReadingRoutes(request -> ward.station(request).stay(), allowance).addTo(routes);
    new FittingRoutes(request -> ward.station(request).stay().kept(), allowance).addTo(routes);
    action(routes, "controls", Rule.RESPONDER, BedRoutes::controls);
    action(routes, "accept-sender", Rule.RESPONDER, this::acceptSender);
    action(routes, "standby", Rule.RESPONDER, BedRoutes::standby);
    action(routes, "new-patient", Rule.ADMIN, BedRoutes::newPatient);
    action(routes, "admit", Rule.ADMIN, this::admit);
    action(routes, "discharge", Rule.ADMIN, BedRoutes::discharge);
    action(routes, "learn", Rule.RESPONDER, BedRoutes::learn);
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
          request.bodyAsBytes(); // Now, so that a slow client cannot hold the lock.
          // One at a time, or a switch of model could slip past a change of patient.
          synchronized (station.stays()) {
            action.accept(request, station);
          }
          station.stay().awaitDisk();
          Requests.answer(request, ward.bed(station));
        },
        rule);
  }

  private void wardFrame(Context request) {
    Map<String, Object> frame = ward.overview();
    frame.put("beds", ward.beds(/* inFull= */ false));
    Requests.answer(request, frame);
  }

  /** All that the bedside page needs, in one answer. It names the times up to which it has data. */
  private void bedFrame(Context request) {
    Station station = ward.station(request);

    Map<String, Object> frame = ward.overview();
    // Read first: if the patient changes meanwhile, the next frame makes the page start afresh.
    frame.put("patient", station.bed().patient().number());
    frame.put("bed", ward.bed(station));
    String revision = Long.toString(hub.revision());
    frame.put("revision", revision);
    if (!revision.equals(request.queryParam("revision"))) {
      frame.put("alarms", hub.alarms(station.bed().name()));
    }
    LiveTraces.answer(request, frame, station.stay(), allowance);
  }

  private static void controls(Context request, Station station) {
    ControlsBody body =
        Requests.body(
            request,
            ControlsBody.class,
            "{\"sensitivity\": \"high\", \"excluded_channels\": [\"T3\"]}");
    Bed bed = station.bed();
    Controls now = bed.patient().controls();
    List<String> excluded = body.excluded(now.excludedChannels());
    StreamLayout layout = bed.status().layout();
    List<String> labels = layout == null ? List.of() : layout.labels();
    for (String label :
        Stream.concat(excluded.stream(), Stream.ofNullable(body.putBack()).flatMap(List::stream))
            .toList()) {
      if (label == null || !(labels.contains(label) || now.excludedChannels().contains(label))) {
        throw new BadInputException(
            "The bed has no channel " + label + ". It has: " + String.join(", ", labels) + ".");
      }
    }
    if (!excluded.equals(now.excludedChannels())
        && !labels.isEmpty()
        && excluded.containsAll(labels)) {
      throw new BadInputException(
          "That would leave no channel to watch. Use standby to pause detection.");
    }
    Sensitivity sensitivity =
        body.sensitivity() == null
            ? now.sensitivity()
            : Requests.choice(Sensitivity.class, "sensitivity", body.sensitivity());
    bed.apply(new Controls(sensitivity, excluded), Requests.actor(request));
  }

  private void acceptSender(Context request, Station station) {
    List<Alarm> questions =
        hub.alarms(station.bed().name()).stream()
            .filter(alarm -> alarm.active() && Cause.IDENTITY.id().equals(alarm.cause()))
            .toList();
    if (questions.isEmpty() && station.stays().present().admission().doubt() == null) {
      throw new Refusal(409, "No sender is waiting to be accepted.");
    }
    Actor actor = Requests.actor(request);
    station.bed().acceptSender(actor);
    questions.forEach(alarm -> hub.acknowledge(alarm.alarmId(), actor));
    station.stays().confirm();
    Audit.add(
        request, station.bed().name(), new News.Action("accepted the sender as this patient's"));
  }

  private static void standby(Context request, Station station) {
    double seconds = Requests.body(request, StandbyBody.class, "{\"duration_s\": 300}").durationS();
    if (!(seconds >= 0 && seconds <= LONGEST_STANDBY_SECONDS)) {
      throw new BadInputException("duration_s must be from 0, which resumes now, to 3600.");
    }
    station.bed().standby(Duration.ofMillis(Math.round(seconds * 1000)), Requests.actor(request));
  }

  private static void newPatient(Context request, Station station) {
    if (!Requests.body(request, NewPatientBody.class, "{\"confirm\": true}").confirm()) {
      throw new BadInputException("A new patient must be confirmed with {\"confirm\": true}.");
    }
    station.stays().change(Admission.unnamed(), Requests.actor(request));
  }

  private void admit(Context request, Station station) {
    String patientId =
        request.bodyAsBytes().length == 0
            ? null
            : Requests.body(request, AdmitBody.class, "{\"patient_id\": \"4711\"}").patientId();
    Admission next = Admission.of(patientId, hub.clock().now());
    if (next.patientId() != null && next.patientId().equals(station.stay().patientId())) {
      // A second click, or the answer to "is it the same patient?", must not end their stay.
      station.stays().confirm();
      Audit.add(
          request, station.bed().name(), new News.Action("confirmed that it is the same patient"));
    } else {
      station.stays().change(next, Requests.actor(request));
    }
  }

  private static void discharge(Context request, Station station) {
    if (!station.stay().admission().empty()) {
      station.stays().change(Admission.nobody(), Requests.actor(request));
    }
  }

  private static void learn(Context request, Station station) {
    station.models().learn();
    Audit.add(request, station.bed().name(), new News.Action("began learning from the reviews"));
  }

  private static void model(Context request, Station station) {
    String use = Requests.body(request, ModelBody.class, "{\"use\": \"learned\"}").use();
    station
        .models()
        .switchTo(Requests.choice(ModelDesk.Choice.class, "use", use), Requests.actor(request));
  }
}
