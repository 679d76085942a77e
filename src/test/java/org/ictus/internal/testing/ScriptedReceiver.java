package org.ictus.internal.testing;

import java.net.ConnectException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.delivery.Attempt;
import org.ictus.internal.delivery.Transport;
import org.ictus.internal.delivery.Webhook;

/** Stands for the network and whoever is behind it: answers as scripted, on a manual clock. */
public final class ScriptedReceiver implements Transport {
  /** The status 0 is a refused connection. */
  public record Answer(int status, double afterSeconds, int retryAfterSeconds) {
    public static final Answer TAKEN = status(204);
    public static final Answer UNREACHABLE = status(0);
    public static final Answer NEVER = TAKEN.after(1e6);

    public static Answer status(int status) {
      return new Answer(status, 0, 0);
    }

    public Answer after(double seconds) {
      return new Answer(status, seconds, retryAfterSeconds);
    }

    public Answer retryAfter(int seconds) {
      return new Answer(status, afterSeconds, seconds);
    }
  }

  /** One attempt, with the times at which it was sent and is answered. */
  public record Request(Webhook to, Event event, String body, Instant sentAt, Instant answeredAt) {}

  private record Open(Request request, Answer answer, CompletableFuture<Attempt> result) {}

  private final ManualClock clock;
  private final List<Open> open = new CopyOnWriteArrayList<>();
  private final List<Request> requests = new CopyOnWriteArrayList<>();
  private final List<Request> taken = new CopyOnWriteArrayList<>();
  private volatile BiFunction<Webhook, Event, Answer> script = (to, event) -> Answer.TAKEN;

  public ScriptedReceiver(ManualClock clock) {
    this.clock = clock;
    clock.every("receiver", Duration.ofMillis(100), () -> open.forEach(this::answerIfDue));
  }

  public void answering(Answer always) {
    answering(event -> always);
  }

  public void answering(Function<Event, Answer> byEvent) {
    answering((to, event) -> byEvent.apply(event));
  }

  public void answering(BiFunction<Webhook, Event, Answer> byOutletAndEvent) {
    script = byOutletAndEvent;
  }

  @Override
  public CompletableFuture<Attempt> send(Webhook webhook, Event event, String body) {
    Answer answer = script.apply(webhook, event);
    Instant due = clock.now().plusMillis(Math.round(answer.afterSeconds() * 1000));
    var call =
        new Open(
            new Request(webhook, event, body, clock.now(), due), answer, new CompletableFuture<>());
    requests.add(call.request());
    open.add(call);
    answerIfDue(call);
    return call.result();
  }

  private void answerIfDue(Open call) {
    if (call.result().isCancelled()) {
      open.remove(call);
    } else if (!clock.now().isBefore(call.request().answeredAt()) && open.remove(call)) {
      Answer answer = call.answer();
      Attempt attempt =
          answer.status() == 0
              ? Attempt.unanswered(new ConnectException())
              : Attempt.answered(answer.status(), "" + answer.retryAfterSeconds(), clock.now());
      if (attempt.delivered()) {
        taken.add(call.request());
      }
      call.result().complete(attempt);
    }
  }

  /** Every attempt so far, oldest first. */
  public List<Request> requests() {
    return List.copyOf(requests);
  }

  /** The attempts that have been answered with success, in the order of their answers. */
  public List<Request> taken() {
    return List.copyOf(taken);
  }
}
