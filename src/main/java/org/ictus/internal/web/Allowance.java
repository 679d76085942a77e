package org.ictus.internal.web;

import io.javalin.http.Context;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Json;
import org.slf4j.LoggerFactory;

/**
 * The part of the heap that large answers may take together. An answer counts until its client has
 * read it, and one that does not fit is refused, so that no reader can starve the detector.
 */
final class Allowance {
  private static final int HEAP_PER_ALLOWANCE = 6;

  /** A value is held as a float, as a double, and twice as text. */
  private static final int VALUES_PER_KILOBYTE = 32;

  /**
   * Long enough for a reader who turns pages quickly, and short enough not to use up the threads.
   */
  private static final long PATIENCE_MILLIS = 500;

  private final int totalKilobytes =
      (int) Math.min(1 << 20, Runtime.getRuntime().maxMemory() / 1024 / HEAP_PER_ALLOWANCE);
  private final Semaphore kilobytes = new Semaphore(totalKilobytes);

  /** As many numbers as there is room for when nothing else is being sent. */
  long mostValues() {
    return (long) totalKilobytes * VALUES_PER_KILOBYTE;
  }

  /** Builds and sends an answer of about this many numbers. */
  void answer(Context request, long values, Supplier<Object> answer) {
    if (!send(request, values, answer, PATIENCE_MILLIS)) {
      request.header("Retry-After", "2");
      throw new Refusal(503, "Too much EEG is being read at once. Try again, or ask for less.");
    }
  }

  /** The same, but returns false and sends nothing if there is no room. */
  boolean tryAnswer(Context request, long values, Supplier<Object> answer) {
    return send(request, values, answer, 0);
  }

  private boolean send(Context request, long values, Supplier<Object> answer, long patienceMillis) {
    int needed = (int) (values / VALUES_PER_KILOBYTE);
    if (needed > 2 * totalKilobytes) {
      throw new BadInputException(
          "That is more EEG than this monitor has memory to send at once. Ask for a shorter time.");
    }
    needed = Math.min(needed, totalKilobytes);
    try {
      if (!kilobytes.tryAcquire(needed, patienceMillis, TimeUnit.MILLISECONDS)) {
        return false;
      }
    } catch (InterruptedException stopping) {
      Thread.currentThread().interrupt();
      return false;
    }
    try {
      byte[] json = (Json.line(answer.get()) + "\n").getBytes(StandardCharsets.UTF_8);
      request.contentType("application/json").res().getOutputStream().write(json);
    } catch (IOException e) {
      LoggerFactory.getLogger(Allowance.class).debug("A reader left: {}", e.toString());
    } finally {
      kilobytes.release(needed);
    }
    return true;
  }
}
