package org.ictus.internal.web;

import io.javalin.config.JavalinConfig;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import java.util.regex.Pattern;
import org.eclipse.jetty.server.handler.EagerContentHandler;
import org.slf4j.LoggerFactory;

/**
 * Bounds the memory and threads that readers can take, however slowly they read. What does not fit
 * is turned away with 503.
 *
 * <p>An answer of EEG is measured before it is built, by {@link Allowance}. Requests for it have a
 * lane of their own, so that they cannot crowd out the screens. Commands and the health check are
 * small, and never wait here.
 */
final class Throttle {
  private static final Pattern OF_STORED_EEG =
      Pattern.compile("/api/.+/(eeg|trends|export|report)/?");
  private static final Pattern UNLIMITED =
      Pattern.compile("/(healthz|api/events|api/beds/[^/]+/scores)/?");
  private static final String ENTERED = "lane";

  private static final int HEAP_PER_LANE = 16;

  /** An answer this small goes into the socket's buffer, and so holds no memory of ours. */
  private static final int SMALL_KILOBYTES = 32;

  private static final class Lane {
    final Semaphore places;

    final int budgetKilobytes;
    final Semaphore unsentKilobytes;

    Lane(int places, long heapBytes) {
      this.places = new Semaphore(places);

      budgetKilobytes = (int) (Math.min(heapBytes / HEAP_PER_LANE, 1 << 28) >> 10);
      unsentKilobytes = new Semaphore(budgetKilobytes);
    }
  }

  private final Lane storedEeg;
  private final Lane screens;

  /** The places, with those of the event stream, leave some of Jetty's 250 threads free. */
  Throttle(long heapBytes) {
    storedEeg = new Lane(32, heapBytes);
    screens = new Lane(112, heapBytes);
  }

  /** Call it after the check of access, so that a stranger takes no place. */
  void addTo(JavalinConfig config) {
    config.routes.beforeMatched(this::enter);
    config.routes.after(Throttle::send);
    // A request gets its thread only once its body has come. The body is kept as it is, since
    // curl -d calls JSON a form.
    config.jetty.modifyServer(
        jetty ->
            jetty.insertHandler(
                new EagerContentHandler(new EagerContentHandler.RetainedContentLoaderFactory())));
  }

  private void enter(Context request) {
    if (!request.method().equals(HandlerType.GET) || UNLIMITED.matcher(request.path()).matches()) {
      return;
    }
    Lane lane = OF_STORED_EEG.matcher(request.path()).matches() ? storedEeg : screens;
    if (!lane.places.tryAcquire()) {
      throw busy(request);
    }

    request.attribute(ENTERED, lane);
  }

  private static void send(Context request) {
    Lane lane = request.attribute(ENTERED);
    if (lane == null) {
      return;
    }

    try (InputStream answer =
        Objects.requireNonNullElse(request.resultInputStream(), InputStream.nullInputStream())) {
      int size = answer.available() >> 10;
      int held = size < SMALL_KILOBYTES ? 0 : Math.min(size, lane.budgetKilobytes);
      if (!lane.unsentKilobytes.tryAcquire(held)) {
        throw busy(request);
      }
      try {
        answer.transferTo(request.res().getOutputStream());
      } finally {
        lane.unsentKilobytes.release(held);
      }
    } catch (IOException e) {
      LoggerFactory.getLogger(Throttle.class).debug("A client left: {}", e.toString());
    } finally {
      lane.places.release();
    }
  }

  private static Refusal busy(Context request) {
    request.header("Retry-After", "2");
    return new Refusal(503, "Too much is being read at once. Try again in a moment.");
  }
}
