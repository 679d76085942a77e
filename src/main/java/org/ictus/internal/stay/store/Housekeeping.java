package org.ictus.internal.stay.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.Period;
import org.ictus.internal.stay.Admission;
import org.ictus.internal.stay.Mark;
import org.slf4j.LoggerFactory;

/**
 * Deletes the EEG that the folder was asked not to keep, and the oldest when the disk is about to
 * fill. It never deletes a clip, a score, a trend or a mark. For the archive's thread.
 */
public final class Housekeeping implements Archive.Sweep {
  /** An alarm's clip begins a minute before an onset, which is itself known only afterwards. */
  private static final double LOOK_BACK_SECONDS = 300;

  private static final double DAY_SECONDS = 86_400;

  /** Room is made for this long, since a sweep comes each minute. */
  private static final double AHEAD_SECONDS = 150;

  /** The monitor for which house is kept. */
  public interface Keeper {
    /** The stays that are held in memory, since they grow or are not yet all written. */
    List<KeptStay> open();

    /** What all the beds write. */
    double bytesPerSecond();

    void store(Retention retention);

    /** For the audit trail. */
    void deleted(Admission stay, String what);
  }

  private record Holding(
      Admission admission, StayStore store, Supplier<List<Mark>> marks, boolean growing) {}

  private record Candidate(
      Holding stay, StoredStream stream, Segment segment, double runSeconds, double laterSeconds) {}

  private final Archive archive;
  private final Keeper keeper;
  private final Archive.Warning littleRoom;
  private final Map<String, StayStore> resting = new HashMap<>();

  public Housekeeping(Archive archive, Keeper keeper, Archive.Warning littleRoom) {
    this.archive = archive;
    this.keeper = keeper;
    this.littleRoom = littleRoom;
  }

  @Override
  public void run(Runnable pause) throws IOException {
    Retention asked = archive.retention();
    double now = archive.runSeconds();
    keeper.store(new Retention(asked.keep(), asked.limitBytes(), now));
    double growthBytes = DAY_SECONDS * keeper.bytesPerSecond();
    if (!asked.keepsAll() || lackingBytes() > 0) {
      try (Database database = Database.read(archive.stateFolder())) {
        List<Holding> stays = stays(new StayTable(database), pause);
        double keep = asked.keep().toSeconds();
        Predicate<Candidate> old =
            each -> Math.max(each.laterSeconds, now - each.runSeconds) >= keep;
        cut(candidates(stays).filter(old), Long.MAX_VALUE, "as --keep asks", pause);
        cut(
            candidates(stays),
            bytes(stays) - asked.limitBytes() + asked.slackBytes(),
            "as --keep-gb asks",
            pause);
        cut(candidates(stays), lackingBytes(), "since the disk was nearly full", pause);
        growthBytes =
            Math.min(
                growthBytes,
                Math.min(
                    (double) asked.limitBytes() - bytes(stays),
                    (keep + LOOK_BACK_SECONDS) * keeper.bytesPerSecond()));
      }
    }
    warn(growthBytes);
  }

  private long lackingBytes() {
    Volume volume = archive.volume();
    return Math.max(
            volume.reserveBytes(),
            Math.min(volume.totalBytes() / 10, (long) (AHEAD_SECONDS * keeper.bytesPerSecond())))
        - volume.spareBytes();
  }

  private void warn(double growthBytes) {
    long spare = Math.max(0, archive.volume().spareBytes());
    if (spare < growthBytes) {
      littleRoom.raise(
          "The disk under %s has room for about %s h more of EEG. The oldest EEG will then be deleted, except around seizures and notes. Free some space, or delete past stays with 'ictus stays delete'."
              .formatted(
                  archive.stateFolder(), Numbers.fixed(spare / keeper.bytesPerSecond() / 3600, 0)));
    } else if (spare > 1.1 * growthBytes) {
      littleRoom.clear();
    }
  }

