package org.ictus.internal.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.ictus.internal.testing.Hubs;
import org.ictus.internal.testing.ScriptedReceiver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The ward file is changed while alarms wait. */
class InheritanceTest {
  @TempDir Path state;

  private static Outlet outlet(String name, int afterSeconds, String bed) {
    return new Outlet(
        Webhook.of("http://127.0.0.1/" + name, null),
        name,
        Set.of(Topic.SEIZURE),
        Set.of(bed),
        Duration.ofSeconds(afterSeconds),
        Format.Fixed.EVENT);
  }

  @Test
  void theAlarmOfARenamedBedIsStillRepeatedEscalatedAndAnswered() {
    try (var unit = new Unit(state, outlet("nurse", 0, Hubs.BED), outlet("doctor", 90, Hubs.BED))) {
      unit.publish(Unit.seizure("s"));
      unit.publish(Hubs.ended("s", 10));
      Outlet nurse = outlet("nurse", 0, "renamed");
      Outlet doctor = outlet("doctor", 90, "renamed");
      unit.beds = Set.of("renamed");
      unit.outlets = List.of(nurse, doctor);
      unit.restartAfter(10);
      unit.pass(81);
      unit.acknowledge("s", "ana", null);

      assertThat(unit.types(nurse)).containsExactly("alarm.unacknowledged", "alarm.acknowledged");
      assertThat(unit.types(doctor))
          .containsExactly("seizure.started", "seizure.ended", "alarm.acknowledged");
    }
  }

  @Test
  void whatWaitedForAnOldTokenGoesToTheNewOneOnceAndToNobodyElse() {
    Outlet old = outlet("nurse?token=old", 0, Hubs.BED);
    Outlet renewed = outlet("nurse?token=new", 0, Hubs.BED);
    List<Outlet> others =
        List.of(
            outlet("other", 0, Hubs.BED),
            outlet("elsewhere", 0, "bed-2"),
            outlet("doctor", 600, Hubs.BED));
    try (var unit =
        new Unit(state, Stream.concat(Stream.of(old), others.stream()).toArray(Outlet[]::new))) {
      unit.network.answering(
          (to, event) -> ScriptedReceiver.Answer.status(to.equals(old.webhook()) ? 401 : 204));
      for (String alarmId : List.of("answered", "ignored")) {
        unit.publish(Unit.seizure(alarmId));
        unit.publish(Hubs.ended(alarmId, 10));
      }
      unit.acknowledge("answered", "ana", null);
      List<String> owed =
          unit.taken(others.get(0)).stream().map(request -> request.event().id()).toList();

      unit.outlets = Stream.concat(Stream.of(renewed), others.stream()).toList();
      unit.restartAfter(10);
      unit.pass(5);
      assertThat(unit.network.requests())
          .allMatch(request -> request.to().equals(renewed.webhook()))
          .extracting(request -> request.event().id())
          .containsExactlyInAnyOrderElementsOf(owed)
          .hasSize(5);

      unit.restartAfter(10);
      unit.pass(5);
      assertThat(unit.network.requests()).isEmpty();
    }
  }

  @Test
  void aNewTokenOfAnOutletThatWaitsHearsOfWhatRingsAndOfTheAnswerThatItMissed() {
    Outlet renewed = outlet("doctor?token=new", 30, Hubs.BED);
    try (var unit = new Unit(state, outlet("doctor?token=old", 30, Hubs.BED))) {
      for (String alarmId : List.of("answered", "ignored")) {
        unit.publish(Unit.seizure(alarmId));
        unit.publish(Hubs.ended(alarmId, 10));
      }
      unit.pass(31);
      unit.network.answering(ScriptedReceiver.Answer.status(401));
      unit.acknowledge("answered", "ana", null);
      unit.outlets = List.of(renewed);
      unit.restartAfter(1);
      unit.pass(1);

      assertThat(unit.taken(renewed))
          .extracting(request -> request.event().type().id() + " " + request.event().alarmId())
          .containsExactly(
              "alarm.acknowledged answered", "seizure.started ignored", "seizure.ended ignored");
    }
  }

  @Test
  void aRunWithoutTheOutletLeavesItsEventsWaiting() {
    Outlet nurse = outlet("nurse", 0, Hubs.BED);
    try (var unit = new Unit(state, nurse)) {
      unit.network.answering(ScriptedReceiver.Answer.UNREACHABLE);
      unit.publish(Unit.seizure("s"));
      unit.publish(Hubs.ended("s", 10));
      unit.outlets = List.of();
      unit.restartAfter(1);
      unit.outlets = List.of(nurse);
      unit.restartAfter(1);

      assertThat(unit.types(nurse)).containsExactly("seizure.started", "seizure.ended");
    }
  }
}
