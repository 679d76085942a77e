package org.ictus.internal.alarm;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Json;
import org.ictus.internal.common.WallClock;
import org.ictus.internal.eeg.Mode;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** What people did, as the journal has it. It can be read and added to while a monitor runs. */
public final class AuditTrail {
  private AuditTrail() {}

  /** Whoever runs this command. No user's name holds brackets. */
  public static Actor shellUser() {
    return new Actor(System.getProperty("user.name") + " (shell)", null);
  }

  /** Newest first; of one bed, or of all with a null one. */
  public static List<Event> latest(Path stateFolder, @Nullable String bed, int most) {
    List<String> types =
        Arrays.stream(EventType.values()).filter(EventType::isByPerson).map(EventType::id).toList();
    var events = new ArrayList<Event>();
    try (Journal journal = Journal.read(stateFolder)) {
      journal.query(
          """
          SELECT * FROM events WHERE bed = coalesce(?, bed) AND (type IN (SELECT value FROM json_each(?))
            OR fields ->> 'by' IS NOT NULL OR fields ->> 'state' = 'standby') ORDER BY seq DESC LIMIT ?""",
          row -> events.add(Journal.event(row)),
          bed,
          Json.line(types),
          most);
    }
    return events;
  }

  /**
   * For a command other than the monitor. What it did is done, so a journal that cannot be written
   * gets only a warning. A folder that no monitor has used has no journal, and is given none.
   */
  public static void add(Path stateFolder, String bed, Actor actor, News news) {
    if (!Files.exists(stateFolder.resolve(Journal.FILE_NAME))) {
      return;
    }
    var event = new Event(Event.newId(), WallClock.SYSTEM.now(), bed, Mode.LIVE, news, actor);
    try (Journal journal = Journal.write(stateFolder)) {
      journal.store(List.of(into -> into.add(event)));
    } catch (SQLException | BadInputException e) {
      LoggerFactory.getLogger(AuditTrail.class)
          .warn("This is not in the audit trail: {}.", Journal.reason(e));
    }
  }
}