  private List<Holding> stays(StayTable table, Runnable pause) {
    var stays = new LinkedHashMap<String, Holding>();
    var open = new HashSet<String>();
    var present = new ArrayList<Holding>();
    for (KeptStay kept : keeper.open()) {
      open.addAll(kept.store().folders());
      resting.remove(kept.stay().id());
      present.add(
          new Holding(
              kept.stay().admission(), kept.store(), kept.stay()::marks, kept.store().isGrowing()));
    }
    Set<String> openIds =
        present.stream().map(stay -> stay.admission.stayId()).collect(Collectors.toSet());
    for (Admission admission : table.all()) {
      pause.run();
      String id = admission.stayId();
      try {
        StayStore store =
            openIds.contains(id)
                ? null
                : resting.computeIfAbsent(
                    id, any -> table.open(id).map(KeptStay::store).orElse(null));
        if (store != null && !open.contains(store.home())) {
          // Read afresh, since 'review --state' may have added to them.
          stays.put(id, new Holding(admission, store, () -> table.marks(id), /* growing= */ false));
        }
      } catch (BadInputException unreadable) {
        LoggerFactory.getLogger(Housekeeping.class)
            .warn("One stay is left as it is. {}", unreadable.getMessage());
      }
    }
    resting.keySet().retainAll(stays.keySet());
    return Stream.concat(stays.values().stream(), present.stream()).toList();
  }

  private static long bytes(List<Holding> stays) {
    return stays.stream().mapToLong(stay -> stay.store.bytes()).sum();
  }

  /** The segments that no longer grow, and that no alarm can yet claim, oldest first. */
  private static Stream<Candidate> candidates(List<Holding> stays) {
    var all = new ArrayList<Candidate>();
    for (Holding stay : stays) {
      double later =
          Period.total(
              stay.store.stored().stream()
                  .flatMap(
                      stream ->
                          stream.segments().stream()
                              .map(segment -> segment.period(stream.format())))
                  .toList());
      double written = 0;
      for (StoredStream stream : stay.store.stored()) {
        for (Segment segment : stream.segments()) {
          later -= segment.period(stream.format()).seconds();
          written = Math.max(written, stream.runSeconds(segment));
          if (!stream.isOpen(segment) && !(stay.growing && later < LOOK_BACK_SECONDS)) {
            all.add(new Candidate(stay, stream, segment, written, Math.max(0, later)));
          }
        }
      }
    }
    return all.stream().sorted(Comparator.comparingDouble(Candidate::runSeconds));
  }

  /** Deletes what lies outside clips, until this much has been freed. */
  private void cut(Stream<Candidate> candidates, long wantedBytes, String why, Runnable pause)
      throws IOException {
    var clips = new HashMap<Holding, List<Period>>();
    var freedSeconds = new LinkedHashMap<Admission, Double>();
    long left = wantedBytes;
    try {
      for (Iterator<Candidate> oldest = candidates.iterator(); left > 0 && oldest.hasNext(); ) {
        Candidate each = oldest.next();
        pause.run();
        long freed =
            each.stream.cut(
                each.segment,
                each.stay.growing
                    ? clips(each.stay)
                    : clips.computeIfAbsent(each.stay, Housekeeping::clips));
        left -= freed;
        if (freed != 0) {
          RecordFormat format = each.stream.format();
          freedSeconds.merge(
              each.stay.admission,
              Math.max(1, (double) freed / format.bytes()) * format.seconds(),
              Double::sum);
        }
      }
    } finally {
      freedSeconds.forEach(
          (stay, seconds) ->
              keeper.deleted(
                  stay,
                  "about %s min of the oldest EEG, %s"
                      .formatted(Numbers.fixed(seconds / 60, 1), why)));
    }
  }

  private static List<Period> clips(Holding stay) {
    double end = stay.store.period().map(Period::to).orElse(0.0);
    return Period.union(
        stay.marks.get().stream()
            .filter(mark -> mark.kind().keepsEeg())
            .map(mark -> mark.clip(end))
            .toList());
  }
}
