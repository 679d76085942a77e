package org.ictus.internal.soak;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.ictus.internal.common.Json;

/** A webhook receiver on loopback that can be down or failing, and remembers what it took. */
final class FlappingReceiver implements AutoCloseable {
  enum Health {
    UP,
    FAILING,
    DOWN
  }

  private final Set<String> taken = ConcurrentHashMap.newKeySet();
  private volatile Health health = Health.DOWN;
  private HttpServer server;
  private int port;

  FlappingReceiver() throws IOException {
    become(Health.UP);
  }

  /** What tells one alarm event from another; empty for an event that is no alarm. */
  static Optional<String> alarmKey(String json) {
    JsonNode event = Json.tree(json);
    String type = event.get("type").asText();
    // A receiver is not told of its own failure.
    boolean owed = !event.at("/data/cause").asText().equals("delivery");
    return owed && (type.startsWith("seizure.") || type.startsWith("technical."))
        ? Optional.of(
            type
                + " "
                + event.at("/data/alarm_id").asText()
                + " "
                + event.at("/data/cause").asText())
        : Optional.empty();
  }

  String url() {
    return "http://127.0.0.1:" + port + "/";
  }

  Set<String> taken() {
    return taken;
  }

  void become(Health next) throws IOException {
    if (next == Health.DOWN && health != Health.DOWN) {
      server.stop(0);
    } else if (next != Health.DOWN && health == Health.DOWN) {
      server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
      port = server.getAddress().getPort();
      server.createContext("/", this::answer);
      server.start();
    }
    health = next;
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      String body = new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8);
      boolean up = health == Health.UP;
      if (up) {
        alarmKey(body).ifPresent(taken::add);
      }
      exchange.sendResponseHeaders(up ? 204 : 500, -1);
    }
  }

  @Override
  public void close() throws IOException {
    become(Health.DOWN);
  }
}
