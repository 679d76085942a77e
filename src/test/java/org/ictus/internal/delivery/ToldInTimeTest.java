package org.ictus.internal.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ictus.internal.testing.Hubs.BED;
import static org.ictus.internal.testing.Hubs.fault;
import static org.ictus.internal.testing.Hubs.seizure;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.internal.alarm.Actor;
import org.ictus.internal.alarm.Alarm;
import org.ictus.internal.alarm.AlarmHub;
import org.ictus.internal.alarm.Cause;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.EventType;
import org.ictus.internal.alarm.News;
import org.ictus.internal.testing.Hubs;
import org.ictus.internal.testing.ManualClock;
import org.ictus.internal.testing.ScriptedReceiver;
import org.ictus.internal.testing.ScriptedReceiver.Answer;
import org.ictus.internal.testing.ScriptedReceiver.Request;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An alarm is taken within 15 s or a delivery alarm rings, and it goes before routine events. */
class ToldInTimeTest {
  private static final Webhook PAGER = Webhook.of("http://127.0.0.1/pager", null);

  @TempDir Path state;
  private final ManualClock clock = new ManualClock();
  private final ScriptedReceiver pager = new ScriptedReceiver(clock);
  private AlarmHub hub;

  @BeforeEach
  void open() {
    hub = Hubs.open(state, clock, Hubs.receivers(Map.of(BED, List.of(PAGER)), clock, pager));
  }

  @AfterEach
  void close() {
    hub.close();
  }

  private Event publish(Event event) throws InterruptedException {
    hub.publish(event);
    hub.awaitSubscribers();
    return event;
  }

  private static Event routine() {
    return Hubs.event(new News.ModelChanged("scalp"));
  }

  private List<Event> taken() {
    return pager.taken().stream().map(Request::event).filter(e -> e.type().isDurable()).toList();
  }

  private List<Alarm> deliveryAlarms() {
    return Hubs.caused(hub, Cause.DELIVERY);
  }

  private void answerSeizures(Answer answer) {
    pager.answering(event -> event.type() == EventType.SEIZURE_STARTED ? answer : Answer.TAKEN);
  }

  static Stream<Answer> notInTime() {
    return Stream.concat(
        IntStream.of(307, 400, 401, 404, 410, 422, 429, 500, 503).mapToObj(Answer::status),
        Stream.of(
            Answer.UNREACHABLE,
            Answer.NEVER,
            Answer.status(500).after(8),
            Answer.status(429).retryAfter(10),
            Answer.status(503).retryAfter(300)));
  }

  @ParameterizedTest
  @MethodSource("notInTime")
  void anUntakenSeizureRingsUntilItIsTakenThoughAllElseIs(Answer answer) throws Exception {
    answerSeizures(answer);
    Event seizure = publish(seizure("a"));
    for (int second = 1; second <= 90; second++) {
      clock.advanceSeconds(1);
      publish(routine());
      if (second >= 15) {
        assertThat(deliveryAlarms()).as("at %s s", second).anyMatch(Alarm::ringing);
      }
    }

    pager.answering(Answer.TAKEN);
    clock.advanceSeconds(35 + answer.retryAfterSeconds());

    assertThat(taken()).containsOnlyOnce(seizure).hasSize(91);
    assertThat(deliveryAlarms()).noneMatch(Alarm::active);
  }

