package org.ictus.internal.stay;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.ictus.internal.common.Digests;
import org.ictus.internal.common.Folders;
import org.ictus.internal.common.Stored;

/**
 * Where one stay is kept. A bed's present stay is in {@code beds/BED/present}. One rename turns
 * that into {@code beds/BED/until-TIME}, so even a full disk cannot leave two patients mixed.
 */
public record StayFolder(Path path) {
  private static final String PRESENT = "present";
  private static final String EARLIER = "until-";
  private static final String IDENTITY = "patient.json";
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmssSSSX", Locale.ROOT).withZone(ZoneOffset.UTC);

  private record Identity(int version, String pseudonym) {
    static final int VERSION = 1;
  }

  /** A bed's name as it may stand in a path or a URL. */
  public static String bedId(String name) {
    return name.matches("[A-Za-z0-9][A-Za-z0-9_-]{0,63}") ? name : "_" + Digests.shortHash(name);
  }

  public static StayFolder present(Path stateFolder, String bed) {
    // The hash keeps "A" and "a" apart where the file system would not.
    String name = bed.replaceAll("[^A-Za-z0-9]", "");
    String unique =
        name.substring(0, Math.min(name.length(), 32))
            + "-"
            + Digests.shortHash(bed).substring(0, 8);
    return new StayFolder(stateFolder.resolve("beds").resolve("bed-" + unique).resolve(PRESENT));
  }

  /** Every bed's present stay, whose folder may not exist. */
  public static List<StayFolder> allPresent(Path stateFolder) {
    return Folders.children(stateFolder.resolve("beds")).stream()
        .map(bed -> new StayFolder(bed.resolve(PRESENT)))
        .toList();
  }

  /** The stays that this bed had before, while they are kept, oldest first. */
  public List<StayFolder> earlier() {
    return Folders.children(path.resolveSibling("")).stream()
        .map(StayFolder::new)
        .filter(stay -> stay.endedAt().isPresent())
        .toList();
  }

  /** The file of the stay's marks. */
  public Path marks() {
    return path.resolve("marks.jsonl");
  }

  /** Empty for a present stay. */
  public Optional<Instant> endedAt() {
    String name = String.valueOf(path.getFileName());
    return name.matches(EARLIER + "\\d{8}T\\d{9}Z")
        ? Optional.of(TIME.parse(name.substring(EARLIER.length()), Instant::from))
        : Optional.empty();
  }

  /** Ends this stay, and returns where it then is. This folder stands for the next one. */
  public StayFolder setAside(Instant now) throws IOException {
    Instant at = now;
    while (Files.exists(path.resolveSibling(EARLIER + TIME.format(at)))) {
      at = at.plusMillis(1);
    }
    Path aside = path.resolveSibling(EARLIER + TIME.format(at));
    if (Files.exists(path)) {
      Files.move(path, aside, StandardCopyOption.ATOMIC_MOVE);
    }
    return new StayFolder(aside);
  }

  /** The random name that a stay had before there were admissions, and that exports go by. */
  Optional<String> pseudonym() {
    Path file = path.resolve(IDENTITY);
    return Files.exists(file)
        ? Optional.of(Stored.read(file, Identity.class, Identity.VERSION).pseudonym())
        : Optional.empty();
  }
}
