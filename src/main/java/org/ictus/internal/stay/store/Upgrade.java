package org.ictus.internal.stay.store;

import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ictus.internal.common.Folders;

/**
 * Brings a journal of an earlier format, or a new one, to the present format in one transaction.
 */
final class Upgrade implements Database.Entry {
  /** Formats 1 and 2, which differ only in their kinds of event. */
  private static final List<String> RELEASED =
      List.of(
          """
      CREATE TABLE events (seq INTEGER PRIMARY KEY, id TEXT NOT NULL UNIQUE, type TEXT NOT NULL,
        timestamp TEXT NOT NULL, bed TEXT NOT NULL, mode TEXT NOT NULL, fields TEXT NOT NULL)""",
          "CREATE TABLE alarms (seq INTEGER PRIMARY KEY, alarm_id, bed, earlier_patient, alarm)",
          """
      CREATE TABLE deliveries (event_id TEXT NOT NULL, receiver TEXT NOT NULL, status TEXT NOT NULL,
        attempts INTEGER NOT NULL, detail TEXT NOT NULL, updated TEXT NOT NULL,
        PRIMARY KEY (event_id, receiver))""",
          "CREATE INDEX pending_deliveries ON deliveries (receiver) WHERE status = 'pending'");

  private static final List<String> ADDED =
      List.of(
          "ALTER TABLE events ADD stay_id TEXT",
          "ALTER TABLE events ADD alarm_id TEXT",
          "UPDATE events SET alarm_id = fields ->> 'alarm_id' WHERE type != 'label.caught' AND json_valid(fields)",
          "CREATE INDEX events_of_alarms ON events (alarm_id, type, stay_id) WHERE alarm_id NOT NULL",
          "CREATE INDEX events_of_stays ON events (stay_id, bed)",
          """
      CREATE TABLE stays (seq INTEGER PRIMARY KEY, stay_id TEXT NOT NULL UNIQUE, bed TEXT NOT NULL,
        ended INTEGER NOT NULL, stay TEXT NOT NULL)""",
          "CREATE INDEX stays_of_beds ON stays (bed, ended)",
          "CREATE TABLE marks (stay_id TEXT, id TEXT, mark TEXT NOT NULL, PRIMARY KEY (stay_id, id))",
          "CREATE TABLE settings (name TEXT PRIMARY KEY, value TEXT NOT NULL)");

  /** An alarm is now only its events. A journal that was begun anew had alarms without any. */
  private static final String MISSING_EVENTS =
      """
      INSERT INTO events (seq, id, type, timestamp, bed, mode, alarm_id, stay_id, fields)
      SELECT 3 * (seq - 1 - (SELECT max(seq) FROM alarms)) + ?1, alarm_id || '-' || ?1, ?2, alarm ->> ?3, bed,
        alarm ->> 'mode', alarm_id, (SELECT max(stay_id) FROM events WHERE alarm_id = alarms.alarm_id),
        (SELECT json_patch('{}', json_group_object(replace(key, 'acknowledged_', ''), alarm -> key))
          FROM json_each(alarm) WHERE instr(?4, ' ' || key || ' '))
      FROM alarms WHERE alarm ->> 'kind' = ?5 AND alarm ->> ?3 NOT NULL
        AND NOT EXISTS (SELECT 1 FROM events WHERE alarm_id = alarms.alarm_id AND type = ?2)""";

  private final int from;
  private final boolean inPlace;
  private final List<Path> converted = new ArrayList<>();

  /** Not in place, it writes nothing in the state folder. */
  Upgrade(int from, boolean inPlace) {
    this.from = from;
    this.inPlace = inPlace;
  }

  @Override
  public void writeTo(Database database) throws SQLException {
    for (String sql :
        Stream.concat(from < 1 ? RELEASED.stream() : Stream.empty(), ADDED.stream()).toList()) {
      database.execute(sql);
    }
    Spares.adopt(database);
    for (String kind : List.of("seizure", "possible", "technical")) {
      boolean fault = kind.equals("technical");
      String opening =
          fault
              ? " cause blind message "
              : " onset_s raised_s score channels side region frequency_hz onset_at ";
      database.execute(
          MISSING_EVENTS,
          0,
          kind.equals("possible") ? "seizure.possible" : kind + ".started",
          "raised_at",
          " alarm_id" + opening,
          kind);
      database.execute(
          MISSING_EVENTS,
          1,
          kind + ".ended",
          "ended_at",
          " alarm_id" + (fault ? " cause message " : " duration_s interrupted "),
          kind);
      database.execute(
          MISSING_EVENTS,
          2,
          "alarm.acknowledged",
          "acknowledged_at",
          " alarm_id acknowledged_by ",
          kind);
    }
    converted.addAll(ReleasedBed.importAll(database, inPlace));
    database.execute("DROP TABLE alarms");
    database.execute("PRAGMA user_version = " + Database.VERSION);
  }

  /** Deletes the clips that are now segments, once the upgrade has been stored. */
  void tidy() {
    converted.forEach(Folders::delete);
  }
}
