package org.ictus.internal.dataset.labels;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.eeg.LabelMeanings;
import org.ictus.internal.eeg.LabelledEvent;
import org.ictus.internal.recording.io.InputFiles;

/**
 * What a label file says of one recording, not yet checked against it.
 *
 * @param durationSeconds the recording's length, if the file gives it; else NaN
 * @param speaksOfSeizures false if no row marks a seizure or background, so that silence proves
 *     nothing
 * @param byIctus whether it holds detections that nobody has reviewed
 * @param unknown how many rows have each event type that means nothing to Ictus
 */
public record LabelFile(
    Path source,
    List<Span> spans,
    double durationSeconds,
    boolean speaksOfSeizures,
    boolean byIctus,
    List<String> notes,
    Map<String, Integer> unknown) {
  /** Labels are often rounded up, or end with a record that was not saved. */
  public static final double OVERRUN_SECONDS = 10;

  /**
   * One row that marks a seizure.
   *
   * @param place the file and line, to begin a message
   */
  public record Span(String place, double onsetSeconds, double endSeconds, String type) {
    double seconds() {
      return endSeconds - onsetSeconds;
    }
  }

  public LabelFile {
    spans = List.copyOf(spans);
    notes = List.copyOf(notes);
  }

  static LabelFile byPeople(
      Path source, List<Span> spans, double durationSeconds, List<String> notes) {
    return new LabelFile(
        source,
        spans,
        durationSeconds,
        /* speaksOfSeizures= */ true,
        /* byIctus= */ false,
        notes,
        Map.of());
  }

  /**
   * Reads an {@code _events.tsv}, or a TUSZ {@code .csv_bi}, {@code .csv}, {@code .tse_bi} or
   * {@code .tse}.
   */
  public static LabelFile read(Path file, LabelMeanings meanings) {
    return InputFiles.extension(file).startsWith("tse")
        ? TseFile.read(file, meanings)
        : LabelTable.read(file, meanings);
  }

  /** As {@link #within}, for labels that are to be taken as the truth. */
  public Labels truthWithin(double recordingSeconds) {
    if (!speaksOfSeizures) {
      throw new BadInputException(
          source
              + " marks neither a seizure nor background. For a seizure-free recording, add one bckg row."
              + UnknownLabels.sentence(unknown).map(sentence -> " " + sentence).orElse(""));
    }
    for (Span span : spans) {
      if (span.seconds() == 0) {
        throw new BadInputException(span.place + ": the seizure lasts 0 s. Give its end.");
      }
    }
    return within(recordingSeconds);
  }

  /** The seizures, with overlapping rows joined. Refuses any that does not fit the recording. */
  public Labels within(double recordingSeconds) {
    var allNotes = new ArrayList<>(notes);
    UnknownLabels.sentence(unknown).ifPresent(sentence -> allNotes.add(source + ": " + sentence));
    if (Math.abs(durationSeconds - recordingSeconds) > OVERRUN_SECONDS) {
      allNotes.add(
          "%s is for a recording of %s s, but this one lasts %s s."
              .formatted(source, Numbers.plain(durationSeconds), Numbers.plain(recordingSeconds)));
    }
    spans.forEach(span -> check(span, recordingSeconds));
    var seizures = new ArrayList<LabelledEvent>();
    List<Span> sorted =
        spans.stream().sorted(Comparator.comparingDouble(Span::onsetSeconds)).toList();
    for (int first = 0, next = 0; first < sorted.size(); first = next) {
      double onset = sorted.get(first).onsetSeconds;
      double end = onset;
      for (; next < sorted.size() && sorted.get(next).onsetSeconds <= end; next++) {
        end = Math.max(end, sorted.get(next).endSeconds);
      }
      double seconds = Numbers.rounded(Math.min(end, recordingSeconds) - onset, 9);
      seizures.add(new LabelledEvent(onset, seconds, mainType(sorted.subList(first, next), "sz")));
    }
    return new Labels(source, seizures, allNotes, unknown);
  }

  /** These seizures, each with the type that a fuller file gives to most of it. */
  LabelFile typedBy(LabelFile typed) {
    var retyped = new ArrayList<Span>();
    for (Span span : spans) {
      List<Span> overlapping =
          typed.spans.stream()
              .filter(t -> t.onsetSeconds < span.endSeconds && span.onsetSeconds < t.endSeconds)
              .toList();
      retyped.add(
          new Span(
              span.place, span.onsetSeconds, span.endSeconds, mainType(overlapping, span.type)));
    }
    return new LabelFile(
        source, retyped, durationSeconds, speaksOfSeizures, byIctus, notes, unknown);
  }

  private static String mainType(List<Span> spans, String otherwise) {
    return spans.stream()
        .collect(
            Collectors.groupingBy(
                Span::type, LinkedHashMap::new, Collectors.summingDouble(Span::seconds)))
        .entrySet()
        .stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse(otherwise);
  }

  private static void check(Span span, double recordingSeconds) {
    String problem;
    if (span.endSeconds < span.onsetSeconds) {
      problem = "ends before it starts";
    } else if (span.onsetSeconds < 0 || span.onsetSeconds >= recordingSeconds) {
      problem = "starts outside the recording";
    } else if (span.endSeconds > recordingSeconds + OVERRUN_SECONDS) {
      problem = "ends long after the recording does";
    } else {
      return;
    }
    throw new BadInputException(
        "%s: the seizure from %s s to %s s %s (the recording lasts %s s). Correct the label."
            .formatted(
                span.place,
                Numbers.plain(span.onsetSeconds),
                Numbers.plain(span.endSeconds),
                problem,
                Numbers.plain(recordingSeconds)));
  }
}
