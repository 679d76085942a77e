package org.ictus.internal.dataset.labels;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.recording.Recording;
import org.ictus.internal.recording.contents.BonnName;
import org.ictus.internal.recording.contents.Contents;
import org.ictus.internal.recording.contents.Format;
import org.ictus.internal.recording.io.BidsFiles;
import org.ictus.internal.recording.io.InputFiles;
import org.ictus.internal.recording.io.LabelNames;
import org.jspecify.annotations.Nullable;

/**
 * Finds the labels that people gave a recording. Ictus's own detections are passed over. One finder
 * lists each folder once, and is for one thread.
 */
public final class LabelFinder {
  private static final int ANNOTATIONS_COMPARED = 2000;

  private final Map<Path, Map<String, Path>> folders = new HashMap<>();
  private final InputOverrides overrides;

  /**
   * What a search gave.
   *
   * @param labels null if the recording has none, which does not mean that it has no seizure
   * @param notes all that the user should know of them, or of what was not taken for labels
   */
  public record Found(Path recording, @Nullable Labels labels, List<String> notes) {
    /** Refuses a recording that has none. */
    public Labels required() {
      if (labels == null) {
        throw new BadInputException(
            "%s has no labels, so it cannot be taken as seizure-free. Put %s beside it. %s"
                .formatted(recording, LabelNames.eventsName(recording), String.join(" ", notes))
                .strip());
      }
      return labels;
    }
  }

  public LabelFinder(InputOverrides overrides) {
    this.overrides = overrides;
  }

  /** The labels of a single recording, as {@link #find} gives them. */
  public static @Nullable Labels beside(Recording recording) {
    return new LabelFinder(recording.overrides())
        .find(recording.path(), recording.contents())
        .labels;
  }

  /** What the recording's own annotations say, whatever lies beside it. */
  static @Nullable Labels annotated(Recording recording) {
    LabelFile own =
        AnnotationLabels.read(
            recording.path(), recording.contents(), recording.overrides().labels());
    return placed(recording.path(), recording.contents(), own, new ArrayList<>()).labels;
  }

  /** The recording's own {@code _events.tsv}, or where it would be. */
  Path tableOf(Path recording) {
    String name = LabelNames.eventsName(recording);
    return named(recording, siblings(recording), name, InputFiles.stem(recording) + "_events.tsv")
        .findFirst()
        .orElse(recording.resolveSibling(name));
  }

  /**
   * Searches each place where labels may be, in turn.
   *
   * @throws BadInputException if the labels are garbled or do not fit the recording
   */
  public Found find(Path recording, Contents contents) {
    var notes = new ArrayList<String>();
    LabelFile file = labelFile(recording, contents, notes);
    if (file != null && file.speaksOfSeizures()) {
      notes.addAll(overruled(recording, contents, file));
      return placed(recording, contents, file, notes);
    }
    LabelFile own = AnnotationLabels.read(recording, contents, overrides.labels());
    if (file == null) {
      return placed(recording, contents, own, notes);
    }
    if (!own.speaksOfSeizures()) {
      throw file.with(List.of(), file.unknown(), own.notes()).silence(contents.durationSeconds());
    }
    // The table has only other events, such as a task's.
    return placed(
        recording,
        contents,
        own.with(
            own.spans(),
            Stream.concat(own.unknown().stream(), file.unknown().stream()).toList(),
            file.notes()),
        notes);
  }

  private static Found placed(
      Path recording, Contents contents, LabelFile rows, List<String> notes) {
    double seconds = contents.durationSeconds();
    LabelFile inside = LabelPlacement.cropped(rows, seconds);
    notes.addAll(LabelPlacement.inGaps(inside, contents.gaps()));
    LabelFile noted = inside.with(inside.spans(), inside.unknown(), notes);
    if (!noted.speaksOfSeizures()) {
      return new Found(recording, null, noted.within(seconds).notes());
    }
    Labels truth = noted.truthWithin(seconds);
    return new Found(recording, truth, truth.notes());
  }

  private @Nullable LabelFile labelFile(Path recording, Contents contents, List<String> notes) {
    Map<String, Path> siblings = siblings(recording);
    LabelFile labels = ownFile(recording, siblings, notes);
    if (labels == null) {
      labels =
          first(
              BidsFiles.inherited(recording, "events.tsv")
                  .filter(
                      file ->
                          !siblings.containsKey(
                              LabelNames.eventsName(recording).toLowerCase(Locale.ROOT)))
                  .stream(),
              notes);
    }
    if (labels == null) {
      labels = sharedList(recording, contents, siblings);
    }
    if (labels == null && contents.format() == Format.BONN) {
      return BonnName.setOf(recording).map(set -> bonn(recording, set, contents)).orElse(null);
    }
    return labels == null ? null : LabelPlacement.inSignalTime(labels, contents);
  }

