package org.ictus.internal.reading;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.ictus.internal.alarm.Alarm;
import org.ictus.internal.alarm.Ledger;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.WallClock;
import org.ictus.internal.stay.Admission;
import org.ictus.internal.stay.Stay;
import org.ictus.internal.stay.store.Database;
import org.ictus.internal.stay.store.KeptStay;
import org.ictus.internal.stay.store.Spares;
import org.ictus.internal.stay.store.StateLock;
import org.ictus.internal.stay.store.StayTable;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The stays of a state folder, as they are on the disk. It needs no monitor, and disturbs none. Any
 * thread.
 */
public final class Shelf {
  /** A reader turns pages often, and another process may add marks. */
  private static final long FRESH_NANOS = TimeUnit.SECONDS.toNanos(5);

  private record Opened(Reading reading, long atNanos) {}

  private final Path stateFolder;
  private final Ledger ledger;
  private final WallClock clock;
  private final Map<String, Opened> recent = new ConcurrentHashMap<>();

  public Shelf(Path stateFolder, Ledger ledger, WallClock clock) {
    this.stateFolder = stateFolder;
    this.ledger = ledger;
    this.clock = clock;
  }

  /** For a command other than the monitor. */
  public Shelf(Path stateFolder) {
    this(stateFolder, new Ledger.OfFolder(stateFolder), WallClock.SYSTEM);
  }

  /** Refuses an id that the folder does not know. */
  public static KeptStay require(Database database, String stayId) {
    return new StayTable(database)
        .open(stayId)
        .orElseThrow(
            () ->
                new BadInputException(
                    "There is no stay %s in %s. 'ictus stays' lists them."
                        .formatted(stayId, database.stateFolder())));
  }

  /** The stay as it is now. */
  public Reading open(String stayId) {
    try (Database database = Database.read(stateFolder)) {
      Reading reading = reading(require(database, stayId));
      recent.put(stayId, new Opened(reading, clock.nanos()));
      return reading;
    }
  }

  /**
   * The same, for a change. An earlier release's folder is upgraded first, or it would be made on a
   * copy.
   */
  public Reading openToChange(String stayId) {
    Database.write(stateFolder).close();
    return open(stayId);
  }

  /** The stay as it was a few seconds ago at most. */
  public Reading recent(String stayId) {
    recent.values().removeIf(opened -> clock.nanos() - opened.atNanos > FRESH_NANOS);
    return Optional.ofNullable(recent.get(stayId))
        .map(Opened::reading)
        .orElseGet(() -> open(stayId));
  }

  /** Oldest first; of one bed, unless that is null. */
  public List<Admission> admissions(@Nullable String bed) {
    try (Database database = Database.read(stateFolder)) {
      return admissions(database, bed);
    }
  }

  private List<Admission> admissions(Database database, @Nullable String bed) {
    return new StayTable(database)
        .all().stream().filter(stay -> bed == null || stay.bed().equals(bed)).toList();
  }

  /** Those stays, opened. One that is damaged must not hide the others. */
  public List<KeptReading> all(@Nullable String bed) {
    var all = new ArrayList<KeptReading>();
    try (Database database = Database.read(stateFolder)) {
      for (Admission stay : admissions(database, bed)) {
        try {
          all.add(reading(require(database, stay.stayId())));
        } catch (BadInputException e) {
          LoggerFactory.getLogger(Shelf.class).warn("One stay is left out. {}", e.getMessage());
        }
      }
    }
    return all;
  }

  /**
   * What the flags {@code --bed} and {@code --stay} name: those stays that have had a signal,
   * oldest first.
   */
  public List<Reading> chosen(@Nullable String bed, @Nullable String stayId) {
    requireKnown(bed, stayId);
    return (stayId == null ? List.<Reading>copyOf(all(bed)) : List.of(open(stayId)))
        .stream().filter(stay -> stay.kept().period().isPresent()).toList();
  }

  /** Refuses a bed or a stay that the folder does not have, or that are not of each other. */
  public void requireKnown(@Nullable String bed, @Nullable String stayId) {
    if (bed != null && !beds().contains(bed)) {
      throw new BadInputException(
          "There is no bed %s in %s. Its beds are: %s."
              .formatted(bed, stateFolder, listed(beds())));
    }
    if (stayId != null
        && !Objects.requireNonNullElse(bed, open(stayId).bed()).equals(recent(stayId).bed())) {
      throw new BadInputException("The stay %s is not one of bed %s.".formatted(stayId, bed));
    }
  }

  /** Refuses a folder that has several beds, and lists them. */
  public String onlyBed() {
    List<String> beds = beds();
    if (beds.size() != 1) {
      throw new BadInputException(
          "Name a bed with --bed. The beds of %s are: %s.".formatted(stateFolder, listed(beds)));
    }
    return beds.get(0);
  }

  private List<String> beds() {
    try (Database database = Database.read(stateFolder)) {
      return new StayTable(database).beds();
    }
  }

  private static String listed(List<String> beds) {
    return beds.isEmpty() ? "none" : String.join(", ", beds);
  }

  /** Whether a monitor is following a seizure of the stay at this moment. */
  private boolean isSeizing(Stay stay) {
    return stay.marks().stream()
            .filter(mark -> mark.foundEnd() == null)
            .anyMatch(mark -> ledger.alarm(mark.id()).filter(Alarm::active).isPresent())
        && Files.isWritable(stateFolder)
        && StateLock.isHeld(stateFolder);
  }

  private KeptReading reading(KeptStay kept) {
    if (!isSeizing(kept.stay())) {
      kept.stay().endMarks();
    }
    return new KeptReading(
        kept,
        ledger,
        clock,
        clip -> {
          try {
            Spares.write(kept);
          } catch (IOException e) {
            LoggerFactory.getLogger(Shelf.class)
                .warn("The spare copy of a stay is out of date: {}", e.toString());
          }
        });
  }
}
