package org.ictus.internal.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.ictus.internal.alarm.Alarm;
import org.ictus.internal.alarm.BedState;
import org.ictus.internal.alarm.Cause;
import org.ictus.internal.alarm.News;
import org.ictus.internal.testing.Hubs;
import org.ictus.internal.testing.ScriptedReceiver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A monitor that stops, and a bed that nobody listens to. */
class NobodyToldTest {
  private static final News STARTED = new News.MonitorStarted(BedState.STARTING, "amp", "scalp");

  @TempDir Path state;

  @Test
  void everyOutletForBlindnessHearsOfAStopAtOnceAndLaterOfItsLength() {
    Outlet nurse = Unit.outlet("nurse", 0, Topic.BLIND);
    Outlet doctor = Unit.outlet("doctor", 120, Unit.shipped("pagerduty"), Topic.BLIND);
    Outlet reader = Unit.outlet("reader", 0, Topic.SEIZURE);
    try (var unit = new Unit(state, nurse, doctor, reader)) {
      Unit.BEDS.forEach(bed -> unit.publish(bed, STARTED));
      unit.hub.close();
      assertThat(unit.bodies(nurse))
          .singleElement()
          .asString()
          .contains("nothing is watched at beds bed-1, bed-2");
      assertThat(unit.bodies(doctor)).singleElement().asString().contains("\"trigger\"");
      assertThat(unit.taken(reader)).isEmpty();

      unit.restartAfter(750);
      unit.pass(1);
      assertThat(unit.network.requests()).as("no bed has started yet").isEmpty();
      Unit.BEDS.forEach(bed -> unit.publish(bed, STARTED));
      unit.pass(1);
      assertThat(unit.bodies(nurse))
          .singleElement()
          .asString()
          .contains("Nothing was watched for 12 min 31 s");
      assertThat(unit.bodies(doctor)).singleElement().asString().contains("\"resolve\"");
    }
  }

  @ParameterizedTest
  @CsvSource({"EMPTY, 0", "MONITORING, 1"})
  void onlyABedWithAPatientNeedsSomebodyAndIsMissedWhenItStops(BedState bed, int alarms) {
    var unit = new Unit(state, Unit.outlet("nurse", 0, Topic.BLIND));
    try (unit) {
      unit.publish(STARTED);
      unit.publish(new News.StateChanged(bed, List.of(), "", null));
      unit.pass(60);
    }

    assertThat(Hubs.caused(unit.hub, Cause.UNATTENDED)).hasSize(alarms);
    assertThat(Hubs.caused(unit.hub, Cause.STOPPED)).hasSize(alarms);
    assertThat(unit.hub.alarms()).hasSize(2 * alarms);
  }

  @Test
  void aBedWithNoOutletRingsWhileNoScreenCanSound() {
    try (var unit = new Unit(state)) {
      unit.publish(STARTED);
      unit.publish(Unit.seizure("s"));
      for (int second = 0; second < 30; second++) {
        unit.receivers.screenCanSound();
        unit.pass(1);
      }
      assertThat(unit.receivers.unheard()).isEmpty();

      unit.pass(5);
      assertThat(unit.receivers.unheard()).extracting(Alarm::alarmId).containsExactly("s");
      unit.pass(10);
      assertThat(Hubs.caused(unit.hub, Cause.UNATTENDED)).singleElement().matches(Alarm::ringing);

      unit.receivers.screenCanSound();
      unit.pass(0.2);
      assertThat(Hubs.caused(unit.hub, Cause.UNATTENDED)).noneMatch(Alarm::active);
    }
  }

  @Test
  void anOutletSpeaksForItsOwnTopicsAndOnlyWhileItWorks() {
    try (var unit = new Unit(state, Unit.outlet("nurse", 0, Topic.SEIZURE))) {
      unit.publish(STARTED);
      unit.publish(Unit.seizure("s"));
      unit.publish(Unit.fault("dark", /* blind= */ true));
      unit.pass(30);
      assertThat(unit.receivers.unheard()).extracting(Alarm::alarmId).containsExactly("dark");

      unit.network.answering(ScriptedReceiver.Answer.UNREACHABLE);
      unit.publish(Unit.seizure("untold"));
      unit.pass(15);
      assertThat(unit.receivers.unheard()).extracting(Alarm::alarmId).contains("untold");
    }
  }
}
