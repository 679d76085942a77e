package org.ictus.internal.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ictus.internal.delivery.Unit.fault;
import static org.ictus.internal.delivery.Unit.mended;
import static org.ictus.internal.delivery.Unit.outlet;
import static org.ictus.internal.delivery.Unit.seizure;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.ictus.internal.alarm.Actor;
import org.ictus.internal.alarm.Alarm;
import org.ictus.internal.alarm.BedState;
import org.ictus.internal.alarm.Cause;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.News;
import org.ictus.internal.testing.Hubs;
import org.ictus.internal.testing.ScriptedReceiver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutletsTest {
  private static final Outlet NURSE = outlet("nurse", 0, Topic.SEIZURE, Topic.BLIND);
  private static final Outlet DOCTOR = outlet("doctor", 50, Topic.SEIZURE, Topic.BLIND);

  @TempDir Path state;

  @Test
  void eachOutletGetsItsTopicsAndTheAnswersToThem() {
    var technician = outlet("technician", 0, Topic.TECHNICAL);
    var reader = outlet("reader", 0, Topic.POSSIBLE);
    var watcher = outlet("watcher", 0, Topic.HEARTBEAT);
    var plain = outlet("plain", 0);
    var all = outlet("all", 0, Topic.ALL);
    try (var unit = new Unit(state, NURSE, technician, reader, watcher, plain, all)) {
      unit.publish(new News.Heartbeat(BedState.MONITORING));
      unit.publish(new News.ModelChanged("scalp"));
      unit.publish(
          new News.SeizurePossible(
              "s", 10, 12, 0.3, List.of(), "left", null, 5, "2030-01-01T00:00:00Z"));
      unit.publish(seizure("s"));
      unit.publish(fault("loose", /* blind= */ false));
      unit.publish(fault("dark", /* blind= */ true));
      List.of("s", "loose", "dark").forEach(id -> unit.acknowledge(id, "ana", null));
      unit.publish(new News.SessionStarted("viewer", "127.0.0.1"));

      assertThat(unit.taken(NURSE))
          .extracting(r -> r.event().alarmId())
          .containsExactly("s", "dark", "s", "dark");
      assertThat(unit.taken(technician))
          .extracting(r -> r.event().alarmId())
          .containsExactly("loose", "dark", "loose", "dark");
      assertThat(unit.types(reader)).containsExactly("seizure.possible");
      assertThat(unit.types(watcher)).containsExactly("monitor.heartbeat");
      assertThat(unit.types(plain)).hasSize(8).doesNotContain("seizure.possible");
      assertThat(unit.types(all)).hasSize(9);
    }
  }

  @Test
  void anOutletHearsOfItsOwnBedsAndOfTheWardAndOfEachEventOnce() {
    var second =
        new Outlet(
            NURSE.webhook(),
            "",
            Set.of(Topic.TECHNICAL),
            Set.of("bed-2"),
            Duration.ZERO,
            Format.Fixed.EVENT);
    try (var unit = new Unit(state, second, NURSE)) {
      unit.publish(fault("elsewhere", /* blind= */ false));
      unit.hub.ward().publish(fault("shared", /* blind= */ false));
      unit.publish("bed-2", fault("both", /* blind= */ true));

      assertThat(unit.taken(NURSE))
          .extracting(r -> r.event().alarmId())
          .containsExactly("shared", "both");
    }
  }

  @Test
  void anIgnoredSeizureIsEscalatedOnTimeThoughItHasEndedAndBothLearnWhoAnswered() {
    try (var unit = new Unit(state, NURSE, DOCTOR)) {
      unit.publish(seizure("s"));
      unit.pass(20);
      unit.publish(Hubs.ended("s", 25));
      unit.pass(29.9);
      assertThat(unit.taken(DOCTOR)).isEmpty();

      unit.pass(0.1);
      unit.acknowledge("s", "ana", "with her now");

      assertThat(unit.types(DOCTOR))
          .containsExactly("seizure.started", "seizure.ended", "alarm.acknowledged");
      assertThat(unit.taken(DOCTOR).get(0).event()).isEqualTo(unit.taken(NURSE).get(0).event());
      assertThat(unit.bodies(DOCTOR).get(0).get("text").asText())
          .isEqualTo(
              "bed-1: SEIZURE alarm on T3; left temporal, 4.5 Hz. Since 00:59:55 CET. Nobody has answered for 50 s. https://eeg.example/#alarm=s");
      for (Outlet told : List.of(NURSE, DOCTOR)) {
        JsonNode answer = unit.bodies(told).get(2);
        assertThat(answer.at("/data/by").asText()).isEqualTo("ana");
        assertThat(answer.get("text").asText())
            .contains("bed-1", "ana", "00:59:55 CET", "left", "/#alarm=s");
      }
    }
  }

  @Test
  void aNoteGoesOnlyToAnOutletThatAsksForItAlsoAfterARestart() {
    var trusted =
        new Outlet(
            Webhook.of("http://127.0.0.1/trusted", null),
            "",
            Set.of(),
            Set.of(Hubs.BED),
            Duration.ZERO,
            Format.Fixed.EVENT,
            /* notes= */ true,
            Outlet.UNLIMITED);
    var sameUrlOtherBed =
        new Outlet(
            trusted.webhook(), "", Set.of(), Set.of("bed-2"), Duration.ZERO, Format.Fixed.EVENT);
    try (var unit =
        new Unit(
            state,
            trusted,
            sameUrlOtherBed,
            outlet("plain", 0),
            outlet("manager", 0, Format.Fixed.ALERTMANAGER),
            outlet("chat", 0, Unit.shipped("slack")))) {
      for (ScriptedReceiver.Answer answer :
          List.of(ScriptedReceiver.Answer.UNREACHABLE, ScriptedReceiver.Answer.TAKEN)) {
        unit.network.answering(answer);
        for (String bed : Unit.BEDS) {
          String alarmId = Event.newId();
          unit.publish(bed, seizure(alarmId));
          unit.acknowledge(alarmId, "ana", "Mrs Jones");
          unit.hub
              .announcer(bed)
              .by(new Actor("ana", "Mrs Jones"))
              .publish(new News.StateChanged(BedState.STANDBY, List.of(), "", 60.0));
        }
        if (answer.status() == 0) {
          unit.restartAfter(1);
        }
      }
      unit.pass(1);

      assertThat(unit.network.requests())
          .filteredOn(request -> request.body().contains("by ana"))
          .extracting(ScriptedReceiver.Request::to)
          .contains(unit.outlets.stream().map(Outlet::webhook).toArray(Webhook[]::new));
      assertThat(unit.network.requests())
          .filteredOn(request -> request.body().contains("Jones"))
          .hasSize(4)
          .allMatch(
              request ->
                  request.to().equals(trusted.webhook()) && request.event().bed().equals(Hubs.BED));
    }
  }

  @Test
  void blindnessThatComesAndGoesIsEscalatedIfItFillsMostOfTheWait() {
    try (var unit = new Unit(state, DOCTOR)) {
      // The first bed is blind for 10 s in every 15, and the second for 5.
      for (int cycle = 0; cycle < 12; cycle++) {
        unit.publish(fault("mostly" + cycle, /* blind= */ true));
        unit.pass(10);
        unit.publish(mended("mostly" + cycle));
        unit.publish("bed-2", fault("seldom" + cycle, /* blind= */ true));
        unit.pass(5);
        unit.publish("bed-2", mended("seldom" + cycle));
      }

      assertThat(unit.taken(DOCTOR).get(0).sentAt()).isEqualTo("2030-01-01T00:00:50Z");
      assertThat(unit.taken(DOCTOR)).allMatch(request -> request.event().bed().equals(Hubs.BED));
    }
  }

  @Test
  void whatWasAnsweredOrHasMendedIsNeverEscalated() {
    try (var unit = new Unit(state, DOCTOR)) {
      unit.publish(seizure("s"));
      unit.pass(10);
      unit.publish(fault("f", /* blind= */ true));
      unit.pass(39.9);
      unit.acknowledge("s", "ana", null);
      unit.publish(mended("f"));
      unit.pass(300);
      assertThat(unit.network.requests()).isEmpty();

      unit.restartAfter(10);
      unit.pass(300);
      assertThat(unit.network.requests()).isEmpty();

      unit.publish(seizure("ignored"));
      unit.pass(50);
      assertThat(unit.taken(DOCTOR))
          .extracting(r -> r.event().alarmId())
          .containsExactly("ignored");
    }
  }

  @Test
  void aProlongedSeizureRingsAnewAndStartsTheTimerAgain() {
    try (var unit = new Unit(state, DOCTOR)) {
      unit.publish(seizure("s"));
      unit.acknowledge("s", "ana", null);
      unit.pass(300);
      unit.publish(new News.SeizureProlonged("s", 300, 0.1, "duration"));
      unit.pass(49);
      assertThat(unit.taken(DOCTOR)).isEmpty();

      unit.pass(1);

      assertThat(unit.types(DOCTOR)).containsExactly("seizure.started", "seizure.prolonged");
    }
  }

  @Test
  void theTimerAndWhoWasToldSurviveRestarts() {
    try (var unit = new Unit(state, DOCTOR)) {
      unit.publish(seizure("s"));
      unit.pass(20);
      unit.restartAfter(10);
      unit.pass(19.9);
      assertThat(unit.taken(DOCTOR)).isEmpty();
      unit.pass(0.1);
      assertThat(unit.types(DOCTOR)).containsExactly("seizure.started", "seizure.ended");

      unit.restartAfter(10);
      unit.pass(5);
      unit.acknowledge("s", "ana", null);

      assertThat(unit.types(DOCTOR)).containsExactly("alarm.acknowledged");
    }
  }

  @Test
  void whatFellDueWhileTheMonitorWasDownGoesAtOnce() {
    try (var unit = new Unit(state, DOCTOR)) {
      unit.publish(seizure("s"));
      unit.restartAfter(3_600);
      unit.pass(0.1);

      assertThat(unit.bodies(DOCTOR).get(0).get("text").asText())
          .contains("Nobody has answered for 60 min");
    }
  }

  @Test
  void blindnessKeepsItsTimerThroughARestartAndAChangeOfCause() {
    try (var unit = new Unit(state, DOCTOR)) {
      unit.publish(fault("first", /* blind= */ true));
      unit.pass(20);
      unit.restartAfter(5);
      unit.pass(5);
      unit.publish(fault("second", /* blind= */ true));
      unit.publish(mended("second"));
      unit.publish(fault("third", /* blind= */ true));
      unit.pass(19.9);
      assertThat(unit.taken(DOCTOR)).isEmpty();

      unit.pass(0.1);

      assertThat(unit.taken(DOCTOR)).extracting(r -> r.event().alarmId()).containsExactly("third");
    }
  }

  @Test
  void anEscalationThatIsNotTakenRingsAndIsSentAfterARestart() {
    try (var unit = new Unit(state, DOCTOR)) {
      unit.network.answering(ScriptedReceiver.Answer.UNREACHABLE);
      unit.publish(seizure("s"));
      unit.pass(65);
      assertThat(Hubs.caused(unit.hub, Cause.DELIVERY)).anyMatch(Alarm::ringing);

      unit.restartAfter(1);
      unit.pass(1);

      assertThat(unit.types(DOCTOR)).containsOnlyOnce("seizure.started");
    }
  }
}
