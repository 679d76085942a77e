package org.ictus.internal.web;

import io.javalin.Javalin;
import io.javalin.config.RoutesConfig;
import java.nio.channels.ServerSocketChannel;
import java.util.List;
import org.ictus.internal.review.Reading;
import org.jspecify.annotations.Nullable;

/** Serves the page on files or past stays. */
public final class ReviewServer implements AutoCloseable {
  private final Javalin server;
  private final String address;

  public ReviewServer(HttpAddress at, @Nullable String token, List<? extends Reading> readings) {
    var access = new Access(at, token);
    ServerSocketChannel socket = at.bind();
    server =
        Javalin.start(
            config -> {
              WebServer.configure(config, socket);
              RoutesConfig routes = config.routes;
              routes.before(access::check);
              routes.get("/", request -> PageFiles.send(request, "index.html"));
              routes.post("/page/session", access::signIn);
              new ReviewRoutes(readings).addTo(routes);
              routes.get(
                  "/page/<file>", request -> PageFiles.send(request, request.pathParam("file")));
              routes.exception(Exception.class, WebServer::failed);
            });
    address = "http://" + at.host() + ":" + socket.socket().getLocalPort() + "/";
  }

  public String address() {
    return address;
  }

  @Override
  public void close() {
    server.stop();
  }
}
