package org.ictus.internal.alarm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ictus.internal.testing.Hubs.*;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.stay.Admission;
import org.ictus.internal.stay.store.Database;
import org.ictus.internal.stay.store.KeptStay;
import org.ictus.internal.testing.Eventually;
import org.ictus.internal.testing.Fields;
import org.ictus.internal.testing.Hubs;
import org.ictus.internal.testing.ManualClock;
import org.ictus.internal.testing.WebhookServer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AlarmHubTest {
  @TempDir Path state;

  private Connection database() throws SQLException {
    return DriverManager.getConnection("jdbc:sqlite:" + state.resolve(Database.FILE_NAME));
  }

  @Test
  void aSeizureAlarmLatchesAndIsRepeatedUntilAcknowledged() {
    var seen = new CopyOnWriteArrayList<EventType>();
    var clock = new ManualClock();
    try (AlarmHub hub = open(state, clock, Hubs.receivers(clock))) {
      hub.subscribe(event -> seen.add(event.type()));
      hub.publish(seizure("a"));
      hub.publish(event(Hubs.ended("a", 20)));

      clock.advance(Duration.ofMinutes(90));
      assertThat(hub.acknowledge("a", Actor.NOBODY).orElseThrow().ringing()).isFalse();
      hub.acknowledge("a", Actor.NOBODY);
      assertThat(hub.acknowledge("unknown", Actor.NOBODY)).isEmpty();
      clock.advance(Duration.ofMinutes(90));
    }
    assertThat(Collections.frequency(seen, EventType.ALARM_UNACKNOWLEDGED)).isEqualTo(90);

    assertThat(seen)
        .containsOnlyOnce(EventType.ALARM_ACKNOWLEDGED)
        .endsWith(EventType.ALARM_ACKNOWLEDGED);
  }

  @Test
  void anAcknowledgedSeizureRingsAgainWhenItIsProlonged() {
    try (AlarmHub hub = open(state)) {
      hub.publish(seizure("a"));
      hub.acknowledge("a", Actor.NOBODY);
      hub.publish(event(new News.SeizureProlonged("a", 300, 0.1, "duration")));

      assertThat(hub.alarms())
          .singleElement()
          .matches(alarm -> alarm.prolonged() && alarm.ringing());
    }
  }

  @Test
  void aRestartKeepsWhatRingsAndEndsWhatWasOpen() {
    try (AlarmHub hub = open(state)) {
      List.of(seizure("seen"), seizure("ignored"), fault("fault")).forEach(hub::publish);
      hub.acknowledge("seen", Actor.NOBODY);
    }
    try (AlarmHub hub = open(state)) {
      assertThat(hub.alarms()).hasSize(3).noneMatch(Alarm::active);
      assertThat(hub.alarms())
          .filteredOn(Alarm::ringing)
          .extracting(Alarm::alarmId)
          .containsExactly("ignored");
    }
  }

  @Test
  void aNewPatientInheritsOnlyFaultsThatAreStillThere() {
    try (AlarmHub hub = open(state)) {
      KeptStay first = KeptStay.begin(state, Admission.unnamed(BED));
      KeptStay next = KeptStay.begin(state, first.stay().admission().next(/* nobody= */ false));
      hub.commit(
          first.whole(),
          List.of(
              seizure("a"),
              event(Hubs.ended("a", 20)),
              fault("past"),
              Hubs.mended("past"),
              fault("lasting")));
      hub.commit(
          List.of(first.end(0), next.whole()),
          () -> hub.publish(event(new News.PatientChanged(false))));

      assertThat(hub.alarms()).extracting(Alarm::alarmId).containsExactly("lasting");
    }
    try (AlarmHub hub = open(state)) {
      assertThat(hub.alarms()).extracting(Alarm::alarmId).containsExactly("lasting");
    }
  }

  @Test
  void aFlappingElectrodeNeverPushesASeizureOffTheBoard() {
    var board = new AlarmBoard(1_000);
    board.apply(seizure("a"));
    board.apply(event(Hubs.ended("a", 20)));
    for (int i = 0; i < 100; i++) {
      board.apply(fault("f" + i));
      board.apply(Hubs.mended("f" + i));
    }

    assertThat(board.of(BED)).hasSize(21).extracting(Alarm::alarmId).contains("a", "f99");
  }

  @Test
  void alarmsGoOutWhileTheJournalIsStuckAndAreStoredOnceItRecovers() throws SQLException {
    var seen = new CopyOnWriteArrayList<Event>();
    try (var server = new WebhookServer();
        AlarmHub hub = open(state, unsigned(server))) {
      hub.subscribe(seen::add);
      try (Connection other = database();
          var statement = other.createStatement()) {
        statement.execute("BEGIN IMMEDIATE");
        hub.publish(seizure("a"));

        Eventually.holds(() -> assertThat(server.accepted("seizure.started")).hasSize(1));
        Eventually.holds(
            () ->
                assertThat(seen)
                    .extracting(e -> Fields.text(e, "cause"))
                    .containsExactly("", "storage"));
      }
      Eventually.holds(() -> assertThat(caused(hub, Cause.STORAGE)).noneMatch(Alarm::active));
    }
    try (AlarmHub hub = open(state)) {
      assertThat(hub.alarm("a")).isPresent();
    }
  }

  @Test
  void aStuckOrFailingSubscriberHoldsUpNoOther() {
    var release = new CompletableFuture<Void>();
    var seen = new CopyOnWriteArrayList<Event>();
    try (AlarmHub hub = open(state)) {
      hub.subscribe(event -> release.join());
      hub.subscribe(
          event -> {
            seen.add(event);
            throw new IllegalStateException("expected by the test");
          });
      hub.publish(seizure("a"));
      hub.publish(seizure("b"));

      Eventually.holds(() -> assertThat(seen).hasSize(2));
      release.complete(null);
    }
  }

  @Test
  void aSecondMonitorIsToldWhatToChange() {
    try (AlarmHub first = open(state)) {
      assertThatThrownBy(() -> open(state))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("--state");
    }
    open(state).close();
  }

  @Test
  void refusesAJournalOfALaterVersion() throws SQLException {
    try (Connection later = database();
        var statement = later.createStatement()) {
      statement.execute("PRAGMA user_version = 1000");
    }

    assertThatThrownBy(() -> open(state))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("later Ictus");
  }

  @Test
  void takesAnyFolderName() {
    Path odd = state.resolve("ward 7 ?mode=ro #1 100%");
    try (AlarmHub hub = open(odd)) {
      hub.publish(seizure("a"));
    }
    try (AlarmHub hub = open(odd)) {
      assertThat(hub.alarm("a")).isPresent();
    }
  }

  @Test
  void blindnessIsRepeatedUntilItEndsAndALesserFaultIsNot() {
    var reminders = new CopyOnWriteArrayList<News.Unacknowledged>();
    var clock = new ManualClock();
    try (AlarmHub hub = open(state, clock, Hubs.receivers(clock))) {
      hub.subscribe(
          event -> {
            if (event.news() instanceof News.Unacknowledged reminder) {
              reminders.add(reminder);
            }
          });
      hub.announcer(BED).alarm(Cause.BAD_SIGNAL).raise("One is flat.");
      TechnicalAlarm blind = hub.announcer(BED).blindness(Cause.NO_SIGNAL);
      blind.raise("Silence.");

      clock.advance(Duration.ofMinutes(5));
      blind.clear();
      clock.advance(Duration.ofMinutes(5));
    }
    assertThat(reminders).hasSize(5).allMatch(reminder -> reminder.cause() == Cause.NO_SIGNAL);
  }

  @Test
  void whateverRingsStaysHoweverManyThereAre() {
    var board = new AlarmBoard(1_000);
    for (int i = 0; i < 2_000; i++) {
      board.apply(seizure("s" + i));
      board.apply(event(Hubs.ended("s" + i, 20)));
    }

    assertThat(board.of(BED)).hasSize(2_000).allMatch(Alarm::ringing);
  }

  @Test
  void aSeizureThatOutlivesItsMonitorIsInterruptedAndWhoAnsweredIsKept() {
    try (AlarmHub hub = open(state)) {
      hub.publish(seizure("a"));
      hub.acknowledge("a", new Actor("ana", "on my way"));
    }
    try (AlarmHub hub = open(state)) {
      assertThat(AlarmShape.of(hub.alarm("a").orElseThrow(), Optional.empty()))
          .extractingByKeys("interrupted", "duration_s", "acknowledged_by", "note")
          .containsExactly(true, Double.NaN, "ana", "on my way");
    }
    var texts = new ArrayList<String>();
    try (Journal journal = Journal.read(state)) {
      journal.events((event, deliveries) -> texts.add(EventText.of(event)));
    }
    assertThat(texts).last().asString().endsWith("interrupted; its end is unknown");
  }
}
