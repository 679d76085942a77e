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
import org.ictus.internal.monitor.Bed;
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

  /** Those of the clients that asked for events, and not for a bed's scores. */
  private final Set<BlockingQueue<String>> ofEvents = ConcurrentHashMap.newKeySet();

  private final Semaphore places = new Semaphore(MOST_CLIENTS);

  @Override
  public void publish(Event event) {
    if (!ofEvents.isEmpty()) {
      String message = "id: " + event.id() + "\ndata: " + Json.line(event.shape()) + "\n\n";
      ofEvents.forEach(client -> send(client, message));
    }
  }

  private record Score(double timeS, String at, double score, double threshold, String state) {}

  void serve(Context request) throws InterruptedException {
    BlockingQueue<String> backlog = new LinkedBlockingQueue<>(CLIENT_BACKLOG);
    serve(request, backlog, ofEvents, backlog);
  }

  void serveScores(Context request, Bed bed) throws InterruptedException {
    BlockingQueue<String> backlog = new LinkedBlockingQueue<>(CLIENT_BACKLOG);
    serve(
        request,
        backlog,
        bed.scoreListeners(),
        live ->
            send(
                backlog,
                "data: "
                    + Json.line(
                        new Score(
                            live.timeS(),
                            live.at().toString(),
                            live.score(),
                            live.threshold(),
                            live.state().id()))
                    + "\n\n"));
  }

  private void send(BlockingQueue<String> client, String message) {
    if (clients.contains(client) && !client.offer(message)) {
      clients.remove(client);
    }
  }

  /**
   * Javalin's own handler is not used: it ignores a client, such as curl, that asks for any type.
   */
  private <T> void serve(
      Context request, BlockingQueue<String> backlog, Set<T> listeners, T listener)
      throws InterruptedException {
    if (!places.tryAcquire()) {
      throw new Refusal(503, "Too many clients are listening. Use a webhook.");
    }
    clients.add(backlog);
    listeners.add(listener);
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
      listeners.remove(listener);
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
