package org.ictus.internal.web;

import io.javalin.http.Context;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.EventSink;
import org.ictus.internal.common.Json;
import org.slf4j.LoggerFactory;

/** Server-sent events. A client that stops reading is dropped, and holds up nothing. */
final class EventStream implements EventSink {
  private static final int MOST_CLIENTS = 64;
  private static final int CLIENT_BACKLOG = 10_000;
  private static final long KEEP_ALIVE_SECONDS = 5;
  private static final long CLOSE_MILLIS = 500;

  /** A comment, which clients ignore. */
  private static final String KEEP_ALIVE = ":\n\n";

  private final Set<BlockingQueue<String>> clients = ConcurrentHashMap.newKeySet();
  private final Semaphore places = new Semaphore(MOST_CLIENTS);

  @Override
  public void publish(Event event) {
    if (!clients.isEmpty()) {
      String message = "id: " + event.id() + "\ndata: " + Json.line(event.shape()) + "\n\n";
      clients.removeIf(client -> !client.offer(message));
    }
  }

  /**
   * Javalin's own handler is not used: it ignores a client, such as curl, that asks for any type.
   */
  void serve(Context request) throws InterruptedException {
    if (!places.tryAcquire()) {
      throw new Refusal(503, "Too many clients are listening. Use a webhook.");
    }
    BlockingQueue<String> backlog = new LinkedBlockingQueue<>(CLIENT_BACKLOG);
    clients.add(backlog);
    try {
      request.contentType("text/event-stream").header("X-Accel-Buffering", "no");
      OutputStream out = request.res().getOutputStream();
      String message = null;
      do {
        out.write(Objects.requireNonNullElse(message, KEEP_ALIVE).getBytes(StandardCharsets.UTF_8));
        out.flush();
        message =
            backlog.poll(clients.contains(backlog) ? KEEP_ALIVE_SECONDS : 0, TimeUnit.SECONDS);
      } while ((message != null || clients.contains(backlog)) && Access.stillAdmits(request));
    } catch (IOException e) {
      LoggerFactory.getLogger(EventStream.class).debug("An event client left: {}", e.toString());
    } finally {
      clients.remove(backlog);
      places.release();
    }
  }

  /** Lets the clients have what is waiting for them, and ends their streams. */
  void close() throws InterruptedException {
    List<BlockingQueue<String>> leaving = List.copyOf(clients);
    clients.clear();
    leaving.forEach(client -> client.offer(KEEP_ALIVE));
    if (places.tryAcquire(MOST_CLIENTS, CLOSE_MILLIS, TimeUnit.MILLISECONDS)) {
      places.release(MOST_CLIENTS);
    }
  }
}