  /** Names each seizure in the recording's annotations that its label file lacks. */
  private List<String> overruled(Path recording, Contents contents, LabelFile file) {
    List<LabelFile.Span> annotated;
    try {
      annotated = AnnotationLabels.read(recording, contents, overrides.labels()).spans();
    } catch (BadInputException garbled) {
      return List.of(garbled.getMessage() + " " + file.source() + " is used instead.");
    }
    return annotated.stream()
        .limit(ANNOTATIONS_COMPARED)
        .filter(span -> file.spans().stream().noneMatch(span::overlaps))
        .map(span -> span.asSeizure() + " is not in " + file.source() + ", which is used instead.")
        .toList();
  }

  private @Nullable LabelFile ownFile(
      Path recording, Map<String, Path> siblings, List<String> notes) {
    String base = LabelNames.base(recording);
    String stem = InputFiles.stem(recording);
    LabelFile events =
        first(
            named(
                recording,
                siblings,
                base + "_events.tsv",
                stem + "_events.tsv",
                base + "_events.csv"),
            notes);
    if (events != null) {
      return events;
    }
    LabelFile binary = first(named(recording, siblings, stem + ".csv_bi", stem + ".tse_bi"), notes);
    LabelFile typed = first(named(recording, siblings, stem + ".csv", stem + ".tse"), notes);
    if (binary == null) {
      return typed;
    }
    return typed == null ? binary : binary.typedBy(typed);
  }

  private static Stream<Path> named(Path recording, Map<String, Path> siblings, String... names) {
    return Arrays.stream(names)
        .distinct()
        .map(name -> siblings.get(name.toLowerCase(Locale.ROOT)))
        .filter(
            file ->
                file != null
                    && !InputFiles.name(file).equals(InputFiles.name(recording))
                    && LabelNames.isLabelFile(file));
  }

  private @Nullable LabelFile first(Stream<Path> files, List<String> notes) {
    for (Path file : files.toList()) {
      LabelFile labels = LabelFile.read(file, overrides);
      if (!labels.byIctus()) {
        return labels;
      }
      notes.add(
          file
              + " holds Ictus's own detections, which are not labels. Review each row, and set its confidence to n/a.");
    }
    return null;
  }

  private @Nullable LabelFile sharedList(
      Path recording, Contents contents, Map<String, Path> siblings) {
    String name = InputFiles.name(recording);
    LocalDateTime start = contents.start();
    for (Map.Entry<String, Path> sibling : siblings.entrySet()) {
      LabelFile labels = null;
      if (sibling.getKey().endsWith("summary.txt")) {
        labels = ChbMitSummary.read(sibling.getValue(), overrides.encoding(), name);
      } else if (sibling.getKey().startsWith("seizures-list")
          && sibling.getKey().endsWith(".txt")) {
        labels =
            SienaList.read(
                sibling.getValue(),
                overrides.encoding(),
                name,
                start == null ? null : start.toLocalTime(),
                siblings.keySet());
      }
      if (labels != null) {
        return labels;
      }
    }
    return null;
  }

  /** Set S was cut from within seizures, and the other four from far outside them. */
  private static LabelFile bonn(Path record, String set, Contents contents) {
    var whole = new LabelFile.Span(record.toString(), 0, contents.durationSeconds(), "sz");
    return LabelFile.typed(record, set.equals("S") ? List.of(whole) : List.of(), List.of());
  }

  /** The files of the recording's folder, by their names in lower case. */
  private Map<String, Path> siblings(Path recording) {
    return folders.computeIfAbsent(
        Objects.requireNonNullElse(recording.getParent(), Path.of("")), LabelFinder::list);
  }

  private static Map<String, Path> list(Path folder) {
    var files = new TreeMap<String, Path>();
    if (Files.isDirectory(folder)) {
      try (Stream<Path> listing = Files.list(folder)) {
        listing
            .filter(file -> !InputFiles.name(file).startsWith("."))
            .sorted()
            .forEach(file -> files.put(InputFiles.name(file).toLowerCase(Locale.ROOT), file));
      } catch (IOException e) {
        throw BadInputException.cannot("list", folder, e);
      }
    }
    return files;
  }
}
