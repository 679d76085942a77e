package org.ictus.internal.web;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import org.ictus.internal.alarm.Alarm;
import org.ictus.internal.alarm.AlarmHub;
import org.ictus.internal.alarm.News;
import org.ictus.internal.archive.clips.Episode;
import org.ictus.internal.archive.clips.Span;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.review.BedReview;
import org.ictus.internal.review.Review;
import org.jspecify.annotations.Nullable;

/** Listing, acknowledging and reviewing alarms. */
final class AlarmRoutes {
  private static final double LEAD_IN_SECONDS = 3;

  private record MissedBody(double onsetS, double endS) {}

  private final Ward ward;
  private final AlarmHub hub;

  AlarmRoutes(Ward ward, AlarmHub hub) {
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
    routes.post("/api/beds/{bed}/missed-seizure", this::missed, Rule.RESPONDER);
  }

  private void list(Context request) {
    String bed = request.queryParam("bed");
    List<Alarm> all =
        Boolean.parseBoolean(request.queryParam("possible"))
            ? hub.alarmsAndPossible()
            : hub.alarms();
    Requests.answer(
        request, all.stream().filter(alarm -> bed == null || alarm.bed().equals(bed)).toList());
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

  private void eeg(Context request) {
    Alarm alarm = alarm(request);
    BedReview.Opened opened =
        ward.find(alarm.bed())
            .flatMap(station -> station.review().open(alarm.alarmId()))
            .orElseThrow(() -> new Refusal(404, "The EEG of this alarm is not kept."));
    Episode episode = opened.episode();
    Span span = BedRoutes.wanted(request, episode.event().fromS() - LEAD_IN_SECONDS);
    var view = new LinkedHashMap<String, Object>();
    view.put("kept", episode.kept());
    view.put("event", episode.event());
    view.put("traces", Traces.of(opened.clip().eeg(), span));
    view.put("scores", opened.clip().scores());
    Requests.answer(request, view);
  }

  private void review(Context request) {
    Alarm alarm = alarm(request);
    Review review = Requests.body(request, Review.class, "{\"verdict\": \"seizure\"}");
    if (alarm.kind().equals(Alarm.TECHNICAL)) {
      throw new BadInputException("Only a seizure alarm can be reviewed.");
    }
    Optional<Episode> episode =
        ward.find(alarm.bed()).flatMap(station -> station.review().review(alarm.alarmId(), review));
    hub.announcer(alarm)
        .publish(
            episode
                .map(kept -> reviewed(kept, review.verdict(), null))
                .orElse(
                    new News.Reviewed(alarm.alarmId(), review.verdict(), null, null, null, null)));
    // Whoever has judged an alarm has seen it.
    acknowledge(request);
  }

  private void missed(Context request) {
    Station station = ward.station(request);
    MissedBody body =
        Requests.body(request, MissedBody.class, "{\"onset_s\": 120, \"end_s\": 150}");
    Episode episode = station.review().markMissed(new Span(body.onsetS(), body.endS()));
    hub.announcer(station.bed().name())
        .publish(reviewed(episode, Episode.SEIZURE, /* missed= */ true));
    hub.awaitJournal();
    Requests.answer(request, hub.alarm(episode.id()).orElseThrow());
  }

  private static News reviewed(Episode episode, String verdict, @Nullable Boolean missed) {
    return new News.Reviewed(
        episode.id(),
        verdict,
        missed,
        Numbers.millis(episode.event().fromS()),
        Numbers.millis(episode.event().seconds()),
        null);
  }
}
