package org.ictus.internal.web;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.ictus.internal.alarm.AlarmHub;
import org.ictus.internal.archive.clips.ClipRecorder;
import org.ictus.internal.archive.clips.PatientFolder;
import org.ictus.internal.archive.clips.Span;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.detect.Sensitivity;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.monitor.Bed;
import org.ictus.internal.patient.Controls;
import org.ictus.internal.train.bedside.ModelDesk;
import org.jspecify.annotations.Nullable;

/** What can be asked of one bed, and done to it. */
final class BedRoutes {
  private static final double LONGEST_STANDBY_SECONDS = 3_600;
  private static final double DEFAULT_SECONDS = 10;

  private record ControlsBody(
      @Nullable String sensitivity, @Nullable List<String> excludedChannels) {}

  private record StandbyBody(double durationS) {}

  private record NewPatientBody(boolean confirm) {}

  private record ModelBody(@Nullable String use) {}

  private final Ward ward;
  private final AlarmHub hub;

  BedRoutes(Ward ward, AlarmHub hub) {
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
    routes.get("/api/beds/{bed}/eeg", this::eeg, Rule.VIEWER);
    action(routes, "controls", Rule.RESPONDER, BedRoutes::controls);
    action(routes, "standby", Rule.RESPONDER, BedRoutes::standby);
    action(routes, "new-patient", Rule.ADMIN, BedRoutes::newPatient);
    action(routes, "learn", Rule.RESPONDER, (request, station) -> station.models().learn());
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
          synchronized (station.review()) {
            action.accept(request, station);
          }
          hub.awaitJournal();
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
    ClipRecorder recorder = station.review().recorder();
    Map<String, Object> frame = ward.overview();
    // Read first: if the patient changes meanwhile, the next frame makes the page start afresh.
    frame.put("patient", station.bed().patient().number());
    frame.put("bed", ward.bed(station));
    String revision = Long.toString(hub.revision());
    frame.put("revision", revision);
    if (!revision.equals(request.queryParam("revision"))) {
      frame.put("alarms", hub.alarms(station.bed().name()));
    }
    Optional<Span> held = recorder.held();
    frame.put("held", held.orElse(null));
    if (held.isPresent()) {
      double end = held.get().toS();
      double from =
          Math.max(Requests.number(request, "eeg_after_s", 0), end - Traces.LONGEST_SECONDS / 2);
      frame.put("traces", traces(recorder, new Span(from, end), end));
    }
    frame.put(
        "scores",
        recorder.scores(
            new Span(Requests.number(request, "scores_after_s", 0), Double.POSITIVE_INFINITY)));
    Requests.answer(request, frame);
  }

  private void eeg(Context request) {
    ClipRecorder recorder = ward.station(request).review().recorder();
    Span held = recorder.held().orElseThrow(() -> new Refusal(404, "No EEG has come yet."));
    Span span = wanted(request, held.toS() - DEFAULT_SECONDS);
    var view = new LinkedHashMap<String, Object>();
    view.put("kept", held);
    view.put("traces", traces(recorder, span, (span.fromS() + span.toS()) / 2));
    view.put("scores", recorder.scores(held));
    Requests.answer(request, view);
  }

  /** The time that {@code from_s} and {@code to_s} ask for. */
  static Span wanted(Context request, double defaultFromSeconds) {
    double from = Requests.number(request, "from_s", defaultFromSeconds);
    var span = new Span(from, Requests.number(request, "to_s", from + DEFAULT_SECONDS));
    if (span.seconds() <= 0 || span.seconds() > Traces.LONGEST_SECONDS) {
      throw new BadInputException("to_s must lie after from_s, by 60 s at most.");
    }
    return span;
  }

  private static @Nullable Traces traces(ClipRecorder recorder, Span span, double anchorSeconds) {
    return recorder
        .recent(new Span(span.fromS() - Traces.SETTLING_SECONDS, span.toS()), anchorSeconds)
        .map(eeg -> Traces.of(eeg, span))
        .orElse(null);
  }

  private static void controls(Context request, Station station) {
    ControlsBody body =
        Requests.body(
            request,
            ControlsBody.class,
            "{\"sensitivity\": \"high\", \"excluded_channels\": [\"T3\"]}");
    Bed bed = station.bed();
    Controls now = bed.patient().controls();
    List<String> excluded =
        Objects.requireNonNullElse(body.excludedChannels(), now.excludedChannels());
    StreamLayout layout = bed.status().layout();
    List<String> labels = layout == null ? List.of() : layout.labels();
    for (String label : excluded) {
      if (label == null || !(labels.contains(label) || now.excludedChannels().contains(label))) {
        throw new BadInputException(
            "The bed has no channel " + label + ". It has: " + String.join(", ", labels) + ".");
      }
    }
    if (body.excludedChannels() != null && !labels.isEmpty() && excluded.containsAll(labels)) {
      throw new BadInputException(
          "That would leave no channel to watch. Use standby to pause detection.");
    }
    Sensitivity sensitivity =
        body.sensitivity() == null
            ? now.sensitivity()
            : Requests.choice(Sensitivity.class, "sensitivity", body.sensitivity());
    bed.apply(
        new Controls(sensitivity, excluded.stream().distinct().toList()), Requests.actor(request));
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
    station.bed().newPatient(/* nobody= */ false, Requests.actor(request));
    // Answer only once the last patient's folder is set aside.
    station.review().withPatient(PatientFolder::path);
  }

  private static void model(Context request, Station station) {
    String use = Requests.body(request, ModelBody.class, "{\"use\": \"learned\"}").use();
    station.models().switchTo(Requests.choice(ModelDesk.Choice.class, "use", use));
  }
}
