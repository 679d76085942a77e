package org.ictus.internal.alarm;

import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.stay.store.Change;
import org.ictus.internal.stay.store.Database;
import org.ictus.internal.stay.store.StateLock;

/** Where what people say of a stay is stored: a running monitor's hub, or the journal itself. */
public interface Ledger {
  Optional<Alarm> alarm(String alarmId);

  /**
   * Stores a change and the events that tell of it, together or not at all. It may return first.
   */
  void commit(Change change, List<Event> events);

  /**
   * Returns once all that was committed is on the disk, and throws {@link NotStored} if it cannot
   * be.
   */
  void requireStored();

  /** For a command other than the monitor. Nobody is told of its events. */
  record OfFolder(Path stateFolder) implements Ledger {
    @Override
    public Optional<Alarm> alarm(String alarmId) {
      try (Journal journal = Journal.read(stateFolder)) {
        return journal.alarm(alarmId);
      }
    }

    @Override
    public void commit(Change change, List<Event> events) {
      try (Database database = Database.write(stateFolder)) {
        // A monitor holds its present stays in memory, and would never see a change that was made
        // here.
        if (change.admission().ended() == null && StateLock.isHeld(stateFolder)) {
          throw new BadInputException(
              "A monitor is running on this stay, so it can only be read here. Make the change on the monitor's own page.");
        }
        database.store(
            Stream.concat(Stream.of(change), events.stream().map(Journal::entry)).toList());
      } catch (SQLException e) {
        throw new NotStored("The journal cannot be written (" + Database.reason(e) + ").");
      }
    }

    @Override
    public void requireStored() {}
  }
}
