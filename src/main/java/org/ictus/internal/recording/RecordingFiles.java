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
  private static final Set<String> BINARY = Set.of("edf", "bdf", "xdf");
  private static final Set<String> TEXT = Set.of("txt", "csv", "tsv");

  /** Label files, and the tables that data sets and {@code detect} keep beside signals. */
  private static final Pattern NOT_SIGNAL =
      Pattern.compile(
          "(.*[_-])?(events|channels|electrodes|scans|sessions|participants|summary|subject_info|trends|scores)\\..*"
              + "|(seizures-list|readme|license|licence|changes|sha256sums|md5sums|records).*");

  private RecordingFiles() {}

  /** Each file as it is, and in place of each folder or zip the recordings in it, by name. */
  public static List<Path> expand(List<Path> filesOrFolders) {
    var files = new ArrayList<Path>();
    for (Path given : withoutTheirLabels(filesOrFolders)) {
      List<Path> found = under(given);
      if (found.isEmpty()) {
        throw new BadInputException(
            given
                + " holds no recording. Ictus looks for .edf, .bdf, .xdf, .csv, .tsv and .txt files.");
      }
      files.addAll(found);
    }
    return files;
  }

  /** Drops the label files that a shell's {@code folder/*} names along with their recordings. */
  public static List<Path> withoutTheirLabels(List<Path> given) {
    Set<Path> recordings =
        given.stream()
            .filter(file -> BINARY.contains(InputFiles.extension(file)))
            .map(file -> file.resolveSibling(LabelNames.base(file)))
            .collect(Collectors.toSet());
    return given.stream()
        .filter(
            file ->
                !recordings.contains(file.resolveSibling(LabelNames.base(file)))
                    || isRecording(file)
                    || !LabelNames.isLabelFile(file))
        .toList();
  }

  /** As {@link #expand}, for one path, and with no complaint about an empty folder. */
  public static List<Path> under(Path given) {
    if (!Files.isDirectory(given)) {
      return InputFiles.isZip(given) ? inZip(given) : List.of(given);
    }
    var found = new ArrayList<Path>();
    for (Path file : InputFiles.walk(given)) {
      if (InputFiles.isZip(file)) {
        found.addAll(bonnRecordsIn(file));
      } else if (isRecording(file)) {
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
    if (BINARY.contains(extension) || BonnName.setOf(file).isPresent()) {
      return true;
    }
    if (!TEXT.contains(extension)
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
