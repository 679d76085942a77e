package org.ictus.internal.bedside.record;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Folders;
import org.ictus.internal.common.SafeText;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.recording.edf.BdfWriter;
import org.ictus.internal.recording.io.InputFiles;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Where recordings go: one named file and its numbered successors, or a folder. */
public final class CaptureTarget {
  private static final String EXTENSION = ".bdf";
  private static final int MAX_NAME_CHARACTERS = 40;
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("yyyyMMdd'T'HHmmss", Locale.ROOT);

  private final Path folder;
  private final String stem;
  private final @Nullable Path namedFile;

  private CaptureTarget(Path folder, String stem, @Nullable Path namedFile) {
    this.folder = folder;
    this.stem = stem;
    this.namedFile = namedFile;
  }

  /** A path that ends in {@code .bdf} is a file, and any other a folder, made here if need be. */
  public static CaptureTarget of(Path path, String bed) {
    Path absolute = path.toAbsolutePath();
    String name = String.valueOf(absolute.getFileName());
    String lowerName = name.toLowerCase(Locale.ROOT);
    boolean isFolder = Files.isDirectory(path);
    if (!isFolder && Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
      throw new BadInputException(
          path + " exists, and Ictus never records over a file. Give a new name, or a folder.");
    }
    if (!isFolder && lowerName.matches(".*\\.(edf|xdf|csv|tsv|txt)")) {
      throw new BadInputException(
          "Ictus records BDF+, so not " + path + ". End the name in .bdf, or give a folder.");
    }
    CaptureTarget target =
        isFolder || !lowerName.endsWith(EXTENSION)
            ? new CaptureTarget(absolute, safe(bed), null)
            : new CaptureTarget(
                Objects.requireNonNull(absolute.getParent()),
                name.substring(0, name.length() - EXTENSION.length()),
                absolute);
    try {
      Folders.createPrivate(target.folder);
      Files.delete(Files.createTempFile(target.folder, ".ictus-", ".probe"));
    } catch (IOException e) {
      throw BadInputException.cannot("record to", path, e);
    }
    return target;
  }

  /**
   * The one file that a path names, however it is spelt; empty if it names a folder, which beds may
   * share.
   */
  public static Optional<Path> namedFile(Path path) {
    Path absolute = path.toAbsolutePath().normalize();
    return Files.isDirectory(path)
            || !InputFiles.name(absolute).toLowerCase(Locale.ROOT).endsWith(EXTENSION)
        ? Optional.empty()
        : Optional.of(
            InputFiles.identity(Objects.requireNonNull(absolute.getParent()))
                .resolve(absolute.getFileName()));
  }

  private static String safe(String bed) {
    String name = bed.replaceAll("[^\\p{L}\\p{N}_-]+", "_").replaceAll("^-", "_");
    return name.substring(0, Math.min(name.length(), MAX_NAME_CHARACTERS));
  }

  public Path folder() {
    return folder;
  }

  /** Whether each day gets a file of its own. */
  boolean isDaily() {
    return namedFile == null;
  }

  /** Creates the next file under a name that is free. */
  BdfWriter create(StreamLayout layout, LocalDateTime start) throws IOException {
    Folders.createPrivate(folder);
    String base = namedFile == null ? stem + "_" + STAMP.format(start) : stem;
    for (int number = 1; ; number++) {
      // Padded, so that a folder's files replay in order.
      String suffix = number == 1 ? "" : String.format(Locale.ROOT, "_%03d", number);
      Path file =
          number == 1 && namedFile != null ? namedFile : folder.resolve(base + suffix + EXTENSION);
      if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
        BdfWriter writer = BdfWriter.create(file, layout, start);
        LoggerFactory.getLogger(CaptureTarget.class)
            .info("Recording to {}", SafeText.terminal(file.toString()));
        return writer;
      }
    }
  }
}
