package org.ictus.internal.delivery;

import java.net.http.HttpClient;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.ictus.internal.alarm.BedState;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.News;
import org.ictus.internal.common.Json;
import org.ictus.internal.common.WallClock;
import org.ictus.internal.eeg.Mode;

/** Posts over HTTP, without holding a thread for any request. */
public final class WebhookClient implements Transport {
  private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(4);

  /** An alarm that took longer would be a delivery alarm. */
  private static final long TEST_SECONDS = 14;

  private static final long BODY_SECONDS = 5;

  /** Made on first use, since most runs have no outlet. */
  private static final class Shared {
    static final HttpClient HTTP =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .followRedirects(HttpClient.Redirect.NEVER)
            .connectTimeout(CONNECT_TIMEOUT)
            .build();
  }

  /** Does now the slow part of a first request, which may be an alarm's. */
  public static void prepare() {
    Objects.requireNonNull(Shared.HTTP);
  }

  /** Sends one heartbeat in {@code test} mode, which rings no bell, and waits for the answer. */
  public static Attempt sendTest(Webhook webhook, String bed) {
    Event test =
        new Event(
            Event.newId(),
            WallClock.SYSTEM.now(),
            bed,
            Mode.TEST,
            new News.Heartbeat(BedState.STARTING));
    return new WebhookClient()
        .send(webhook, test, Json.line(Messages.WITHOUT_LINKS.body(new Notice(test, null))))
        .completeOnTimeout(Attempt.TIMED_OUT, TEST_SECONDS, TimeUnit.SECONDS)
        .join();
  }

  @Override
  public CompletableFuture<Attempt> send(Webhook webhook, Event event, String body) {
    var answer = new CompletableFuture<Attempt>();
    var exchange =
        Shared.HTTP.sendAsync(
            webhook.request(event.id(), body, Instant.now()),
            head -> {
              // The status decides, so a body that never ends cannot hold up the queue.
              String retryAfter = head.headers().firstValue("retry-after").orElse("");
              answer.complete(Attempt.answered(head.statusCode(), retryAfter, Instant.now()));
              return HttpResponse.BodySubscribers.discarding();
            });
    var unused =
        exchange.whenComplete(
            (response, failure) -> {
              if (failure != null) {
                answer.complete(Attempt.unanswered(failure));
              }
            });
    Executor later =
        CompletableFuture.delayedExecutor(BODY_SECONDS, TimeUnit.SECONDS, Runnable::run);
    var unusedHangUp =
        answer.whenCompleteAsync((attempt, cancelled) -> exchange.cancel(true), later);
    return answer;
  }
}
