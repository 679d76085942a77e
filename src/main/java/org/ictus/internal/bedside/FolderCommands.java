package org.ictus.internal.bedside;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ictus.internal.alarm.Actor;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.Journal;
import org.ictus.internal.alarm.News;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Folders;
import org.ictus.internal.common.WallClock;
import org.ictus.internal.reading.Shelf;
import org.ictus.internal.stay.Admission;
import org.ictus.internal.stay.store.Database;
import org.ictus.internal.stay.store.KeptStay;
import org.ictus.internal.stay.store.Spares;
import org.ictus.internal.stay.store.StateLock;
import org.ictus.internal.stay.store.StayTable;
import org.slf4j.LoggerFactory;

/** What is done to a state folder's stays from outside a monitor. */
public record FolderCommands(Path stateFolder) {
  /**
   * Removes an ended stay whole. Only the records of its exports and deletions stay, without notes.
   */
  public Admission delete(String stayId, Actor actor) {
    Database.read(stateFolder).close();
    try (Database database = Database.write(stateFolder)) {
      KeptStay kept = Shelf.require(database, stayId);
      Admission stay = kept.stay().admission();
      if (stay.ended() == null) {
        throw new BadInputException(
            "The stay %s is still that of bed %s. Discharge the patient, or with no monitor running use 'ictus stays end %s'."
                .formatted(stayId, stay.bed(), stayId));
      }
      if (database.texts(StayTable.PRESENT_IDS).contains(stayId)) {
        throw new BadInputException(
            "Bed %s may still have the patient of stay %s. Say on its page whether it does."
                .formatted(stay.bed(), stayId));
      }
      kept.store().paths().stream()
          .filter(
              folder ->
                  folder.normalize().startsWith(stateFolder.normalize().resolve("stays"))
                      || folder.normalize().startsWith(stateFolder.normalize().resolve("beds")))
          .forEach(Folders::delete);
      database.store(
          List.of(
              into -> {
                into.execute(
                    "DELETE FROM deliveries WHERE event_id IN (SELECT id FROM events WHERE stay_id = ?)",
                    stayId);
                into.execute(
                    "DELETE FROM events WHERE stay_id = ? AND type NOT LIKE 'data.%'", stayId);
                // A discharge, and so its note, is an event of the empty time that follows.
                into.execute(
                    """
    UPDATE events SET fields = json_remove(fields, '$.note') WHERE stay_id IN (?1,
      (SELECT iif(stay ->> 'empty', stay_id, NULL) FROM stays
       WHERE bed = ?2 AND seq > (SELECT seq FROM stays WHERE stay_id = ?1) ORDER BY seq LIMIT 1))""",
                    stayId,
                    stay.bed());
                into.execute("DELETE FROM marks WHERE stay_id = ?", stayId);
                into.execute("DELETE FROM stays WHERE stay_id = ?", stayId);
              },
              Journal.entry(
                  Event.of(
                      stay,
                      WallClock.SYSTEM.now(),
                      actor,
                      new News.Deleted("the stay " + stayId)))));
      // Or its words would linger in free pages and in the log.
      database.execute("VACUUM");
      database.execute("PRAGMA wal_checkpoint(TRUNCATE)");
      return stay;
    } catch (SQLException e) {
      throw Database.unusable(stateFolder, e);
    }
  }

  /** Ends a stay whose bed is not running, as a discharge would. */
  public Admission end(String stayId, Actor actor) {
    Database.read(stateFolder).close();
    try (StateLock lock = StateLock.take(stateFolder);
        Database database = Database.own(stateFolder)) {
      KeptStay kept = Shelf.require(database, stayId);
      if (kept.stay().admission().ended() == null) {
        store(database, kept, kept.end(0), actor, "ended the stay");
      }
      return kept.stay().admission();
    }
  }

  /**
   * Gives each bed the stays of the name that it had, unless a patient has been admitted under the
   * new one.
   */
  public void rename(Map<String, String> formerNames) {
    if (formerNames.isEmpty() || !Files.exists(stateFolder.resolve(Database.FILE_NAME))) {
      return;
    }
    try (StateLock lock = StateLock.take(stateFolder);
        Database database = Database.own(stateFolder)) {
      formerNames.forEach((bed, former) -> rename(database, former, bed));
    } catch (BadInputException e) {
      LoggerFactory.getLogger(FolderCommands.class)
          .warn("No stay was moved to a renamed bed. {}", e.getMessage());
    }
  }

  private void rename(Database database, String former, String bed) {
    var table = new StayTable(database);
    Map<String, String> present = table.presentIds();
    KeptStay kept = Optional.ofNullable(present.get(former)).flatMap(table::open).orElse(null);
    KeptStay meanwhile = Optional.ofNullable(present.get(bed)).flatMap(table::open).orElse(null);
    if (kept == null || (meanwhile != null && meanwhile.stay().admission().admitted() != null)) {
      return;
    }
    kept.stay().amend(stay -> stay.in(bed));
    Database.Entry move =
        into -> {
          if (meanwhile != null) {
            meanwhile.end(0).writeTo(into);
          }
          into.execute("UPDATE events SET bed = ? WHERE bed = ? AND stay_id NOT NULL", bed, former);
          into.execute(
              "UPDATE stays SET bed = ?1, stay = json_set(stay, '$.bed', ?1) WHERE bed = ?2 AND json_valid(stay)",
              bed,
              former);
          kept.whole().writeTo(into);
        };
    store(database, kept, move, Actor.NOBODY, "the bed was called " + former + " until now");
  }

  private void store(
      Database database, KeptStay kept, Database.Entry change, Actor actor, String what) {
    try {
      database.store(
          List.of(
              change,
              Journal.entry(
                  Event.of(
                      kept.stay().admission(),
                      WallClock.SYSTEM.now(),
                      actor,
                      new News.Action(what)))));
      Spares.write(kept);
    } catch (SQLException | IOException e) {
      throw Database.unusable(stateFolder, e);
    }
  }
}
