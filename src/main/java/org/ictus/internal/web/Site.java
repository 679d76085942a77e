package org.ictus.internal.web;

import io.javalin.Javalin;
import io.javalin.compression.CompressionStrategy;
import io.javalin.config.JavalinConfig;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.router.Endpoint;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.jetty.server.ConnectionFactory;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.ServerConnector;
import org.ictus.internal.access.TooManyTries;
import org.ictus.internal.alarm.AuditTrail;
import org.ictus.internal.alarm.NotStored;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.WallClock;
import org.ictus.internal.reading.Reading;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A port, and what every set of routes needs on it: TLS, sign-in, the page's files and errors. */
public final class Site implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Site.class);
  private static final long MOST_BODY_BYTES = 65_536;
  private static final Duration CERTIFICATE_CHECK = Duration.ofMinutes(1);

  private final SitePlan plan;
  private final ServerSocketChannel socket;
  private final String address;
  private final String invitation;
  private WallClock.Rounds renewals = () -> {};
  private @Nullable Javalin server;

  Site(SitePlan plan) {
    this.plan = plan;
    socket = plan.address.bind();
    address = plan.url(socket.socket().getLocalPort());
    // A certificate names the public host, so a browser would refuse it at any other address.
    String opened = plan.tls != null && plan.publicUrl != null ? plan.publicUrl : address;
    invitation = opened + plan.gate.issueToken().map(token -> "?token=" + token).orElse("");
    plan.warnings().forEach(LOG::warn);
  }

  /** The address for whoever started Ictus, with the random token if there is one. */
  public String invitation() {
    return invitation;
  }

  /** The page's URL on this machine. It holds no secret, and so may go into messages. */
  public String address() {
    return address;
  }

  /** Serves files or past stays. The state folder is that of the stays, and null for a file. */
  public void serveReview(List<? extends Reading> readings, @Nullable Path stateFolder) {
    Audit audit =
        event ->
            Optional.ofNullable(stateFolder).ifPresent(folder -> AuditTrail.add(folder, event));
    serve(
        audit,
        routes -> {
          new ReviewRoutes(readings, stateFolder).addTo(routes);
          new AuditRoutes(stateFolder).addTo(routes);
        });
  }

  void serve(Audit audit, Consumer<RoutesConfig> own) {
    var origins = new Origins(plan);
    var signIn = new SignIn(plan, audit);
    server =
        Javalin.start(
            config -> {
              configure(config);
              RoutesConfig routes = config.routes;
              routes.before(origins::check);
              routes.beforeMatched(new Access(plan.gate, signIn)::check);
              routes.beforeMatched(audit::attachTo);
              new Throttle(Runtime.getRuntime().maxMemory()).addTo(config);
              signIn.addTo(routes);
              routes.get("/", request -> PageFiles.send(request, "index.html"), Rule.VIEWER);
              own.accept(routes);
              routes.get(
                  "/page/<file>",
                  request -> PageFiles.send(request, request.pathParam("file")),
                  Rule.ANYONE);
              routes.exception(Exception.class, Site::failed);
              // Javalin has a handler of its own for these, which answers in plain text.
              routes.exception(HttpResponseException.class, Site::failed);
            });
    if (plan.tls != null) {
      renewals = plan.clock.every("certificate", CERTIFICATE_CHECK, plan.tls::reloadIfRenewed);
    }
  }

  /** Every route that is served, so that their rules can be checked. */
  public List<Endpoint> endpoints() {
    return Objects.requireNonNull(server).unsafe.internalRouter.allHttpHandlers().stream()
        .map(parsed -> parsed.endpoint)
        .filter(endpoint -> endpoint.method.isHttpMethod())
        .toList();
  }

  private void configure(JavalinConfig config) {
    config.startup.showJavalinBanner = false;
    config.startup.showOldJavalinVersionWarning = false;
    config.startup.startupWatcherEnabled = false;
    config.http.maxRequestSize = MOST_BODY_BYTES;
    config.http.prefer405over404 = true;
    config.http.compressionStrategy = CompressionStrategy.NONE;
    config.jetty.addConnector(
        (jetty, http) -> {
          var connector =
              new ServerConnector(
                  jetty,
                  plan.tls == null
                      ? new ConnectionFactory[] {new HttpConnectionFactory(http)}
                      : plan.tls.protocols(http));
          try {
            connector.open(socket);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
          return connector;
        });
  }

  private static void failed(Exception failure, Context request) {
    int status = failure instanceof BadInputException ? 400 : 500;
    if (failure instanceof Refusal refusal) {
      status = refusal.status();
    } else if (failure instanceof HttpResponseException refusal) {
      status = refusal.getStatus();
      Optional.ofNullable(refusal.getDetails().get("availableMethods"))
          .ifPresent(methods -> request.header("Allow", methods));
    } else if (failure instanceof NotStored) {
      status = 507;
    } else if (failure instanceof TooManyTries) {
      status = 429;
      request.header("Retry-After", "5");
    } else if (status == 500 && !(failure instanceof InterruptedException)) {
      LOG.error("A request for {} failed: {}", request.path(), failure.toString());
    }
    request.status(status);
    if (status == 401 && request.path().equals("/")) {
      PageFiles.send(request, "index.html");
    } else {
      Requests.answer(request, Map.of("error", String.valueOf(failure.getMessage())));
    }
  }

  /** Safe to call twice. */
  @Override
  public void close() {
    renewals.stop();
    if (server != null) {
      server.stop();
      server = null;
    }
    try {
      socket.close();
    } catch (IOException e) {
      LOG.debug("The port did not close cleanly", e);
    }
  }
}