  @Test
  void aPauseThatTheReceiverAskedForIsKeptAndRingsOnceAnAlarmWaits() throws Exception {
    pager.answering(Answer.status(503).retryAfter(300));
    publish(routine());
    pager.answering(Answer.TAKEN);
    clock.advanceSeconds(60);
    assertThat(deliveryAlarms()).isEmpty();

    Event fault = publish(fault("f"));
    clock.advanceSeconds(1);
    assertThat(deliveryAlarms())
        .singleElement()
        .matches(a -> a.message().contains("pause of 240 s"));

    clock.advanceSeconds(238);
    assertThat(pager.requests()).hasSize(1);
    clock.advanceSeconds(2);
    assertThat(taken()).startsWith(fault).hasSize(2);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 500, 503})
  void afterAnOutageTheSeizureGoesFirstAndSoon(int status) throws Exception {
    pager.answering(Answer.status(status));
    var routine = new ArrayList<Event>();
    for (int i = 0; i < 5; i++) {
      routine.add(publish(routine()));
      clock.advanceSeconds(10);
    }
    Event fault = publish(fault("f"));
    Event seizure = publish(seizure("a"));
    clock.advanceSeconds(25);
    routine.add(publish(routine()));

    pager.answering(Answer.TAKEN);
    clock.advanceSeconds(4.2);

    assertThat(taken()).startsWith(seizure, fault).hasSize(8);
    assertThat(taken().subList(2, 8)).isEqualTo(routine);
  }

  @Test
  void aSlowReceiverGetsEachEventOnceAndItsAlarmsAheadOfTheBacklog() throws Exception {
    pager.answering(Answer.TAKEN.after(6));
    var events = new ArrayList<Event>();
    for (Event event :
        List.of(routine(), routine(), routine(), seizure("a"), seizure("b"), fault("f"))) {
      events.add(publish(event));
    }

    clock.advanceSeconds(7.2);
    assertThat(taken()).containsExactly(events.get(0), events.get(3), events.get(4), events.get(5));
    clock.advanceSeconds(40);

    assertThat(pager.requests())
        .extracting(Request::event)
        .containsExactlyInAnyOrderElementsOf(events);
    assertThat(deliveryAlarms()).isEmpty();
  }

  @Test
  void aReceiverThatTakes25SecondsGetsTheAlarmOnceButCountsAsLate() throws Exception {
    pager.answering(Answer.TAKEN.after(25));
    publish(seizure("a"));
    clock.advanceSeconds(15);
    assertThat(deliveryAlarms()).anyMatch(Alarm::ringing);

    clock.advanceSeconds(40);

    assertThat(pager.requests()).hasSize(1);
    assertThat(deliveryAlarms()).noneMatch(Alarm::active);
  }

  @Test
  void anOutletThatStaysBehindHasOneDeliveryAlarm() throws Exception {
    pager.answering(Answer.TAKEN.after(16));
    for (int i = 0; i < 5; i++) {
      publish(seizure("s" + i));
      clock.advanceSeconds(10);
    }
    clock.advanceSeconds(10);

    assertThat(deliveryAlarms()).singleElement().matches(alarm -> !alarm.active());
  }

  @Test
  void aReceiverThatKeepsUpGetsEverythingInOrder() throws Exception {
    pager.answering(Answer.TAKEN.after(0.1));
    List<Event> events = List.of(routine(), fault("f"), Hubs.mended("f"), seizure("a"), routine());
    for (Event event : events) {
      publish(event);
    }
    clock.advanceSeconds(1);

    assertThat(taken()).isEqualTo(events);
  }

  @ParameterizedTest
  @ValueSource(ints = {400, 500})
  void anAlarmThatAlwaysFailsHoldsUpNoOtherAlarmAndRoutineEventsNotForLong(int status)
      throws Exception {
    pager.answering(
        event -> event.alarmId().equals("poison") ? Answer.status(status) : Answer.TAKEN);
    publish(seizure("poison"));
    Event routine = publish(routine());
    clock.advanceSeconds(15);
    assertThat(taken()).containsExactly(routine);

    Event sound = publish(seizure("sound"));

    assertThat(taken()).containsExactly(routine, sound);
  }

  @Test
  void aRefusedRoutineEventIsGivenUpWithoutAnAlarm() throws Exception {
    pager.answering(event -> event.alarmId().isEmpty() ? Answer.status(422) : Answer.TAKEN);
    publish(routine());
    publish(fault("f"));
    clock.advanceSeconds(60);

    assertThat(pager.requests()).hasSize(4);
    assertThat(deliveryAlarms()).isEmpty();
  }

  @Test
  void anOutletThatRefusedASeizureIsDistrustedUntilItTakesOne() throws Exception {
    answerSeizures(Answer.status(422));
    publish(seizure("a"));
    clock.advanceSeconds(5);
    hub.acknowledge("a", Actor.NOBODY);
    hub.acknowledge(deliveryAlarms().get(0).alarmId(), Actor.NOBODY);
    publish(routine());
    clock.advanceSeconds(1);
    int tries = pager.requests().size();
    clock.advanceSeconds(60);
    assertThat(pager.requests()).hasSize(tries);
    assertThat(deliveryAlarms())
        .singleElement()
        .matches(alarm -> alarm.active() && !alarm.ringing());

    publish(seizure("b"));
    clock.advanceSeconds(15);
    assertThat(deliveryAlarms()).hasSize(2).last().matches(Alarm::ringing);

    pager.answering(Answer.TAKEN);
    clock.advanceSeconds(16);
    assertThat(deliveryAlarms()).noneMatch(Alarm::active);
  }

  @Test
  void aDeadOutletRingsBeforeAnyAlarmNeedsIt() throws Exception {
    pager.answering(Answer.NEVER);
    publish(routine());
    clock.advanceSeconds(31);

    assertThat(deliveryAlarms()).anyMatch(Alarm::ringing);
  }

  @Test
  void stoppingWaitsForASlowAnswerSoThatTheNextStartRepeatsNothing() throws Exception {
    pager.answering(Answer.TAKEN.after(6));
    publish(routine());
    publish(routine());

    hub.close();
    open();
    clock.advanceSeconds(20);

    assertThat(pager.requests()).hasSize(2);
  }

  @Test
  void afterARestartTheWaitingAlarmGoesFirst() throws Exception {
    pager.answering(Answer.UNREACHABLE);
    publish(routine());
    Event seizure = publish(seizure("a"));
    hub.close();

    pager.answering(Answer.TAKEN);
    open();

    assertThat(taken().get(0).id()).isEqualTo(seizure.id());
  }
}
