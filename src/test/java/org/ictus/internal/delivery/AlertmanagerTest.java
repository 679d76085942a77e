package org.ictus.internal.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Phaser;
import org.ictus.internal.alarm.Actor;
import org.ictus.internal.alarm.AlarmHub;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.News;
import org.ictus.internal.testing.Alertmanager;
import org.ictus.internal.testing.Eventually;
import org.ictus.internal.testing.Hubs;
import org.ictus.internal.testing.ManualClock;
import org.ictus.internal.testing.WebhookServer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a real Alertmanager then tells its pager. The monitors' clocks are moved by hand. */
@Execution(ExecutionMode.CONCURRENT)
class AlertmanagerTest {
  @TempDir Path folder;
  private final WebhookServer pager = new WebhookServer();
  private final Deque<AutoCloseable> parts = new ArrayDeque<>(List.of(pager));

  /** A hub that posts over HTTP, and lets each answer come before its clock moves on. */
  private final class Monitor extends ForwardingTransport {
    final ManualClock clock;
    final AlarmHub hub;

    Monitor(String name, Instant now, List<Alertmanager> managers) {
      clock = new ManualClock(now);
      List<Outlet> outlets =
          managers.stream()
              .map(
                  manager ->
                      new Outlet(
                          Webhook.of(manager.url() + "api/v2/alerts", null),
                          "",
                          Set.of(),
                          Set.of(Hubs.BED),
                          Duration.ZERO,
                          Format.Fixed.ALERTMANAGER))
              .toList();
      hub =
          Hubs.open(
              folder.resolve(name), clock, new Receivers(outlets, Unit.MESSAGES, clock, this));
      parts.push(hub);
    }

    void publish(News news) throws InterruptedException {
      hub.announcer(Hubs.BED).publish(news);
      pass(1);
    }

    void shortSeizure(String alarmId) throws InterruptedException {
      publish(Unit.seizure(alarmId));
      publish(Hubs.ended(alarmId, 8));
    }

    void answer(String alarmId) throws InterruptedException {
      hub.acknowledge(alarmId, new Actor("ana", null));
      pass(1);
    }

    void pass(int seconds) throws InterruptedException {
      for (int second = 0; second < seconds; second++) {
        hub.awaitSubscribers();
        awaitAnswers();
        clock.advanceSeconds(1);
      }
      awaitAnswers();
    }
  }

  private static class ForwardingTransport implements Transport {
    private final WebhookClient client = new WebhookClient();
    private final Phaser open = new Phaser(1);

    @Override
    public CompletableFuture<Attempt> send(Webhook webhook, Event event, String body) {
      return counted(client.send(webhook, event, body));
    }

    @Override
    public CompletableFuture<Reply> ask(Webhook webhook, String query) {
      return counted(client.ask(webhook, query));
    }

    /** It stays open until what follows from its answer has begun. */
    private <T> CompletableFuture<T> counted(CompletableFuture<T> request) {
      open.register();
      var passedOn = new CompletableFuture<T>();
      var unused = request.thenAccept(passedOn::complete).thenRun(open::arriveAndDeregister);
      return passedOn;
    }

    void awaitAnswers() {
      open.arriveAndAwaitAdvance();
    }
  }

  @AfterEach
  void close() throws Exception {
    for (AutoCloseable part : parts) {
      part.close();
    }
  }

  private List<Alertmanager> own(List<Alertmanager> managers) {
    managers.forEach(parts::push);
    return managers;
  }

  private List<Alertmanager> shipped() throws IOException {
    return own(List.of(new Alertmanager(folder, pager)));
  }

  /** Each seizure in each notification that the pager took, as its alarm's id and its status. */
  private List<String> paged() {
    return pager.requests().stream()
        .filter(request -> request.status() == 204)
        .flatMap(request -> request.json().get("alerts").valueStream())
        .filter(alert -> alert.at("/labels/alertname").asText().equals("IctusSeizure"))
        .map(
            alert ->
                alert.at("/annotations/alarm_id").asText() + " " + alert.get("status").asText())
        .toList();
  }

  private void awaitPaged(String... expected) {
    Eventually.holds(() -> assertThat(paged()).containsExactly(expected));
  }

  @Test
  void aPagerThatWasDownDuringAShortSeizureIsToldWhenItIsBack() throws Exception {
    pager.answering(body -> 503);
    List<Alertmanager> manager = shipped();
    var monitor = new Monitor("one", Instant.now(), manager);
    monitor.shortSeizure("s");
    monitor.pass(120);
    Eventually.holds(() -> assertThat(pager.requests()).isNotEmpty());
    assertThat(manager.get(0).firing()).containsExactly("IctusSeizure");

    pager.answering(body -> 204);
    awaitPaged("s firing");
    monitor.answer("s");
    monitor.pass(8);
    awaitPaged("s firing", "s resolved");
  }

