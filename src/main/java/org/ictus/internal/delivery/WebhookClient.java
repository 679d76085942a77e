package org.ictus.internal.delivery;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.http.HttpClient;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.ictus.internal.alarm.BedState;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.EventText;
import org.ictus.internal.alarm.News;
import org.ictus.internal.common.Json;
import org.ictus.internal.common.WallClock;
import org.ictus.internal.eeg.Mode;

/** Makes single attempts at deliveries, without holding a thread for any. */
public final class WebhookClient {
  static final Duration TIMEOUT = Duration.ofSeconds(5);

  private final HttpClient http =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .followRedirects(HttpClient.Redirect.NEVER)
          .connectTimeout(TIMEOUT.minusSeconds(1))
          .build();

  WebhookClient() {}

  /** Sends one heartbeat in {@code test} mode, which rings no bell, and waits 5 s at most. */
  public static Attempt sendTest(Webhook webhook, String bed) {
    Event test =
        new Event(
            Event.newId(),
            WallClock.SYSTEM.now(),
            bed,
            Mode.TEST,
            new News.Heartbeat(BedState.STARTING));
    return new WebhookClient().send(webhook, test).join();
  }

  /** The result never fails: a failure is an {@link Attempt} too. */
  CompletableFuture<Attempt> send(Webhook webhook, Event event) {
    var answer = new CompletableFuture<Attempt>();
    var exchange =
        http.sendAsync(
            webhook.request(event.id(), body(event), Instant.now()),
            head -> {
              // The status decides, so a body that never ends cannot hold up the queue.
              String retryAfter = head.headers().firstValue("retry-after").orElse("");
              answer.complete(Attempt.answered(head.statusCode(), retryAfter, Instant.now()));
              return HttpResponse.BodySubscribers.discarding();
            });
    var unused =
        exchange
            .copy()
            .orTimeout(TIMEOUT.toMillis(), TimeUnit.MILLISECONDS)
            .whenComplete(
                (response, failure) -> {
                  if (failure != null) {
                    answer.complete(Attempt.unanswered(failure));
                    exchange.cancel(true);
                  }
                });
    return answer;
  }

  private static String body(Event event) {
    ObjectNode shape = event.shape();
    // Chat tools read <...> as links and mentions, and decode exactly these three entities.
    shape.put(
        "text",
        EventText.of(event).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;"));
    return Json.line(shape);
  }
}
