package org.ictus.internal.alarm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.stream.Stream;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.stay.store.Database;
import org.ictus.internal.testing.Eventually;
import org.ictus.internal.testing.Hubs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whatever happens to the journal, a storage alarm says so and the alarms go on. */
class JournalFaultsTest {
  @TempDir Path parent;

  private Path stateWithARingingSeizure() {
    Path state = parent.resolve("state");
    try (AlarmHub hub = Hubs.open(state)) {
      hub.publish(Hubs.seizure("a"));
      hub.publish(Hubs.event(Hubs.ended("a", 20)));
    }
    return state;
  }

  @ParameterizedTest
  @CsvSource({"0, 100", "4096, 4096", "8192, 20000", "100, 3000"})
  void aDamagedJournalIsSetAsideWhole(int from, int length) throws IOException {
    Path state = stateWithARingingSeizure();
    Path file = state.resolve(Database.FILE_NAME);
    byte[] damaged = Files.readAllBytes(file);
    Arrays.fill(damaged, from, from + length, (byte) 'x');
    Files.write(file, damaged);

    try (AlarmHub hub = Hubs.open(state)) {
      hub.publish(Hubs.seizure("b"));

      Alarm storage = Hubs.caused(hub, Cause.STORAGE).get(0);
      assertThat(storage.ringing()).isTrue();
      Path aside = state.resolve(storage.message().replaceAll(".*(damaged-\\S+).*", "$1"));
      assertThat(aside.resolve(Database.FILE_NAME)).hasBinaryContent(damaged);

      hub.acknowledge(storage.alarmId(), Actor.NOBODY);

      Eventually.holds(
          () -> assertThat(hub.alarm(storage.alarmId()).orElseThrow().active()).isFalse());
    }
    try (AlarmHub hub = Hubs.open(state)) {
      assertThat(hub.alarm("b")).isPresent();
    }
  }

  @Test
  void aDeletedFolderRingsAndWhatRangIsJournalledAnew() throws IOException {
    Path state = stateWithARingingSeizure();
    try (AlarmHub hub = Hubs.open(state)) {
      try (Stream<Path> files = Files.list(state)) {
        for (Path file : files.toList()) {
          Files.move(file, parent.resolve(file.getFileName()));
        }
      }

      Eventually.holds(
          () ->
              assertThat(Hubs.caused(hub, Cause.STORAGE))
                  .anyMatch(alarm -> alarm.ringing() && alarm.message().contains("deleted")));
    }
    try (AlarmHub hub = Hubs.open(state)) {
      assertThat(hub.alarm("a").orElseThrow().ringing()).isTrue();
    }
  }

  @Test
  void anotherProgramsDatabaseIsRefusedAndLeftAlone() throws SQLException {
    try (Connection other =
            DriverManager.getConnection("jdbc:sqlite:" + parent.resolve(Database.FILE_NAME));
        var statement = other.createStatement()) {
      statement.execute("CREATE TABLE diary (entry TEXT)");
    }

    assertThatThrownBy(() -> Hubs.open(parent))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("not an Ictus journal");
  }
}
