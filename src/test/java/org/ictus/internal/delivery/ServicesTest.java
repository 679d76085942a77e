package org.ictus.internal.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.ictus.internal.alarm.Cause;
import org.ictus.internal.alarm.EventType;
import org.ictus.internal.alarm.News;
import org.ictus.internal.testing.Hubs;
import org.ictus.internal.testing.ManualClock;
import org.ictus.internal.testing.ScriptedReceiver.Answer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The shipped templates, against what PagerDuty and ntfy say that they do with each message. */
class ServicesTest {
  private static final Outlet PAGERDUTY = Unit.outlet("pagerduty", 0, Unit.shipped("pagerduty"));
  private static final News PROLONGED = new News.SeizureProlonged("s", 300, 0.1, "duration");

  @TempDir Path state;

  private static List<String> actions(Unit unit) {
    return unit.bodies(PAGERDUTY).stream()
        .filter(body -> body.get("dedup_key").asText().equals("s"))
        .map(body -> body.get("event_action").asText())
        .toList();
  }

  private static Outlet ntfy(int dailyLimit) {
    return new Outlet(
        Webhook.of("http://127.0.0.1/ntfy", null),
        "phones",
        Set.of(Topic.SEIZURE, Topic.TECHNICAL),
        Unit.BEDS,
        Duration.ZERO,
        Unit.shipped("ntfy"),
        /* notes= */ false,
        dailyLimit);
  }

  @ParameterizedTest
  @CsvSource({"0, false", "429, false", "500, false", "0, true"})
  void anAnswerThatWaitedDoesNotCloseTheIncidentOfAProlongedSeizure(int status, boolean restart) {
    try (var unit = new Unit(state, PAGERDUTY)) {
      unit.publish(Unit.seizure("s"));
      unit.network.answering(Answer.status(status));
      unit.acknowledge("s", "ana", null);
      unit.pass(30);
      unit.publish(PROLONGED);
      unit.pass(30);
      if (restart) {
        unit.restartAfter(1);
      }
      unit.network.answering(Answer.TAKEN);
      unit.pass(5);

      // Only a trigger on a key that is not open pages anybody.
      assertThat(actions(unit)).endsWith("resolve", "trigger");
    }
  }

  @Test
  void anAnswerThatIsRefusedOrSlowNeverLandsAfterTheNextTrigger() {
    for (Answer toAnswers : List.of(Answer.status(400), Answer.TAKEN.after(8))) {
      try (var unit = new Unit(state.resolve("" + toAnswers.status()), PAGERDUTY)) {
        unit.network.answering(
            event -> event.type() == EventType.ALARM_ACKNOWLEDGED ? toAnswers : Answer.TAKEN);
        unit.publish(Unit.seizure("s"));
        unit.acknowledge("s", "ana", null);
        unit.publish(PROLONGED);
        unit.network.answering(Answer.TAKEN);
        unit.pass(60);

        assertThat(unit.types(PAGERDUTY)).endsWith("seizure.prolonged");
      }
    }
  }

  @Test
  void aTriggerThatKeptFailingDoesNotLandAfterItsAnswer() {
    try (var unit = new Unit(state, PAGERDUTY)) {
      unit.network.answering(
          event -> event.type() == EventType.SEIZURE_STARTED ? Answer.status(500) : Answer.TAKEN);
      unit.publish(Unit.seizure("s"));
      unit.acknowledge("s", "ana", null);
      unit.pass(60);
      unit.network.answering(Answer.TAKEN);
      unit.pass(20);

      assertThat(actions(unit)).containsExactly("trigger", "resolve");
    }
  }

  @Test
  void remindersThinOutButGoOn() {
    Outlet phones = ntfy(Outlet.UNLIMITED);
    Outlet program = Unit.outlet("program", 0);
    try (var unit = new Unit(state, phones, program)) {
      unit.publish(Unit.seizure("s"));
      IntStream.range(0, 20).forEach(minute -> unit.pass(60));

      assertThat(unit.taken(program)).hasSize(21);
      assertThat(unit.taken(phones))
          .extracting(
              request ->
                  Duration.between(unit.taken(phones).get(0).sentAt(), request.event().timestamp())
                      .toMinutes())
          .containsExactly(0L, 1L, 2L, 4L, 8L, 16L);
    }
  }

  @Test
  void aDayOfIgnoredAlarmsUsesAtMostSixtyMessagesAndANewOneIsStillRepeated() {
    var clock = new ManualClock();
    var ration = new Ration(ntfy(Outlet.UNLIMITED), clock);
    Predicate<String> reminded =
        alarmId -> ration.admits(Hubs.event(new News.Unacknowledged(alarmId, "", null)));
    long sent = 0;
    for (int minute = 0; minute < 24 * 60; minute++) {
      clock.advanceSeconds(60);
      sent += IntStream.range(0, 30).mapToObj(String::valueOf).filter(reminded).count();
    }

    assertThat(sent).isBetween(24L, 60L);
    assertThat(reminded.test("new")).isTrue();
  }

  @Test
  void aLooseElectrodeCannotUseUpTheDaysMessages() {
    Outlet phones = ntfy(50);
    try (var unit = new Unit(state, phones)) {
      for (boolean blind : List.of(false, true)) {
        for (int i = 0; i < 30; i++) {
          unit.publish(Unit.fault(blind + "-" + i, blind));
          unit.publish(Unit.mended(blind + "-" + i));
        }
        assertThat(unit.taken(phones)).hasSize(blind ? 40 : 25);
      }
      unit.publish(Unit.seizure("s"));
      unit.pass(1);

      assertThat(unit.types(phones)).hasSize(41).endsWith("seizure.started");
      assertThat(Hubs.caused(unit.hub, Cause.DELIVERY))
          .singleElement()
          .matches(alarm -> alarm.ringing() && alarm.message().contains("50 messages a day"));
    }
  }
}
