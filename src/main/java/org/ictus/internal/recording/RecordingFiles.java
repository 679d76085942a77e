package org.ictus.internal.recording;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.recording.contents.BonnName;
import org.ictus.internal.recording.io.InputFiles;
import org.ictus.internal.recording.io.LabelNames;
import org.ictus.internal.recording.table.TableFile;

/** Finds the signal files in folders and zips. */
public final class RecordingFiles {
  private static final List<String> READ =
      List.of("edf", "bdf", "xdf", "vhdr", "ahdr", "set", "lay");
  private static final Set<String> TEXT = Set.of("txt", "csv", "tsv");

  /** Label files, and the tables that data sets and {@code detect} keep beside signals. */
  private static final Pattern NOT_SIGNAL =
      Pattern.compile(
          "(.*[_-])?(events|channels|electrodes|scans|sessions|participants|summary|subject_info|trends|scores)\\..*"
              + "|(seizures-list|readme|license|licence|changes|sha256sums|md5sums|records).*");

  /** BIDS keeps copies of its recordings there, from before and after their conversion. */
  private static final Set<String> NOT_RAW_DATA = Set.of("derivatives", "sourcedata");

  private RecordingFiles() {}

  /** Each file as it is, and in place of each folder or zip the recordings in it, by name. */
  public static List<Path> expand(List<Path> filesOrFolders) {
    var files = new ArrayList<Path>();
    for (Path given : withoutTheirLabels(filesOrFolders)) {
      List<Path> found = under(given);
      if (found.isEmpty()) {
        throw new BadInputException(
            given
                + " holds no recording. Ictus looks for .edf, .bdf, .xdf, .vhdr, .set, .lay, .csv, .tsv and .txt files.");
      }
      files.addAll(found);
    }
    return files;
  }

  /**
   * Drops the labels, side tables and second files that a shell's {@code folder/*} names along with
   * their recordings.
   */
  public static List<Path> withoutTheirLabels(List<Path> given) {
    Set<Path> recordings =
        given.stream()
            .filter(file -> READ.contains(InputFiles.extension(file)))
            .map(file -> file.resolveSibling(LabelNames.base(file)))
            .collect(Collectors.toSet());
    Set<Path> named = Set.copyOf(given);
    return given.stream()
        .filter(file -> !isSideFile(file, recordings))
        .filter(
            file -> {
              Path header = HeaderFiles.headerOf(file);
              return header.equals(file) || !named.contains(header);
            })
        .map(HeaderFiles::headerOf)
        .toList();
  }

  private static boolean isSideFile(Path file, Set<Path> recordings) {
    String base = LabelNames.base(file).replaceFirst("_channels$", "");
    return recordings.contains(file.resolveSibling(base))
        && (InputFiles.extension(file).equals("json")
            || InputFiles.name(file).endsWith("_channels.tsv")
            || (!isRecording(file) && LabelNames.isLabelFile(file)));
  }

  /** As {@link #expand}, for one path, and with no complaint about an empty folder. */
  public static List<Path> under(Path given) {
    if (!Files.isDirectory(given) || OtherFormats.isRecording(given)) {
      return InputFiles.isZip(given) ? inZip(given) : List.of(given);
    }
    var found = new ArrayList<Path>();
    List<Path> files = walk(given);
    Set<Path> bidsRoots =
        files.stream()
            .filter(file -> file.endsWith("dataset_description.json"))
            .map(Path::getParent)
            .collect(Collectors.toSet());
    for (Path file : files) {
      if (isBesideTheEeg(file, bidsRoots) && (Files.isReadable(file) || !Files.isDirectory(file))) {
        continue;
      }
      if (Files.isDirectory(file)) {
        found.add(file); // Refused by name when it is opened.
      } else if (InputFiles.isZip(file)) {
        found.addAll(bonnRecordsIn(file));
      } else if ((isRecording(file) && !hasReadableTwin(file)) || OtherFormats.isOrphan(file)) {
        found.add(file);
      }
    }
    return found;
  }

  /**
   * Where a file that was found under {@code given} lies within it; its name, if it is that file.
   */
  public static Path relative(Path given, Path file) {
    return file.equals(given) ? Path.of(InputFiles.name(file)) : given.relativize(file);
  }

  /**
   * The files under a folder but for BIDS's copies. A folder is listed itself if it cannot be read,
   * or is another format's recording.
   */
  public static List<Path> walk(Path folder) {
    return InputFiles.walk(
        folder, inner -> NOT_RAW_DATA.contains(InputFiles.name(inner)), OtherFormats::isRecording);
  }

  /** In a BIDS data set, only what is named as EEG is EEG. */
  private static boolean isBesideTheEeg(Path file, Set<Path> bidsRoots) {
    return !READ.contains(InputFiles.extension(file))
        && !LabelNames.isBids(file)
        && bidsRoots.stream().anyMatch(root -> root == null || file.startsWith(root));
  }

  /** A maker's file or Persyst's notes, beside the same recording in a format that Ictus reads. */
  private static boolean hasReadableTwin(Path file) {
    return (OtherFormats.isRecording(file) || InputFiles.extension(file).equals("lay"))
        && HeaderFiles.namesake(file, READ).filter(twin -> !twin.equals(file)).isPresent();
  }

  private static List<Path> inZip(Path zip) {
    return InputFiles.zipEntries(zip).stream().filter(RecordingFiles::isRecording).toList();
  }

  /** In a folder only Bonn's zips count, and not those that were unpacked where they lie. */
  private static List<Path> bonnRecordsIn(Path zip) {
    try {
      return InputFiles.zipEntries(zip).stream()
          .filter(entry -> BonnName.setOf(entry).isPresent())
          .filter(entry -> !Files.exists(zip.resolveSibling(entry.getFileName())))
          .filter(
              entry ->
                  !Files.exists(
                      zip.resolveSibling(InputFiles.stem(zip)).resolve(entry.getFileName())))
          .toList();
    } catch (BadInputException unreadable) {
      return List.of(zip); // Reported with the other bad files, when it is opened.
    }
  }

  /** Whether a search of a folder would take this file for a recording. */
  public static boolean isRecording(Path file) {
    String extension = InputFiles.extension(file);
    if (READ.contains(extension)
        || OtherFormats.isRecording(file)
        || BonnName.setOf(file).isPresent()) {
      return true;
    }
    if (!TEXT.contains(extension)
        || HeaderFiles.isTextOfAHeader(file)
        || NOT_SIGNAL.matcher(InputFiles.name(file).toLowerCase(Locale.ROOT)).matches()) {
      return false;
    }
    try {
      // Prose is common in .txt files; a table that cannot be read must not be skipped in silence.
      return extension.equals("txt") ? TableFile.holdsRows(file) : !LabelNames.isLabelFile(file);
    } catch (BadInputException unreadable) {
      return true; // Reported with the other bad files, when it is opened.
    }
  }
}
