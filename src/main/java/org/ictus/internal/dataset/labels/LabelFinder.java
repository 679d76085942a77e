package org.ictus.internal.dataset.labels;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.eeg.LabelMeanings;
import org.ictus.internal.recording.Recording;
import org.ictus.internal.recording.contents.BonnName;
import org.ictus.internal.recording.contents.Contents;
import org.ictus.internal.recording.contents.Format;
import org.ictus.internal.recording.io.InputFiles;
import org.ictus.internal.recording.io.LabelNames;
import org.jspecify.annotations.Nullable;

/**
 * Finds the labels that people gave a recording. Ictus's own detections are passed over. One finder
 * lists each folder once, and is for one thread.
 */
public final class LabelFinder {
  private final Map<Path, Map<String, Path>> folders = new HashMap<>();
  private final LabelMeanings meanings;

  public LabelFinder() {
    this(LabelMeanings.NONE);
  }

  public LabelFinder(LabelMeanings meanings) {
    this.meanings = meanings;
  }

  /** As {@link #find}, for a single recording. */
  public static @Nullable Labels beside(Recording recording) {
    return new LabelFinder().find(recording.path(), recording.contents());
  }

  /**
   * The recording's labels; null if it has none, which does not mean that it has no seizure.
   *
   * @throws BadInputException if they are garbled or do not fit the recording
   */
  public @Nullable Labels find(Path recording, Contents contents) {
    Map<String, Path> siblings = siblings(recording);
    LabelFile labels = ownFile(recording, siblings);
    if (labels == null) {
      labels = sharedList(recording, contents, siblings);
    }
    if (labels == null) {
      labels = AnnotationLabels.read(recording, contents, meanings);
    }
    if (labels == null && contents.format() == Format.BONN) {
      labels = BonnName.setOf(recording).map(set -> bonn(recording, set, contents)).orElse(null);
    }
    return labels == null ? null : labels.truthWithin(contents.durationSeconds());
  }

  /** Why {@link #find} gave null, as a sentence. */
  public String whyNone(Path recording) {
    Path events =
        siblings(recording).get(LabelNames.eventsName(recording).toLowerCase(Locale.ROOT));
    return events == null
        ? recording
            + " has no labels, so it cannot be taken as seizure-free. Put "
            + LabelNames.eventsName(recording)
            + " beside it."
        : events
            + " holds Ictus's own detections, which are not labels. Review each row, and set its confidence to n/a.";
  }

  private @Nullable LabelFile ownFile(Path recording, Map<String, Path> siblings) {
    String base = LabelNames.base(recording);
    String stem = InputFiles.stem(recording);
    LabelFile events =
        first(
            recording, siblings, base + "_events.tsv", stem + "_events.tsv", base + "_events.csv");
    if (events != null) {
      return events;
    }
    LabelFile binary = first(recording, siblings, stem + ".csv_bi", stem + ".tse_bi");
    LabelFile typed = first(recording, siblings, stem + ".csv", stem + ".tse");
    if (binary == null) {
      return typed;
    }
    return typed == null ? binary : binary.typedBy(typed);
  }

  private @Nullable LabelFile first(Path recording, Map<String, Path> siblings, String... names) {
    return Arrays.stream(names)
        .map(name -> siblings.get(name.toLowerCase(Locale.ROOT)))
        .filter(
            file ->
                file != null
                    && !InputFiles.name(file).equals(InputFiles.name(recording))
                    && LabelNames.isLabelFile(file))
        .map(file -> LabelFile.read(file, meanings))
        .filter(labels -> !labels.byIctus())
        .findFirst()
        .orElse(null);
  }

  private static @Nullable LabelFile sharedList(
      Path recording, Contents contents, Map<String, Path> siblings) {
    String name = InputFiles.name(recording);
    LocalDateTime start = contents.start();
    for (Map.Entry<String, Path> sibling : siblings.entrySet()) {
      LabelFile labels = null;
      if (sibling.getKey().endsWith("summary.txt")) {
        labels = ChbMitSummary.read(sibling.getValue(), name);
      } else if (sibling.getKey().startsWith("seizures-list")
          && sibling.getKey().endsWith(".txt")) {
        labels =
            SienaList.read(
                sibling.getValue(),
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
    return LabelFile.byPeople(
        record, set.equals("S") ? List.of(whole) : List.of(), Double.NaN, List.of());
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
