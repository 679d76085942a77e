package org.ictus.internal.testing;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.ToIntFunction;
import org.ictus.internal.common.Json;

/** A webhook receiver on loopback that answers as a test tells it to. */
public final class WebhookServer implements AutoCloseable {
  /** As a status: never answer. */
  public static final int HANG = 0;

  /** One request, and the status it got. */
  public record Request(Map<String, List<String>> headers, String body, int status, long nanos) {
    public String header(String name) {
      return headers.getOrDefault(name, List.of("")).get(0);
    }

    public JsonNode json() {
      return Json.tree(body);
    }

    public String type() {
      return json().path("type").asText();
    }
  }

  private final HttpServer server;
  private final List<Request> requests = new CopyOnWriteArrayList<>();
  private final Map<String, String> headers = new ConcurrentHashMap<>();
  private volatile ToIntFunction<String> status = body -> 204;

  public WebhookServer() {
    this(0);
  }

  public WebhookServer(int port) {
    try {
      server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    server.createContext("/", this::handle);
    server.start();
  }

  private void handle(HttpExchange exchange) throws IOException {
    String body = new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8);
    int answer = status.applyAsInt(body);
    var received = new HashMap<String, List<String>>();
    exchange
        .getRequestHeaders()
        .forEach((name, values) -> received.put(name.toLowerCase(Locale.ROOT), values));
    requests.add(new Request(received, body, answer, System.nanoTime()));
    if (answer != HANG) {
      headers.forEach(exchange.getResponseHeaders()::add);
      exchange.sendResponseHeaders(answer, -1);
      exchange.close();
    }
  }

  /** Sets the status for each body. */
  public WebhookServer answering(ToIntFunction<String> rule) {
    status = rule;
    return this;
  }

  public WebhookServer withHeader(String name, String value) {
    headers.put(name, value);
    return this;
  }

  public int port() {
    return server.getAddress().getPort();
  }

  public String url() {
    return "http://127.0.0.1:" + port() + "/hook/s3cr3t-path";
  }

  public List<Request> requests() {
    return List.copyOf(requests);
  }

  /** The requests of one event type that were accepted. */
  public List<Request> accepted(String type) {
    return requests.stream().filter(r -> r.status() / 100 == 2 && r.type().equals(type)).toList();
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
