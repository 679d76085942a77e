package org.ictus.internal.delivery;

import java.io.ByteArrayOutputStream;
import java.net.http.HttpClient;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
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

  /** An alarm waits for a reply, so a late or a huge one is done without. */
  private static final long REPLY_MILLIS = 1_000;

  private static final int MOST_REPLY_BYTES = 4 << 20;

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
  public CompletableFuture<Reply> ask(Webhook webhook, String query) {
    var reply = new CompletableFuture<Reply>();
    var body = new ByteArrayOutputStream();
    Consumer<byte[]> keep =
        bytes -> {
          if (body.size() > MOST_REPLY_BYTES) {
            reply.complete(Reply.NONE);
          } else {
            body.writeBytes(bytes);
          }
        };
    var exchange =
        Shared.HTTP.sendAsync(
            webhook.question(query),
            HttpResponse.BodyHandlers.ofByteArrayConsumer(part -> part.ifPresent(keep)));
    var unused =
        exchange.whenComplete(
            (response, failure) ->
                reply.complete(
                    failure != null
                        ? Reply.NONE
                        : new Reply(
                            body.toString(StandardCharsets.UTF_8),
                            response
                                .headers()
                                .firstValue("date")
                                .flatMap(Attempt::httpDate)
                                .orElse(null))));
    return reply
        .completeOnTimeout(Reply.NONE, REPLY_MILLIS, TimeUnit.MILLISECONDS)
        .whenComplete((given, failure) -> exchange.cancel(true));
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
