package org.ictus.internal.reading;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ictus.internal.alarm.Actor;
import org.ictus.internal.alarm.Amendments;
import org.ictus.internal.alarm.Journal;
import org.ictus.internal.alarm.News;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Period;
import org.ictus.internal.common.WallClock;
import org.ictus.internal.eeg.Mode;
import org.ictus.internal.stay.Admission;
import org.ictus.internal.stay.Kept;
import org.ictus.internal.stay.Mark;
import org.ictus.internal.stay.StayFolder;
import org.ictus.internal.stay.store.KeptStay;
import org.ictus.internal.stay.store.Migration;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * A stay in a state folder, as it was when it was opened. It needs no monitor, and disturbs none.
 */
public final class PastStay implements Reading {
  /**
   * A stay that was never ended is taken to be over once its monitor has been off for this long.
   */
  private static final Duration ABANDONED = Duration.ofDays(1);

  private final Path stateFolder;
  private final String bed;
  private final KeptStay kept;
  private final Instant openedAt = WallClock.SYSTEM.now();

  private PastStay(Path stateFolder, String bed, StayFolder folder) {
    this.stateFolder = stateFolder;
    this.bed = bed;
    kept = KeptStay.read(folder);
    if (Migration.isDue(folder)) {
      Migration.aside(kept, stateFolder);
    }
    kept.endMarks();
  }

  /** The bed's present stay or, if that has no EEG, its latest that has. */
  public static PastStay open(Path stateFolder, String bed) {
    requireBed(stateFolder, bed);
    List<StayFolder> folders = folders(stateFolder, bed, /* earlierToo= */ true);
    for (int i = folders.size() - 1; i >= 0; i--) {
      var stay = new PastStay(stateFolder, bed, folders.get(i));
      if (stay.hasSignal()) {
        return stay;
      }
    }
    throw new BadInputException("Nothing is kept of bed %s in %s.".formatted(bed, stateFolder));
  }

  /** Every stay that has had a signal, by bed and then oldest first. */
  public static List<PastStay> all(Path stateFolder) {
    return all(stateFolder, null, /* earlierToo= */ true);
  }

  /** The same for one bed, unless that is null. */
  public static List<PastStay> all(Path stateFolder, @Nullable String bed, boolean earlierToo) {
    if (bed != null) {
      requireBed(stateFolder, bed);
    }
    return (bed == null ? beds(stateFolder) : List.of(bed))
        .stream()
            .flatMap(
                name ->
                    folders(stateFolder, name, earlierToo).stream()
                        .flatMap(folder -> ifReadable(stateFolder, name, folder)))
            .filter(PastStay::hasSignal)
            .toList();
  }

  /** One damaged stay must not hide the others. */
  private static Stream<PastStay> ifReadable(Path stateFolder, String bed, StayFolder folder) {
    try {
      return Stream.of(new PastStay(stateFolder, bed, folder));
    } catch (BadInputException e) {
      LoggerFactory.getLogger(PastStay.class).warn("One stay is left out. {}", e.getMessage());
      return Stream.empty();
    }
  }

  /** Refuses a name that the folder does not know, and lists those that it does. */
  public static void requireBed(Path stateFolder, String bed) {
    List<String> beds = beds(stateFolder);
    if (!beds.contains(bed) && !Files.exists(StayFolder.present(stateFolder, bed).path())) {
      throw new BadInputException(
          "There is no bed %s in %s. Its beds are: %s."
              .formatted(bed, stateFolder, beds.isEmpty() ? "none" : String.join(", ", beds)));
    }
  }

  /** Refuses a folder that has several beds, and lists them. */
  public static String onlyBed(Path stateFolder) {
    List<String> beds = beds(stateFolder);
    if (beds.size() != 1) {
      throw new BadInputException(
          "Name a bed with --bed. The beds of %s are: %s."
              .formatted(stateFolder, beds.isEmpty() ? "none" : String.join(", ", beds)));
    }
    return beds.get(0);
  }

  private static List<String> beds(Path stateFolder) {
    try (Journal journal = Journal.read(stateFolder)) {
      return journal.beds();
    }
  }

  private static List<StayFolder> folders(Path stateFolder, String bed, boolean earlierToo) {
    StayFolder present = StayFolder.present(stateFolder, bed);
    return Stream.concat(
            earlierToo ? present.earlier().stream() : Stream.empty(), Stream.of(present))
        .toList();
  }

  private boolean hasSignal() {
    return kept.store().period().isPresent();
  }

  @Override
  public String bed() {
    return bed;
  }

  @Override
  public Admission admission() {
    return kept.admission();
  }

  @Override
  public Kept kept() {
    return kept.store();
  }

  @Override
  public Optional<Period> span() {
    Optional<Instant> endedAt = kept.folder().endedAt();
    boolean abandoned = endedAt.isEmpty() && now() < Period.seconds(openedAt.minus(ABANDONED));
    return admission().live() && !abandoned
        ? KeptStay.span(admission(), kept(), endedAt.orElse(openedAt))
        : kept().period();
  }

  @Override
  public List<Mark> marks() {
    return kept.marks().all();
  }

  @Override
  public synchronized Mark save(Mark mark, Actor actor) {
    requireResting();
    boolean isNew = mark(mark.id()).isEmpty();
    Mark saved = kept.marks().put(mark);
    store();
    if (saved.review() != null) {
      journal().add(Verdicts.news(saved, isNew, now()), actor);
    }
    return saved;
  }

  @Override
  public synchronized void remove(Mark mark, Actor actor) {
    requireResting();
    kept.marks().remove(mark.id());
    store();
    if (mark.kind() == Mark.Kind.MISSED) {
      journal().add(new News.Removed(mark.id()), actor);
    }
  }

  /** A monitor holds its stays in memory, and would never see a change that was made here. */
  private void requireResting() {
    boolean present = kept.folder().endedAt().isEmpty();
    if (present && journal().isMonitorRunning()) {
      throw new BadInputException(
          "A monitor is running on this stay, so it can only be read here. Make the change on the monitor's own page.");
    }
    if (Admission.read(kept.folder())
        .filter(now -> now.stayId().equals(admission().stayId()))
        .isEmpty()) {
      throw new BadInputException(
          "This stay has ended or been deleted since it was opened. Start 'ictus review' again.");
    }
  }

  private void store() {
    try {
      kept.marks().store(kept.folder().marks());
    } catch (IOException e) {
      throw BadInputException.cannot("write", kept.folder().marks(), e);
    }
  }

  private Amendments journal() {
    return new Amendments(
        stateFolder,
        bed,
        admission().live() ? Mode.LIVE : Mode.REPLAY,
        kept.folder().endedAt().isPresent());
  }
}
