package org.ictus.internal.recording.io;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.ictus.internal.common.BadInputException;

/** Finds the other files of a recording that is kept in several. All lie in one folder. */
public final class Companions {
  private Companions() {}

  /**
   * The file that a header names; or, as after a renaming, the one with the header's own name and
   * one of these extensions.
   */
  public static Optional<Path> find(Path header, String stated, String... extensions) {
    String name = nameIn(header, stated);
    String statedExtension = name.substring(name.lastIndexOf('.') + 1);
    return Stream.concat(
            Stream.of(name),
            Stream.concat(Stream.of(statedExtension), Arrays.stream(extensions))
                .map(extension -> InputFiles.stem(header) + "." + extension))
        .flatMap(candidate -> beside(header, candidate).stream())
        .filter(file -> !file.equals(header))
        .findFirst();
  }

  /** As {@link #find}, for the file of samples. */
  public static Path require(Path header, String stated, String... extensions) {
    InputFiles.requireUnzipped(header);
    return find(header, stated, extensions)
        .orElseThrow(
            () ->
                new BadInputException(
                    "%s keeps its samples in %s, which is not beside it. Copy all the recording's files into one folder."
                        .formatted(header, TextLines.quote(nameIn(header, stated)))));
  }

  /** A file in the same folder, whose extension may be in either case. */
  public static Optional<Path> beside(Path file, String name) {
    int dot = name.lastIndexOf('.') + 1;
    String stem = name.substring(0, dot);
    try {
      return Stream.of(
              name,
              stem + name.substring(dot).toLowerCase(Locale.ROOT),
              stem + name.substring(dot).toUpperCase(Locale.ROOT))
          .map(file::resolveSibling)
          .filter(Files::isRegularFile)
          .findFirst();
    } catch (InvalidPathException noSuchName) {
      return Optional.empty();
    }
  }

  /**
   * Without the folders of the machine that wrote it. In BrainVision, {@code $b} is the header's
   * own name.
   */
  public static String nameIn(Path header, String stated) {
    return stated
        .substring(Math.max(stated.lastIndexOf('/'), stated.lastIndexOf('\\')) + 1)
        .replace("$b", InputFiles.stem(header));
  }
}
