package org.ictus.internal.stay.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Folders;
import org.ictus.internal.common.Json;
import org.ictus.internal.common.Stored;
import org.ictus.internal.stay.Admission;
import org.ictus.internal.stay.Stay;
import org.slf4j.LoggerFactory;

/**
 * A copy of each stay's rows beside its EEG, in {@code spare.json}. It is read only if the journal
 * lacks the stay, as when the journal was damaged, so that no verdict and no EEG is orphaned.
 */
public final class Spares {
  private static final String STAYS = "stays";
  private static final String FILE = "spare.json";

  private record Spare(int version, StoredStay stay, List<StoredMark.Line> marks) {}

  private Spares() {}

  /** A new stay's folder, from the state folder. */
  static String home(String stayId) {
    return STAYS + "/" + stayId;
  }

  /** Does nothing unless the stay has changed, and has anything to lose. */
  public static void write(KeptStay kept) throws IOException {
    Stay stay = kept.stay();
    Admission who = stay.admission();
    if (!kept.changed().get()
        || (who.admitted() == null && stay.settings() == null && stay.kept().period().isEmpty())) {
      return;
    }
    Path home = kept.store().createHome();
    Change whole;
    synchronized (stay) {
      whole = kept.whole();
      kept.changed().set(false);
    }
    try {
      Folders.replaceUnsynced(
          home.resolve(FILE),
          Json.line(new Spare(StoredStay.VERSION, whole.stay(), whole.marks())) + "\n");
    } catch (IOException e) {
      kept.changed().set(true);
      throw e;
    }
    for (Path folder : kept.store().paths()) {
      if (!folder.equals(home)) {
        Files.deleteIfExists(folder.resolve(FILE));
      }
    }
  }

  /** Adds to a journal the stays that it lacks. */
  static void adopt(Database database) throws SQLException {
    Set<String> known = new StayTable(database).folders();
    var found = new ArrayList<Spare>();
    for (Path folder : Folders.children(database.stateFolder().resolve(STAYS))) {
      Path file = folder.resolve(FILE);
      try {
        if (!known.contains(home(String.valueOf(folder.getFileName()))) && Files.exists(file)) {
          found.add(Stored.parseGrown(file, Stored.bytes(file), Spare.class, StoredStay.VERSION));
        }
      } catch (BadInputException e) {
        LoggerFactory.getLogger(Spares.class)
            .warn("The journal lacks a stay, and its copy cannot be read. {}", e.getMessage());
      }
    }
    found.sort(Comparator.comparingLong(spare -> spare.stay.number()));
    for (Spare spare : found) {
      new Change(spare.stay, spare.marks, null).writeTo(database);
    }
  }
}
