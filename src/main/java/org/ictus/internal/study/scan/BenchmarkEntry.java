package org.ictus.internal.study.scan;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.SafeFiles;
import org.ictus.internal.dataset.labels.LabelWriter;
import org.ictus.internal.detect.Model;
import org.ictus.internal.detect.OperatingPoint;
import org.ictus.internal.eeg.EegChannels;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.eeg.LabelledEvent;
import org.ictus.internal.recording.Recording;
import org.ictus.internal.recording.Recordings;
import org.ictus.internal.recording.contents.Contents;

/**
 * Answers for one recording as the SzCORE benchmark asks: with a valid file, whatever could be
 * watched.
 */
public final class BenchmarkEntry {
  private BenchmarkEntry() {}

  /**
   * Writes the output, unless that would lose someone's labels.
   *
   * @param notes told what was left out or not watched
   * @return false if not even the recording's length could be read, so that the output has no row
   */
  public static boolean run(
      Path input,
      Path output,
      Function<Recording, Model> models,
      OperatingPoint point,
      Consumer<String> notes) {
    if (Files.isRegularFile(output) && !LabelWriter.holdsOnlyDetections(output)) {
      throw new BadInputException(
          "Will not overwrite "
              + output
              + ": it may hold reference labels or someone's review. Name another file.");
    }
    Contents contents;
    try {
      contents = Recordings.describe(input, InputOverrides.NONE);
    } catch (BadInputException unreadable) {
      notes.accept("Nothing was watched, and the output has no row. " + unreadable.getMessage());
      SafeFiles.replaceReadably(output, LabelWriter.szCore(List.of(), 0, null));
      return false;
    }
    List<LabelWriter.Finding> findings;
    try {
      Recording recording = Recordings.open(input, contents, InputOverrides.NONE);
      findings = findings(new Scanner(recording, models.apply(recording), point).run(), notes);
    } catch (BadInputException unwatched) {
      notes.accept(
          "Nothing was watched, so the output's background says nothing of seizures. "
              + unwatched.getMessage());
      findings = background(contents.durationSeconds(), 0);
    }
    SafeFiles.replaceReadably(
        output, LabelWriter.szCore(findings, contents.durationSeconds(), contents.start()));
    return true;
  }

  private static List<LabelWriter.Finding> findings(Scan scan, Consumer<String> notes) {
    scan.notes().forEach(notes);
    if (!scan.blind().isEmpty()) {
      List<String> spans =
          scan.blind().stream()
              .map(
                  gap ->
                      Numbers.fixed(gap.onsetSeconds(), 1)
                          + "-"
                          + Numbers.fixed(gap.endSeconds(), 1)
                          + " s")
              .toList();
      notes.accept(
          "Not watched for %s s, where a seizure would be missed: %s."
              .formatted(Numbers.fixed(scan.blindSeconds(), 1), EegChannels.list(spans)));
    }
    List<LabelWriter.Finding> findings = ScanFiles.findings(scan);
    return scan.detections().isEmpty()
        ? background(scan.recording().durationSeconds(), findings.get(0).confidence())
        : findings;
  }

  private static List<LabelWriter.Finding> background(double seconds, double confidence) {
    return List.of(
        new LabelWriter.Finding(new LabelledEvent(0, seconds, "bckg"), confidence, List.of()));
  }
}
