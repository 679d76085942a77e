package org.ictus.internal.scoring;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.dataset.labels.LabelFile;
import org.ictus.internal.dataset.labels.LabelFinder;
import org.ictus.internal.dataset.labels.Labels;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.recording.RecordingFiles;
import org.ictus.internal.recording.Recordings;
import org.ictus.internal.recording.contents.Contents;
import org.ictus.internal.recording.io.InputFiles;
import org.ictus.internal.recording.io.LabelNames;
import org.jspecify.annotations.Nullable;

/**
 * Where one recording's seizures are written: in a label file of its own, or wherever the labels of
 * the recording itself are kept.
 *
 * @param file a label file, or a recording
 * @param recording the recording, if it is at hand
 */
record LabelSource(Path file, @Nullable Path recording) {
  /** Seizures in a recording of this length. */
  record Seizures(Labels labels, double recordingSeconds) {}

  /** The sources in a folder, by their relative paths without the endings that differ. */
  static Map<String, LabelSource> under(Path folder, boolean withRecordings) {
    var sources = new TreeMap<String, LabelSource>();
    if (withRecordings) {
      for (Path recording : RecordingFiles.under(folder)) {
        sources.putIfAbsent(key(folder, recording), new LabelSource(recording, recording));
      }
    }
    if (Files.isDirectory(folder)) {
      RecordingFiles.walk(folder).stream()
          .filter(LabelSource::isLabelFile)
          .sorted(Comparator.comparingInt(LabelSource::preference))
          .forEach(file -> sources.putIfAbsent(key(folder, file), new LabelSource(file, null)));
    }
    return sources;
  }

  /** A file that the user named. */
  static LabelSource of(Path given) {
    Path file = Recordings.headerOf(given);
    boolean isTable = Set.of("csv", "tsv").contains(InputFiles.extension(file));
    boolean isRecording = !isTable && RecordingFiles.isRecording(file);
    return new LabelSource(file, isRecording ? file : null);
  }

  /**
   * Reads this as the reference.
   *
   * @param otherSeconds the recording's length by the detections, for labels that give none; or NaN
   */
  Seizures reference(LabelFinder finder, InputOverrides overrides, double otherSeconds) {
    if (recording != null) {
      Contents contents = Recordings.describe(recording, overrides);
      return new Seizures(finder.find(recording, contents).required(), contents.durationSeconds());
    }
    LabelFile labels = LabelFile.read(file, overrides);
    double seconds =
        Double.isNaN(labels.durationSeconds()) ? otherSeconds : labels.durationSeconds();
    if (Double.isNaN(seconds)) {
      throw new BadInputException(
          file + " does not give the recording's length. Add a recordingDuration column.");
    }
    return new Seizures(labels.truthWithin(seconds), seconds);
  }

  private static boolean isLabelFile(Path file) {
    try {
      return LabelNames.isLabelFile(file);
    } catch (BadInputException notText) {
      return false;
    }
  }

  private static int preference(Path file) {
    return List.of("tsv", "csv_bi", "tse_bi", "csv", "tse").indexOf(InputFiles.extension(file));
  }

  private static String key(Path folder, Path file) {
    return RecordingFiles.relative(folder, file).resolveSibling(LabelNames.base(file)).toString();
  }
}
