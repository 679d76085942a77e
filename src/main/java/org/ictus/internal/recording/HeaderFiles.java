package org.ictus.internal.recording;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.recording.brainvision.BrainVisionFile;
import org.ictus.internal.recording.eeglab.EeglabFile;
import org.ictus.internal.recording.io.Companions;
import org.ictus.internal.recording.io.InputFiles;
import org.ictus.internal.recording.persyst.PersystFile;

/**
 * Leads from any file of a recording that is kept in several to its header, which stands for it.
 */
final class HeaderFiles {
  /** The headers that a file with each extension may belong to. */
  private static final Map<String, List<String>> HEADERS =
      Map.of(
          "eeg",
          List.of("vhdr", "ahdr"),
          "amrk",
          List.of("ahdr"),
          "seg",
          List.of("vhdr"),
          "vmrk",
          List.of("vhdr"),
          "fdt",
          List.of("set"),
          "dat",
          List.of("lay", "vhdr", "set"));

  private HeaderFiles() {}

  /**
   * The header of the same name, or else the first in the folder that names this file; the file
   * itself if there is none.
   */
  static Path headerOf(Path file) {
    if (isTextOfAHeader(file)) {
      return namesake(file, List.of("vhdr")).orElseThrow();
    }
    List<String> extensions = HEADERS.getOrDefault(InputFiles.extension(file), List.of());
    if (extensions.isEmpty() || !Files.isRegularFile(file)) {
      return file;
    }
    return namesake(file, extensions).or(() -> headerThatNames(file, extensions)).orElse(file);
  }

  /**
   * Whether this is the text file of samples that a BrainVision header of the same name describes.
   */
  static boolean isTextOfAHeader(Path file) {
    return Set.of("txt", "csv").contains(InputFiles.extension(file))
        && namesake(file, List.of("vhdr")).filter(header -> names(header, file)).isPresent();
  }

  /** The file of the same name with the first of these extensions. */
  static Optional<Path> namesake(Path file, List<String> extensions) {
    return extensions.stream()
        .flatMap(
            extension -> Companions.beside(file, InputFiles.stem(file) + "." + extension).stream())
        .findFirst();
  }

  private static Optional<Path> headerThatNames(Path file, List<String> extensions) {
    try (Stream<Path> siblings =
        Files.list(Objects.requireNonNullElse(file.getParent(), Path.of("")))) {
      return siblings
          .filter(sibling -> extensions.contains(InputFiles.extension(sibling)))
          .sorted()
          .filter(header -> names(header, file))
          .findFirst();
    } catch (IOException e) {
      throw BadInputException.cannot("list the folder of", file, e);
    }
  }

  private static boolean names(Path header, Path file) {
    try {
      List<String> names =
          switch (InputFiles.extension(header)) {
            case "vhdr", "ahdr" -> BrainVisionFile.companionNames(header);
            case "lay" -> PersystFile.companionNames(header);
            default -> EeglabFile.companionNames(header);
          };
      return names.contains(InputFiles.name(file));
    } catch (BadInputException unreadable) {
      return false;
    }
  }
}
