package org.ictus.internal.alarm;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Json;
import org.ictus.internal.common.WallClock;
import org.ictus.internal.eeg.Mode;
import org.ictus.internal.stay.store.Database;
import org.ictus.internal.stay.store.StayTable;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** What people did, as the journal has it. It can be read and added to while a monitor runs. */
public final class AuditTrail {
  private AuditTrail() {}

  /** Whoever runs this command. No user's name holds brackets. */
  public static Actor shellUser() {
    return new Actor(System.getProperty("user.name") + " (shell)", null);
  }

  /**
   * Newest first: of one stay, or without one of the present stays, so that nobody comes upon what
   * was said of an earlier patient.
   *
   * @param bed null for every bed and the ward
   */
  public static List<Event> latest(
      Path stateFolder, @Nullable String bed, @Nullable String stayId, int most) {
    List<String> types =
        Arrays.stream(EventType.values()).filter(EventType::isByPerson).map(EventType::id).toList();
    try (Journal journal = Journal.read(stateFolder)) {
      return journal.events(
          """
        SELECT * FROM events WHERE iif(?2 NOT NULL, stay_id = ?2, bed = coalesce(?1, bed)
            AND (stay_id IS NULL OR stay_id IN (SELECT value FROM json_each(?3)) OR (?1 IS NULL AND type LIKE 'data.%')))
          AND (type IN (SELECT value FROM json_each(?4)) OR fields ->> 'by' IS NOT NULL OR fields ->> 'state' = 'standby')
        ORDER BY seq DESC LIMIT ?5""",
          bed,
          stayId,
          Json.line(new StayTable(journal.database()).presentIds().values()),
          Json.line(types),
          most);
    }
  }

  /**
   * For a command other than the monitor. What it did is done, so a journal that cannot be written
   * gets only a warning. A folder that no monitor has used has no journal, and is given none.
   */
  public static void add(Path stateFolder, Event event) {
    if (!Files.exists(stateFolder.resolve(Database.FILE_NAME))) {
      return;
    }
    try (Database database = Database.write(stateFolder)) {
      database.store(List.of(Journal.entry(event)));
    } catch (SQLException | BadInputException e) {
      LoggerFactory.getLogger(AuditTrail.class)
          .warn("This is not in the audit trail: {}", Database.reason(e));
    }
  }

  /** The same for what concerns no stay. */
  public static void add(Path stateFolder, Actor actor, News news) {
    add(
        stateFolder,
        new Event(Event.newId(), WallClock.SYSTEM.now(), Announcer.WARD, Mode.LIVE, news)
            .by(actor));
  }
}
