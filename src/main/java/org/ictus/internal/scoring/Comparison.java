package org.ictus.internal.scoring;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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

  /** Lengths that differ by this much belong to different recordings. */
  private static final double LENGTH_TOLERANCE_SECONDS = 1;

  private final InputOverrides overrides;
  private final LabelFinder finder = new LabelFinder();
  private final Scoreboard scores = new Scoreboard();
  private final List<LeftOut> leftOut = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private int recordings;

  private Comparison(InputOverrides overrides) {
    this.overrides = overrides;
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

  public Scoreboard scores() {
    return scores;
  }

  /** How many were scored. */
  public int recordings() {
    return recordings;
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
    if (recordings == 0) {
      throw new BadInputException("Nothing could be scored. " + leftOut.get(0).reason());
    }
  }

  private void add(LabelSource source, @Nullable Path outputFile) {
    LabelFile output = outputFile == null ? null : LabelFile.read(outputFile);
    LabelSource.Seizures truth =
        source.reference(finder, overrides, output == null ? Double.NaN : output.durationSeconds());
    double seconds = truth.recordingSeconds();
    notes.addAll(truth.labels().notes());
    List<LabelledEvent> detected = List.of();
    if (output == null) {
      notes.add(source.file() + " has no output to match, which counts as no detections.");
    } else if (Math.abs(output.durationSeconds() - seconds) >= LENGTH_TOLERANCE_SECONDS) {
      notes.add(
          "%s is for %s s, but its reference lasts %s s; that counts as no detections."
              .formatted(
                  outputFile, Numbers.plain(output.durationSeconds()), Numbers.plain(seconds)));
    } else {
      Labels labels = output.within(seconds);
      notes.addAll(labels.notes());
      detected = labels.seizures();
    }
    String subject = Objects.requireNonNullElse(Origin.of(source.file(), "").subject(), UNNAMED);
    scores.add(subject, SzCore.score(truth.labels().seizures(), detected, seconds));
    recordings++;
  }
}
