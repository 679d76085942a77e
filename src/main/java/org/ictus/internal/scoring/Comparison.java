package org.ictus.internal.scoring;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.dataset.LeftOut;
import org.ictus.internal.dataset.Origin;
import org.ictus.internal.dataset.labels.LabelFile;
import org.ictus.internal.dataset.labels.LabelFinder;
import org.ictus.internal.dataset.labels.Labels;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.eeg.LabelledEvent;
import org.ictus.internal.recording.io.InputFiles;
import org.jspecify.annotations.Nullable;

/**
 * Detections scored against reference labels: two files, or two folders matched by relative path.
 */
public final class Comparison {
  /** The subject of the recordings whose paths name none. */
  private static final String UNNAMED = "unnamed";

  private record Scored(Path reference, Score score) {}

  private final InputOverrides overrides;
  private final LabelFinder finder;
  private final List<Scored> scored = new ArrayList<>();
  private final List<Delay> delays = new ArrayList<>();
  private final List<LeftOut> leftOut = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  private Comparison(InputOverrides overrides) {
    this.overrides = overrides;
    finder = new LabelFinder(overrides);
  }

  /** Scores what can be scored; refuses only if that is nothing. */
  public static Comparison of(Path reference, Path detections, InputOverrides overrides) {
    for (Path given : List.of(reference, detections)) {
      if (!Files.exists(given)) {
        throw new BadInputException("Cannot read " + given + ": no such file or folder.");
      }
    }
    boolean folders = Files.isDirectory(reference) || InputFiles.isZip(reference);
    if (folders != Files.isDirectory(detections)) {
      throw new BadInputException(
          "Give two label files or two folders, not one of each: "
              + reference
              + " and "
              + detections
              + ".");
    }
    var comparison = new Comparison(overrides);
    if (folders) {
      comparison.addFolders(reference, detections);
    } else {
      comparison.add(LabelSource.of(reference), detections);
    }
    return comparison;
  }

  /** By subject. One whose name occurs in several data sets carries its set's. */
  public Scoreboard scores() {
    List<Path> files = scored.stream().map(Scored::reference).toList();
    List<Origin> origins =
        Origin.withDistinctSets(files, files.stream().map(file -> Origin.of(file, "")).toList());
    Map<String, Set<String>> people =
        origins.stream()
            .collect(
                Collectors.groupingBy(
                    Comparison::subject, Collectors.mapping(Origin::fullName, Collectors.toSet())));
    var scores = new Scoreboard();
    for (int i = 0; i < origins.size(); i++) {
      Origin origin = origins.get(i);
      boolean shared =
          origin.subject() != null && people.getOrDefault(subject(origin), Set.of()).size() > 1;
      scores.add(shared ? origin.fullName() : subject(origin), scored.get(i).score);
    }
    return scores;
  }

  private static String subject(Origin origin) {
    return Objects.requireNonNullElse(origin.subject(), UNNAMED);
  }

  /** How many were scored. */
  public int recordings() {
    return scored.size();
  }

  /** Of the seizures that were found. */
  public List<Delay> delays() {
    return List.copyOf(delays);
  }

  public List<LeftOut> leftOut() {
    return List.copyOf(leftOut);
  }

  /** Sentences for the user: missing outputs, corrected labels. */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  private void addFolders(Path reference, Path detections) {
    Map<String, LabelSource> references = LabelSource.under(reference, /* withRecordings= */ true);
    Map<String, LabelSource> outputs = LabelSource.under(detections, /* withRecordings= */ false);
    if (references.isEmpty()) {
      throw new BadInputException(reference + " holds no label file and no recording.");
    }
    if (!outputs.isEmpty() && Collections.disjoint(references.keySet(), outputs.keySet())) {
      throw new BadInputException(
          "No file in %s has the relative path of one in %s: compare '%s' with '%s'. Give folders of the same level."
              .formatted(
                  detections,
                  reference,
                  outputs.keySet().iterator().next(),
                  references.keySet().iterator().next()));
    }
    references.forEach(
        (key, source) -> {
          LabelSource output = outputs.remove(key);
          try {
            add(source, output == null ? null : output.file());
          } catch (BadInputException unusable) {
            leftOut.add(new LeftOut(source.file(), String.valueOf(unusable.getMessage())));
          }
        });
    outputs
        .values()
        .forEach(output -> notes.add(output.file() + " has no reference, so it is not scored."));
    if (scored.isEmpty()) {
      throw new BadInputException("Nothing could be scored. " + leftOut.get(0).reason());
    }
  }

  private void add(LabelSource source, @Nullable Path outputFile) {
    LabelFile output = outputFile == null ? null : LabelFile.read(outputFile, overrides);
    LabelSource.Seizures truth =
        source.reference(finder, overrides, output == null ? Double.NaN : output.durationSeconds());
    double seconds = truth.recordingSeconds();
    notes.addAll(truth.labels().notes());
    List<LabelledEvent> detected = List.of();
    if (output == null) {
      notes.add(source.file() + " has no output to match, which counts as no detections.");
    } else if (Math.abs(output.durationSeconds() - seconds) > LabelFile.OVERRUN_SECONDS) {
      throw new BadInputException(
          "%s is for %s s, but its reference lasts %s s, so they are not of one recording."
              .formatted(
                  outputFile, Numbers.plain(output.durationSeconds()), Numbers.plain(seconds)));
    } else {
      if (Math.abs(output.durationSeconds() - seconds) >= 1) {
        notes.add(
            "%s is for %s s, and is scored over its reference's %s s. The benchmark itself would count no detections."
                .formatted(
                    outputFile, Numbers.plain(output.durationSeconds()), Numbers.plain(seconds)));
      }
      Labels labels =
          output.within(output.durationSeconds() > seconds ? output.durationSeconds() : seconds);
      notes.addAll(labels.notes());
      detected = labels.seizures();
      delays.addAll(
          Delay.of(
              source.file(),
              truth.labels().seizures(),
              Objects.requireNonNull(outputFile),
              detected));
    }
    scored.add(
        new Scored(
            source.file(),
            SzCore.score(
                truth.labels().seizures(), truth.labels().unknownTime(), detected, seconds)));
  }
}
