package org.ictus.internal.bedside;

import java.io.IOException;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.ictus.internal.common.Folders;
import org.ictus.internal.common.WallClock;
import org.ictus.internal.stay.StayFolder;
import org.ictus.internal.stay.store.Archive;
import org.ictus.internal.stay.store.MarkLog;

/**
 * Stores a bed's stays in their order. They all write to the same folder, so each that has ended is
 * set aside before the next is written.
 */
final class StayQueue implements Archive.Chore {
  private final StayFolder folder;
  private final WallClock clock;

  /** Oldest first. All but the last have ended. */
  private final Deque<Stay> inFolder = new ConcurrentLinkedDeque<>();

  /** The marks of stays that were set aside, until they are sure to be stored. */
  private final Map<StayFolder, MarkLog> setAside = new HashMap<>();

  StayQueue(StayFolder folder, WallClock clock) {
    this.folder = folder;
    this.clock = clock;
  }

  /** Any thread. */
  void add(Stay next) {
    inFolder.add(next);
  }

  @Override
  public void run() throws IOException {
    while (inFolder.size() > 1) {
      Stay ended = inFolder.getFirst();
      try {
        ended.store();
      } finally {
        // Even on a full disk, or the next patient's EEG would join this one's.
        if (ended.admission().empty()) {
          Folders.delete(folder.path());
        } else {
          setAside.put(folder.setAside(clock.now()), ended.markLog());
        }
        inFolder.removeFirst();
      }
    }
    for (StayFolder earlier : List.copyOf(setAside.keySet())) {
      Objects.requireNonNull(setAside.get(earlier)).store(earlier.marks());
      setAside.remove(earlier);
    }
    inFolder.getFirst().store();
  }
}
