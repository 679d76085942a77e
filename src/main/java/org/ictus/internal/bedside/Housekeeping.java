package org.ictus.internal.bedside;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Folders;
import org.ictus.internal.common.WallClock;
import org.ictus.internal.stay.Admission;
import org.ictus.internal.stay.StayFolder;
import org.ictus.internal.stay.store.Archive;
import org.ictus.internal.stay.store.KeptStay;
import org.ictus.internal.stay.store.Migration;
import org.ictus.internal.stay.store.Retention;
import org.slf4j.LoggerFactory;

/**
 * Applies the retention to every stay in a state folder, running or not. For the archive's thread.
 */
public final class Housekeeping implements Archive.Sweep {
  private static final Duration TRACK_ROUND = Duration.ofHours(1);

  /** A stay that no bed is adding to. Its marks may still change, in {@code review --state}. */
  private record Resting(Retention.Holding holding, long marksMillis) {}

  private final Path stateFolder;
  private final Retention retention;
  private final WallClock clock;
  private final List<Stays> beds;
  private Map<StayFolder, Resting> resting = Map.of();
  private Instant tracksDueAt = Instant.MIN;

  public Housekeeping(Path stateFolder, Retention retention, WallClock clock, List<Stays> beds) {
    this.stateFolder = stateFolder;
    this.retention = retention;
    this.clock = clock;
    this.beds = beds;
  }

  @Override
  public void run(Runnable pause) throws IOException {
    Instant now = clock.now();
    findResting(now, pause);
    var stays = new ArrayList<Retention.Holding>();
    resting.values().forEach(stay -> stays.add(stay.holding()));
    beds.forEach(bed -> stays.add(bed.present().holding()));
    boolean tracksDue = now.isAfter(tracksDueAt);
    tracksDueAt = tracksDue ? now.plus(TRACK_ROUND) : tracksDueAt;
    for (Retention.Holding stay : stays) {
      pause.run();
      retention.expire(stay, now);
      if (tracksDue) {
        retention.expireTracks(stay.store(), now);
      }
    }
    retention.fit(stays);
  }

  private void findResting(Instant now, Runnable pause) throws IOException {
    Set<StayFolder> running = beds.stream().map(Stays::folder).collect(Collectors.toSet());
    var found = new HashMap<StayFolder, Resting>();
    for (StayFolder present : StayFolder.allPresent(stateFolder)) {
      var folders = new ArrayList<>(present.earlier());
      if (!running.contains(present)) {
        folders.add(present);
      }
      for (StayFolder folder : folders) {
        pause.run();
        if (folder.endedAt().filter(ended -> retention.forgets(ended, now)).isPresent()) {
          Folders.delete(folder.path());
        } else {
          found.put(folder, read(folder));
        }
      }
    }
    resting = found;
  }

  private Resting read(StayFolder folder) throws IOException {
    long marksMillis = folder.marks().toFile().lastModified();
    Resting known = resting.get(folder);
    if (known != null && known.marksMillis() == marksMillis) {
      return known;
    }
    KeptStay stay;
    try {
      stay = KeptStay.read(folder);
    } catch (BadInputException unreadable) {
      // Without its marks nobody can tell what was reviewed, so none of it is deleted.
      LoggerFactory.getLogger(Housekeeping.class)
          .warn("One stay is left as it is. {}", unreadable.getMessage());
      stay = KeptStay.begin(folder, Admission.unnamed());
      return new Resting(stay.holding(/* growing= */ false), marksMillis);
    }
    if (Migration.isDue(folder)) {
      Migration.inPlace(stay, stateFolder);
    }
    return new Resting(stay.holding(/* growing= */ false), marksMillis);
  }
}