  @ParameterizedTest
  @ValueSource(ints = {7, -3 * 86_400})
  void eachSeizureIsNotifiedAndResolvedHoweverFarTheClocksAreApart(int aheadSeconds)
      throws Exception {
    List<Alertmanager> manager = shipped();
    var monitor = new Monitor("one", Instant.now().plusSeconds(aheadSeconds), manager);
    monitor.shortSeizure("a");
    awaitPaged("a firing");
    monitor.answer("a");
    monitor.pass(8);
    assertThat(manager.get(0).firing()).doesNotContain("IctusSeizure");

    monitor.shortSeizure("b");
    Eventually.holds(
        () -> assertThat(paged()).containsExactlyInAnyOrder("a firing", "a resolved", "b firing"));
  }

  @Test
  void theDefaultRouteNotifiesOfASecondSeizureWithinItsInterval() throws Exception {
    var monitor =
        new Monitor(
            "one", Instant.now(), own(List.of(Alertmanager.withDefaultRoute(folder, pager))));
    monitor.shortSeizure("a");
    awaitPaged("a firing");
    monitor.shortSeizure("b");

    // The route has one group, and each notification lists all of it.
    Eventually.holds(() -> assertThat(paged()).containsOnlyOnce("b firing"));
    assertThat(pager.requests()).hasSize(2);
  }

  @Test
  void aClusterPagesOnceForEachSeizureAndOutlivesAMember() throws Exception {
    List<Alertmanager> pair = own(Alertmanager.pair(folder, pager));
    var monitor = new Monitor("one", Instant.now(), pair);
    monitor.shortSeizure("a");
    awaitPaged("a firing");
    monitor.answer("a");
    monitor.pass(8);
    awaitPaged("a firing", "a resolved");

    // The end of the second comes after all that either member had left to say of the first.
    monitor.shortSeizure("b");
    awaitPaged("a firing", "a resolved", "b firing");
    monitor.answer("b");
    monitor.pass(8);
    awaitPaged("a firing", "a resolved", "b firing", "b resolved");

    pair.get(0).close();
    monitor.shortSeizure("c");
    Eventually.holds(
        () ->
            assertThat(paged())
                .filteredOn(page -> page.endsWith("firing"))
                .containsExactly("a firing", "b firing", "c firing"));
  }

  @Test
  void twoMonitorsAgreeAcrossTheTurnOfAMinuteAndOneAnswerEndsTheAlertForBoth() throws Exception {
    List<Alertmanager> manager = shipped();
    Instant minute = Instant.now().truncatedTo(ChronoUnit.MINUTES);
    var one = new Monitor("one", minute.minusMillis(200), manager);
    var two = new Monitor("two", minute.plusMillis(300), manager);
    one.shortSeizure("a1");
    awaitPaged("a1 firing");
    two.shortSeizure("a2");
    assertThat(manager.get(0).firing()).containsExactly("IctusSeizure");

    one.answer("a1");
    for (int round = 0; round < 4; round++) {
      one.pass(10);
      two.pass(10);
    }
    assertThat(manager.get(0).firing()).doesNotContain("IctusSeizure");
    Eventually.holds(() -> assertThat(paged()).hasSize(2).last().asString().endsWith("resolved"));
  }

  @Test
  void anAlertOfTheLastReleaseIsTakenUpAndResolvedUnderItsOwnLabels() throws Exception {
    List<Alertmanager> manager = shipped();
    try (var unit =
        new Unit(
            folder.resolve("one"),
            new Outlet(
                Webhook.of(manager.get(0).url() + "api/v2/alerts", null),
                "",
                Set.of(),
                Unit.BEDS,
                Duration.ZERO,
                Format.Fixed.ALERTMANAGER))) {
      unit.publish(Unit.seizure("s"));
      unit.publish(Hubs.ended("s", 8));
    }
    String released =
        """
        [{"labels": {"alertname": "IctusSeizure", "bed": "bed-1", "mode": "live", "severity": "critical"},
          "annotations": {"alarm_id": "s"}}]""";
    assertThat(
            new WebhookClient()
                .send(
                    Webhook.of(manager.get(0).url() + "api/v2/alerts", null),
                    Hubs.seizure("s"),
                    released)
                .join()
                .delivered())
        .isTrue();
    awaitPaged("s firing");

    var upgraded = new Monitor("one", Instant.parse("2030-01-01T00:01:00Z"), manager);
    upgraded.pass(15);
    assertThat(manager.get(0).firing()).containsExactly("IctusSeizure");
    upgraded.answer("s");
    upgraded.pass(8);
    awaitPaged("s firing", "s resolved");
  }
}
