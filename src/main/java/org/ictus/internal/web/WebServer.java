package org.ictus.internal.web;

import io.javalin.Javalin;
import io.javalin.compression.CompressionStrategy;
import io.javalin.config.JavalinConfig;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.ServerSocketChannel;
import java.util.List;
import java.util.Map;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.ServerConnector;
import org.ictus.internal.alarm.AlarmHub;
import org.ictus.internal.alarm.BedState;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.delivery.Receivers;
import org.ictus.internal.monitor.Bed;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Serves the pages, the API and the metrics of some beds. It does no work between requests. */
public final class WebServer implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(WebServer.class);
  private static final long MOST_BODY_BYTES = 65_536;

  private final Javalin server;
  private final EventStream events;
  private final Ward ward;
  private final String address;

  private WebServer(Javalin server, EventStream events, Ward ward, String address) {
    this.ward = ward;
    this.server = server;
    this.events = events;
    this.address = address;
  }

  /** Throws {@link BadInputException} if the address is taken, or needs a token and has none. */
  public static WebServer start(
      HttpAddress address,
      @Nullable String token,
      List<Station> stations,
      AlarmHub hub,
      Receivers outlets) {
    var access = new Access(address, token);
    ServerSocketChannel socket = address.bind();
    var ward = new Ward(stations, hub);
    var events = new EventStream();
    var metrics = new Metrics(ward, hub, outlets);
    hub.subscribe(events);
    hub.subscribe(metrics);
    Javalin server =
        Javalin.start(
            config -> {
              configure(config, socket);
              RoutesConfig routes = config.routes;
              routes.before(access::check);
              new Throttle(Runtime.getRuntime().maxMemory()).addTo(config);
              routes.get("/", request -> PageFiles.send(request, "index.html"));
              routes.post("/page/session", access::signIn);
              var allowance = new Allowance();
              new BedRoutes(ward, hub, allowance).addTo(routes);
              new AlarmRoutes(ward, hub, allowance).addTo(routes);
              routes.get(
                  "/page/<file>", request -> PageFiles.send(request, request.pathParam("file")));
              routes.get("/api/events", events::serve);
              routes.get("/healthz", request -> health(request, stations));
              routes.head("/healthz", request -> health(request, stations));
              routes.get(
                  "/metrics",
                  request ->
                      request
                          .contentType("text/plain; version=0.0.4; charset=utf-8")
                          .result(metrics.scrape()));
              routes.exception(Exception.class, WebServer::failed);
            });
    String host = address.resolve().isAnyLocalAddress() ? "localhost" : address.host();
    return new WebServer(
        server, events, ward, "http://" + host + ":" + socket.socket().getLocalPort() + "/");
  }

  static void configure(JavalinConfig config, ServerSocketChannel socket) {
    config.startup.showJavalinBanner = false;
    config.startup.showOldJavalinVersionWarning = false;
    config.startup.startupWatcherEnabled = false;
    config.http.maxRequestSize = MOST_BODY_BYTES;
    config.http.prefer405over404 = true;
    config.http.compressionStrategy = CompressionStrategy.NONE;
    config.jetty.addConnector(
        (jetty, http) -> {
          var connector = new ServerConnector(jetty, new HttpConnectionFactory(http));
          try {
            connector.open(socket);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
          return connector;
        });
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

  static void failed(Exception failure, Context request) {
    int status = failure instanceof BadInputException ? 400 : 500;
    if (failure instanceof Refusal refusal) {
      status = refusal.status();
    } else if (status == 500 && !(failure instanceof InterruptedException)) {
      LOG.error("A request for {} failed: {}", request.path(), failure.toString());
    }
    request.status(status);
    if (status == 401 && request.path().equals("/")) {
      PageFiles.send(request, "sign-in.html");
    } else {
      Requests.answer(request, Map.of("error", String.valueOf(failure.getMessage())));
    }
  }

  /** The page's URL. */
  public String address() {
    return address;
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
    server.stop();
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
