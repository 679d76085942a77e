package org.ictus.internal.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ictus.internal.delivery.Unit.fault;
import static org.ictus.internal.delivery.Unit.mended;
import static org.ictus.internal.delivery.Unit.outlet;
import static org.ictus.internal.delivery.Unit.seizure;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.ictus.internal.alarm.Alarm;
import org.ictus.internal.alarm.BedState;
import org.ictus.internal.alarm.Cause;
import org.ictus.internal.alarm.News;
import org.ictus.internal.common.Json;
import org.ictus.internal.testing.Hubs;
import org.ictus.internal.testing.ScriptedReceiver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What Alertmanager is sent, by the clock. {@code AlertmanagerTest} runs the real one. */
class AlertBookTest {
  private static final Outlet MANAGER = outlet("manager", 0, Format.Fixed.ALERTMANAGER);
  private static final News WATCHED =
      new News.StateChanged(BedState.MONITORING, List.of(), "", null);

  @TempDir Path state;

  /** For each time that an alert was sent, whether it was firing. */
  private static List<Boolean> firing(Unit unit, String name) {
    return unit.taken(MANAGER).stream()
        .flatMap(
            request ->
                Json.tree(request.body())
                    .valueStream()
                    .filter(alert -> alert.at("/labels/alertname").asText().equals(name))
                    .map(
                        alert ->
                            Instant.parse(alert.get("endsAt").asText()).isAfter(request.sentAt())))
        .toList();
  }

  @Test
  void aSeizureIsRenewedFarAheadAndResolvedForFiveMinutesAfterItsEndNotItsAnswer() {
    try (var unit = new Unit(state, MANAGER)) {
      unit.publish(seizure("s"));
      JsonNode alert = unit.bodies(MANAGER).get(0).get(0);
      assertThat(alert.get("labels"))
          .isEqualTo(
              Json.tree(
                  """
          {"alertname": "IctusSeizure", "bed": "bed-1", "mode": "live", "severity": "critical",
                   "occasion": "2030-01-01T00:00Z"}"""));
      assertThat(alert.get("endsAt").asText()).isEqualTo("2030-01-02T00:00:00Z");
      assertThat(alert.get("generatorURL").asText()).isEqualTo("https://eeg.example/#alarm=s");

      unit.acknowledge("s", "ana", null);
      unit.pass(40);
      assertThat(firing(unit, "IctusSeizure")).hasSizeGreaterThan(4).containsOnly(true);
      assertThat(unit.bodies(MANAGER).get(1).at("/0/annotations/description").asText())
          .contains("ana");

      unit.publish(Hubs.ended("s", 45));
      unit.pass(600);
      List<Boolean> sent = firing(unit, "IctusSeizure");
      assertThat(sent.subList(sent.indexOf(false), sent.size())).containsOnly(false).hasSize(30);
    }
  }

  @Test
  void aRestartedMonitorResolvesNothingUntilItHasWatchedTheBedForAMinute() {
    try (var unit = new Unit(state, MANAGER)) {
      unit.publish(seizure("s"));
      unit.acknowledge("s", "ana", null);
      unit.restartAfter(5);
      unit.pass(600);
      unit.publish(WATCHED);
      unit.pass(60);
      assertThat(firing(unit, "IctusSeizure")).isEmpty();

      unit.pass(30);
      assertThat(firing(unit, "IctusSeizure")).containsOnly(false);
    }
  }

  @Test
  void theEndOfAnEarlierAlarmDoesNotResolveTheNext() {
    try (var unit = new Unit(state, MANAGER)) {
      unit.publish(WATCHED);
      unit.publish(seizure("first"));
      unit.publish(Hubs.ended("first", 8));
      unit.acknowledge("first", "ana", null);
      unit.publish(fault("a", /* blind= */ true));
      unit.publish(mended("a"));
      unit.publish(fault("b", /* blind= */ true));
      unit.publish(seizure("second"));
      unit.pass(200);

      assertThat(
              unit.bodies(MANAGER)
                  .get(unit.bodies(MANAGER).size() - 1)
                  .valueStream()
                  .map(
                      alert ->
                          "%s %s %s"
                              .formatted(
                                  alert.at("/annotations/alarm_id").asText(),
                                  alert.at("/labels/occasion").asText(),
                                  alert.get("endsAt").asText().substring(0, 10))))
          .containsExactlyInAnyOrder(
              "first 2030-01-01T00:00Z 2030-01-01",
              "second 2030-01-01T00:00Z #2 2030-01-02",
              "b 2030-01-01T00:00Z 2030-01-02");
      assertThat(firing(unit, "IctusBlind")).containsOnly(true);
    }
  }

  @Test
  void anEndIsReportedAfterAnOutageAndBeforeTheMonitorStops() {
    var unit = new Unit(state, MANAGER);
    try (unit) {
      unit.network.answering(ScriptedReceiver.Answer.UNREACHABLE);
      unit.publish(seizure("s"));
      unit.publish(Hubs.ended("s", 20));
      unit.pass(30);
      unit.network.answering(ScriptedReceiver.Answer.TAKEN);
      unit.pass(4.1);
      assertThat(firing(unit, "IctusSeizure")).containsOnly(true);
      unit.acknowledge("s", "ana", null);
    }
    assertThat(firing(unit, "IctusSeizure")).endsWith(false);
  }

  @Test
  void aDeadAlertmanagerRingsWhileAllIsQuiet() {
    try (var unit = new Unit(state, MANAGER)) {
      unit.network.answering(ScriptedReceiver.Answer.UNREACHABLE);
      unit.pass(45);

      assertThat(Hubs.caused(unit.hub, Cause.DELIVERY)).anyMatch(Alarm::ringing);
    }
  }
}
