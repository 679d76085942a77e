package org.ictus.internal.web;

import io.javalin.http.Context;
import java.util.List;
import java.util.Map;
import org.ictus.internal.alarm.AlarmHub;
import org.ictus.internal.alarm.Announcer;
import org.ictus.internal.alarm.BedState;
import org.ictus.internal.bedside.Station;
import org.ictus.internal.delivery.Receivers;
import org.ictus.internal.monitor.Bed;

/** Serves the API and the metrics of some beds on a site. It does no work between requests. */
public final class WebServer implements AutoCloseable {
  private final Site site;
  private final EventStream events = new EventStream();
  private final Ward ward;

  private WebServer(Site site, Ward ward) {
    this.site = site;
    this.ward = ward;
  }

  public static WebServer start(
      Site site, List<Station> stations, AlarmHub hub, Receivers outlets) {
    var ward = new Ward(stations, hub);
    var server = new WebServer(site, ward);
    var metrics = new Metrics(ward, hub, outlets);
    hub.subscribe(server.events);
    hub.subscribe(metrics);
    site.serve(
        auditTo(hub),
        routes -> {
          var allowance = new Allowance();
          new BedRoutes(ward, hub, outlets, allowance).addTo(routes);
          new AlarmRoutes(ward, hub).addTo(routes);
          new AuditRoutes(hub.stateFolder()).addTo(routes);
          routes.get("/api/events", server.events::serve, Rule.VIEWER);
          routes.get(
              "/api/beds/{bed}/scores",
              request -> server.events.serveScores(request, ward.station(request).bed()),
              Rule.VIEWER);
          routes.get("/healthz", request -> health(request, stations), Rule.VIEWER);
          routes.head("/healthz", request -> health(request, stations), Rule.VIEWER);
          routes.get(
              "/metrics",
              request ->
                  request
                      .contentType("text/plain; version=0.0.4; charset=utf-8")
                      .result(metrics.scrape()),
              Rule.VIEWER);
        });
    return server;
  }

  private static Audit auditTo(AlarmHub hub) {
    return event -> {
      hub.publish(
          event.stayId() != null
              ? event
              : new Announcer(Announcer.WARD, hub.ward().mode(), hub.clock(), hub)
                  .event(event.news())
                  .by(event.actor()));
      hub.awaitJournal();
    };
  }

  private static void health(Context request, List<Station> stations) {
    List<String> blind =
        stations.stream()
            .map(Station::bed)
            .filter(bed -> bed.status().state() == BedState.BLIND)
            .map(Bed::name)
            .toList();
    Requests.answer(request.status(blind.isEmpty() ? 200 : 503), Map.of("blind_beds", blind));
  }

  /** The page's URL, with its token. */
  public String address() {
    return site.invitation();
  }

  @Override
  public void close() {
    boolean interrupted = false;
    try {
      ward.lingerIfFinished();
      events.close();
    } catch (InterruptedException e) {
      interrupted = true;
    }
    site.close();
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
