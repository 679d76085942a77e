package org.ictus.internal.recording.io;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds the files that BIDS keeps beside a recording, or above it. */
public final class BidsFiles {
  private static final int MAX_ENTITIES = 8;

  /** From {@code eeg} up through the session and the subject to the data set. */
  private static final int FOLDERS_SEARCHED = 4;

  private BidsFiles() {}

  /**
   * The file with this ending, such as {@code channels.tsv}, that applies to a recording or to its
   * events: its own, or else the nearest whose name has no entity that the recording's lacks.
   */
  public static Optional<Path> inherited(Path file, String ending) {
    String base = LabelNames.base(file);
    List<String> entities = List.of(base.split("_", -1));
    Optional<Path> own = Companions.beside(file, base + "_" + ending);
    if (own.isPresent() || !LabelNames.isBids(file) || entities.size() > MAX_ENTITIES) {
      return own;
    }
    List<String> names =
        IntStream.range(0, 1 << entities.size())
            .boxed()
            .sorted(Comparator.comparing(Integer::bitCount).reversed())
            .map(
                subset ->
                    IntStream.range(0, entities.size())
                        .filter(i -> (subset >> i & 1) == 1)
                        .mapToObj(i -> entities.get(i) + "_")
                        .collect(Collectors.joining("", "", ending)))
            .toList();
    return foldersOfTheDataSet(file).stream()
        .flatMap(folder -> names.stream().map(folder::resolve))
        .filter(Files::isRegularFile)
        .findFirst();
  }

  /** The recording's folder, and those above it as far as the one that holds the subjects. */
  private static List<Path> foldersOfTheDataSet(Path recording) {
    var folders = new ArrayList<Path>();
    Path folder = recording.toAbsolutePath().normalize().getParent();
    for (; folder != null && folders.size() < FOLDERS_SEARCHED; folder = folder.getParent()) {
      folders.add(folder);
      if (!InputFiles.name(folder).matches("i?eeg|ses-.*|sub-.*")) {
        break;
      }
    }
    return folders;
  }
}
