package org.ictus.internal.archive.clips;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Digests;
import org.ictus.internal.common.Json;
import org.ictus.internal.common.SafeFiles;
import org.ictus.internal.common.Stored;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One patient's episodes on disk, within their retention. For one thread at a time.
 *
 * <p>The present patient of a bed lives in {@code beds/BED/present}. One rename turns that into
 * {@code beds/BED/until-TIME}, so even a full disk cannot leave two patients mixed.
 */
public final class PatientFolder {
  static final Duration UNREVIEWED_RETENTION = Duration.ofDays(7);
  static final Duration EARLIER_PATIENT_RETENTION = Duration.ofDays(30);
  private static final Logger LOG = LoggerFactory.getLogger(PatientFolder.class);
  private static final int MOST_QUIET = 12;
  private static final int MOST_EPISODES = 500;
  private static final String PRESENT = "present";
  private static final String EARLIER = "until-";
  private static final String EPISODE = ".episode.json";
  private static final String IDENTITY = "patient.json";
  private static final String CLIP = ".clip";
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmssSSSX", Locale.ROOT).withZone(ZoneOffset.UTC);

  private record Identity(int version, String pseudonym) {
    static final int VERSION = 1;
  }

  private final Path folder;
  private @Nullable Map<String, Episode> episodes;

  private PatientFolder(Path folder) {
    this.folder = folder;
  }

  /** A bed's name as it may stand in a path or a URL. */
  public static String bedId(String name) {
    return name.matches("[A-Za-z0-9][A-Za-z0-9_-]{0,63}") ? name : "_" + Digests.shortHash(name);
  }

  public static PatientFolder present(Path stateFolder, String bed) {
    // The hash keeps "A" and "a" apart where the file system would not.
    String name = bed.replaceAll("[^A-Za-z0-9]", "");
    String unique =
        name.substring(0, Math.min(name.length(), 32))
            + "-"
            + Digests.shortHash(bed).substring(0, 8);
    return new PatientFolder(stateFolder.resolve("beds").resolve("bed-" + unique).resolve(PRESENT));
  }

  /** Every bed's present patient. */
  public static List<PatientFolder> allPresent(Path stateFolder) {
    return children(stateFolder.resolve("beds")).stream()
        .map(bed -> new PatientFolder(bed.resolve(PRESENT)))
        .toList();
  }

  /** The patients who had this bed before, while they are kept. */
  public List<PatientFolder> earlier() {
    return children(folder.resolveSibling("")).stream()
        .filter(path -> path.getFileName().toString().startsWith(EARLIER))
        .map(PatientFolder::new)
        .toList();
  }

  public Path path() {
    return folder;
  }

  /** A random name that tells this patient from every other; made along with the first clip. */
  public String pseudonym() {
    return Stored.read(folder.resolve(IDENTITY), Identity.class, Identity.VERSION).pseudonym();
  }

  /** Oldest first. */
  public List<Episode> episodes() {
    return loaded().values().stream()
        .sorted(Comparator.comparing(e -> Instant.parse(e.keptAt())))
        .toList();
  }

  public Optional<Episode> episode(String id) {
    return Optional.ofNullable(loaded().get(id));
  }

  public Clip clip(Episode episode) {
    return ClipFile.read(file(episode, CLIP));
  }

  /** Stores a new clip, or a longer form of a known one. */
  public void keep(Episode episode, Clip clip) {
    if (!Files.exists(folder.resolve(IDENTITY))) {
      var identity = new Identity(Identity.VERSION, "p" + Event.newId().substring(0, 8));
      SafeFiles.replace(folder.resolve(IDENTITY), Json.line(identity) + "\n");
    }
    ClipFile.write(file(episode, CLIP), clip);
    put(episode(episode.id()).map(known -> known.grownTo(episode)).orElse(episode));
  }

  public void put(Episode episode) {
    SafeFiles.replace(file(episode, EPISODE), Json.line(episode) + "\n");
    loaded().put(episode.id(), episode);
  }

  /** Sets this patient aside. The folder then stands for the next one. */
  public void close(Instant now) {
    episodes = new HashMap<>();
    if (Files.exists(folder)) {
      try {
        Files.move(
            folder,
            folder.resolveSibling(EARLIER + TIME.format(now)),
            StandardCopyOption.ATOMIC_MOVE);
      } catch (IOException e) {
        throw BadInputException.cannot("set aside", folder, e);
      }
    }
  }

  /** Deletes what is too old, then what a person is least likely to miss until the rest fits. */
  public void trim(Instant now, long budgetBytes) {
    List<Episode> quiet = episodes().stream().filter(Episode::quiet).toList();
    quiet.subList(0, Math.max(0, quiet.size() - MOST_QUIET)).forEach(this::delete);
    Instant tooOld = now.minus(UNREVIEWED_RETENTION);
    episodes().stream()
        .filter(e -> e.verdict() == null && Instant.parse(e.keptAt()).isBefore(tooOld))
        .forEach(this::delete);
    var dearestLast = new ArrayList<>(episodes());
    dearestLast.sort(Comparator.comparingInt(e -> e.quiet() ? 0 : e.verdict() == null ? 1 : 2));
    long bytes = dearestLast.stream().mapToLong(this::size).sum();
    while (dearestLast.size() > MOST_EPISODES || (bytes > budgetBytes && dearestLast.size() > 1)) {
      Episode cheapest = dearestLast.remove(0);
      bytes -= size(cheapest);
      delete(cheapest);
    }
  }

  /** Deletes the earlier patients whose retention has run out. */
  public void expireEarlier(Instant now) {
    String cutOff = EARLIER + TIME.format(now.minus(EARLIER_PATIENT_RETENTION));
    for (PatientFolder patient : earlier()) {
      if (patient.folder.getFileName().toString().compareTo(cutOff) < 0) {
        deleteTree(patient.folder);
      }
    }
  }

  private long size(Episode episode) {
    return file(episode, CLIP).toFile().length();
  }

  private void delete(Episode episode) {
    deleteTree(file(episode, EPISODE));
    deleteTree(file(episode, CLIP));
    loaded().remove(episode.id());
  }

  /** Deletes a file, or a folder with all in it, without following links. */
  public static void deleteTree(Path path) {
    if (!Files.isSymbolicLink(path)) {
      children(path).forEach(PatientFolder::deleteTree);
    }
    try {
      Files.deleteIfExists(path);
    } catch (IOException e) {
      throw BadInputException.cannot("delete", path, e);
    }
  }

  private Path file(Episode episode, String suffix) {
    return folder.resolve(bedId(episode.id()) + suffix);
  }

  private Map<String, Episode> loaded() {
    if (episodes == null) {
      episodes = new HashMap<>();
      for (Path file : children(folder)) {
        if (file.toString().endsWith(EPISODE)) {
          load(file, episodes);
        }
      }
    }
    return episodes;
  }

  private static void load(Path file, Map<String, Episode> into) {
    try {
      Episode episode = Stored.read(file, Episode.class, Episode.VERSION);
      into.put(episode.id(), episode);
    } catch (BadInputException e) {
      LOG.warn("One review is left out. {}", e.getMessage());
    }
  }

  private static List<Path> children(Path path) {
    if (!Files.isDirectory(path)) {
      return List.of();
    }
    try (Stream<Path> entries = Files.list(path)) {
      return entries.sorted().toList();
    } catch (IOException e) {
      throw BadInputException.cannot("read", path, e);
    }
  }
}
