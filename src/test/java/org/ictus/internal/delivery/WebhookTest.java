package org.ictus.internal.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ictus.internal.testing.Hubs.*;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ictus.internal.alarm.AlarmHub;
import org.ictus.internal.alarm.BedState;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.HubOptions;
import org.ictus.internal.alarm.News;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.WallClock;
import org.ictus.internal.eeg.Mode;
import org.ictus.internal.testing.Eventually;
import org.ictus.internal.testing.Hubs;
import org.ictus.internal.testing.WebhookServer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WebhookTest {
  private static final String SECRET = "whsec_" + Base64.getEncoder().encodeToString(new byte[32]);

  @TempDir Path state;
  private Receivers receivers;

  private AlarmHub open(Path folder, Webhook... webhooks) {
    receivers = Hubs.receivers(WallClock.SYSTEM, webhooks);
    return Hubs.open(folder, WallClock.SYSTEM, receivers);
  }

  private AlarmHub openBeds(Map<String, List<Webhook>> beds) {
    Map<String, Mode> modes =
        beds.keySet().stream().collect(Collectors.toMap(bed -> bed, bed -> Mode.LIVE));
    return AlarmHub.open(
        new HubOptions(state, modes, Duration.ofHours(1), WallClock.SYSTEM),
        Hubs.receivers(beds, WallClock.SYSTEM));
  }

  @Test
  void retriesUnderOneIdWithSignaturesThatTheSpecsLibraryAccepts() throws Exception {
    var tries = new AtomicInteger();
    try (var server =
        new WebhookServer().answering(body -> tries.incrementAndGet() < 3 ? 500 : 200)) {
      Event seizure = Hubs.event("Zoë <!channel>", Mode.REPLAY, Hubs.started("a", 1, 2));
      try (AlarmHub hub =
          openBeds(Map.of(seizure.bed(), List.of(Webhook.of(server.url(), SECRET))))) {
        hub.publish(seizure);
      }

      assertThat(server.requests())
          .extracting(r -> r.header("webhook-id"))
          .containsExactly(seizure.id(), seizure.id(), seizure.id());
      for (WebhookServer.Request request : server.requests()) {
        new com.standardwebhooks.Webhook(SECRET).verify(request.body(), request.headers());
      }
      JsonNode body = server.requests().get(0).json();
      assertThat(body.at("/data/mode").asText()).isEqualTo("replay");
      assertThat(body.get("text").asText())
          .matches(
              "\\[REPLAY] Zoë &lt;!channel&gt;: SEIZURE alarm\\. Since \\d\\d:\\d\\d:\\d\\d .+");
    }
  }

  @Test
  void stampsAndSignsEachAttemptAfresh() {
    Webhook webhook = Webhook.of("http://127.0.0.1/", SECRET);
    var first = webhook.request("id", "{}", Instant.ofEpochSecond(100)).headers();
    var second = webhook.request("id", "{}", Instant.ofEpochSecond(101)).headers();

    assertThat(second.firstValue("webhook-timestamp")).contains("101");
    assertThat(second.firstValue("webhook-signature"))
        .isNotEqualTo(first.firstValue("webhook-signature"));
  }

  @Test
  void closesOnlyOnceAllIsOut() {
    try (var server = new WebhookServer()) {
      List<Event> events = IntStream.range(0, 30).mapToObj(i -> seizure("a" + i)).toList();
      try (AlarmHub hub = open(state, unsigned(server))) {
        events.forEach(hub::publish);
      }

      assertThat(server.requests())
          .extracting(r -> r.header("webhook-id"))
          .containsExactlyInAnyOrderElementsOf(events.stream().map(Event::id).toList());
    }
  }

  @Test
  void aHealthyReceiverIsServedWhileOthersHangOrFailAndHearsOfTheFailure() {
    try (var hanging = new WebhookServer().answering(body -> WebhookServer.HANG);
        var failing = new WebhookServer().answering(body -> 500);
        var healthy = new WebhookServer();
        AlarmHub hub = open(state, unsigned(hanging), unsigned(failing), unsigned(healthy))) {
      int port = hanging.port();
      List.of("a", "b", "c").forEach(id -> hub.publish(seizure(id)));

      Eventually.holds(() -> assertThat(healthy.accepted("seizure.started")).hasSize(3));
      Eventually.holds(() -> assertThat(healthy.accepted("technical.started")).isNotEmpty());
      JsonNode alarm = healthy.accepted("technical.started").get(0).json().get("data");
      assertThat(alarm.get("cause").asText()).isEqualTo("delivery");
      assertThat(alarm.get("message").asText())
          .contains("HTTP 500", "URL 2 of 3")
          .doesNotContain("s3cr3t", "127.0.0.1");
      assertThat(receivers.statuses().get(0).delivered()).isZero();

      failing.answering(body -> 200);
      hanging.close();
      try (var back = new WebhookServer(port)) {
        hub.close();
        assertThat(failing.accepted("seizure.started")).hasSize(3);
        assertThat(back.accepted("seizure.started")).hasSize(3);
      }
    }
  }

  @Test
  void readsRetryAfterAsSecondsOrADateWithinBounds() {
    Instant now = Instant.parse("2030-01-01T00:00:00Z");

    assertThat(Attempt.answered(503, "Tue, 01 Jan 2030 00:00:30 GMT", now).retryAfter())
        .hasSeconds(30);
    assertThat(Attempt.answered(503, "999999999999999999", now).retryAfter()).hasMinutes(5);
    assertThat(Attempt.answered(503, "soon", now).retryAfter()).isZero();
  }

  @Test
  void followsNoRedirect() {
    try (var elsewhere = new WebhookServer();
        var server =
            new WebhookServer().withHeader("Location", elsewhere.url()).answering(body -> 307)) {
      Attempt attempt = WebhookClient.sendTest(unsigned(server), BED);

      assertThat(attempt.delivered()).isFalse();
      assertThat(server.requests().get(0).json().at("/data/mode").asText()).isEqualTo("test");
      assertThat(elsewhere.requests()).isEmpty();
    }
  }

  @Test
  void triesAHeartbeatOnce() {
    try (var server =
        new WebhookServer().answering(body -> body.contains("heartbeat") ? 500 : 200)) {
      try (AlarmHub hub = open(state, unsigned(server))) {
        hub.publish(Hubs.event(new News.Heartbeat(BedState.MONITORING)));
        Eventually.holds(() -> assertThat(receivers.statuses().get(0).failedAttempts()).isOne());
        assertThat(receivers.statuses().get(0).queued()).isZero();
      }
      open(state, unsigned(server)).close();

      assertThat(server.requests()).hasSize(1);
    }
  }

  @Test
  void sendsEachBedsEventsToItsOwnReceiversOnly() {
    try (var own = new WebhookServer();
        var other = new WebhookServer()) {
      try (AlarmHub hub =
          openBeds(
              Map.of(
                  BED, List.of(unsigned(own), unsigned(own)), "bed-2", List.of(unsigned(other))))) {
        hub.publish(seizure("a"));
      }

      assertThat(own.requests()).hasSize(1);
      assertThat(other.requests()).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "s3cr3t",
        "ftp://127.0.0.1/s3cr3t",
        "http://127.0.0.1/s3cr3t x",
        "http:///s3cr3t",
        "http://127.0.0.1:99999/s3cr3t"
      })
  void refusesABadUrlWithoutShowingIt(String url) {
    assertThatThrownBy(() -> Webhook.of(url, null))
        .isInstanceOf(BadInputException.class)
        .hasNoCause()
        .hasMessageNotContaining("s3cr3t");
  }

  @Test
  void refusesASecretThatNoReceiverCouldUse() {
    assertThatThrownBy(() -> Webhook.of("http://127.0.0.1/", "s3cr3t!"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("base64")
        .hasMessageNotContaining("s3cr3t");
  }
}
