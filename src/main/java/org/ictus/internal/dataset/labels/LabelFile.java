package org.ictus.internal.dataset.labels;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.eeg.LabelledEvent;
import org.ictus.internal.recording.io.InputFiles;

/**
 * What a label file says of one recording, not yet checked against it.
 *
 * @param spans the rows that mark a seizure
 * @param unknown the rows that are unread, or whose type means nothing to Ictus; their times may be
 *     NaN
 * @param durationSeconds the recording's length, if the file gives it; else NaN
 * @param marksBackground whether it says that what it does not mark has been read, and is no
 *     seizure
 */
public record LabelFile(
    Path source,
    Author author,
    List<Span> spans,
    List<Span> unknown,
    double durationSeconds,
    boolean marksBackground,
    List<String> notes) {
  /** Labels are often rounded up, or end with a record that was not saved. */
  public static final double OVERRUN_SECONDS = 10;

  /** Who wrote the rows, which decides what one outside its recording means. */
  public enum Author {
    /** A typed list, where it is a slip. */
    TYPIST,
    /** Annotations and BIDS events, which an export may have cut the recording out of. */
    EXPORTER,
    /** Detections that nobody has reviewed. */
    ICTUS
  }

  /**
   * One row.
   *
   * @param place the file and line, to begin a message
   */
  public record Span(String place, double onsetSeconds, double endSeconds, String type) {
    double seconds() {
      return endSeconds - onsetSeconds;
    }

    boolean overlaps(Span other) {
      return onsetSeconds < other.endSeconds && other.onsetSeconds < endSeconds;
    }

    Span between(double fromSeconds, double toSeconds) {
      return new Span(place, fromSeconds, toSeconds, type);
    }

    /** To begin a sentence about it. */
    String asSeizure() {
      return "%s: the seizure from %s s to %s s"
          .formatted(place, Numbers.plain(onsetSeconds), Numbers.plain(endSeconds));
    }
  }

  public LabelFile {
    spans = List.copyOf(spans);
    unknown = List.copyOf(unknown);
    notes = List.copyOf(notes);
  }

  static LabelFile typed(Path source, List<Span> spans, List<String> notes) {
    return new LabelFile(
        source, Author.TYPIST, spans, List.of(), Double.NaN, /* marksBackground= */ true, notes);
  }

  /**
   * Reads an {@code _events.tsv}, or a TUSZ {@code .csv_bi}, {@code .csv}, {@code .tse_bi} or
   * {@code .tse}.
   */
  public static LabelFile read(Path file, InputOverrides overrides) {
    return InputFiles.extension(file).startsWith("tse")
        ? TseFile.read(file, overrides)
        : LabelTable.read(file, overrides);
  }

  public boolean byIctus() {
    return author == Author.ICTUS;
  }

  /** False if no row marks a seizure or background, so that silence proves nothing. */
  boolean speaksOfSeizures() {
    return marksBackground || !spans.isEmpty();
  }

  /** As {@link #within}, for labels that are to be taken as the truth. */
  public Labels truthWithin(double recordingSeconds) {
    LabelFile inside = LabelPlacement.cropped(this, recordingSeconds);
    if (!inside.speaksOfSeizures()) {
      throw inside.silence(recordingSeconds);
    }
    for (Span span : inside.spans) {
      if (span.seconds() == 0) {
        throw new BadInputException(span.place + ": the seizure lasts 0 s. Give its end.");
      }
    }
    return inside.within(recordingSeconds);
  }

  /** The refusal of a file that does not {@link #speaksOfSeizures}. */
  BadInputException silence(double recordingSeconds) {
    return new BadInputException(
        "%s marks neither a seizure nor background. For a seizure-free recording, add one bckg row. %s"
            .formatted(source, String.join(" ", within(recordingSeconds).notes()))
            .strip());
  }

  /** The seizures, with overlapping rows joined. Refuses any that does not fit the recording. */
  public Labels within(double recordingSeconds) {
    var remarks = new ArrayList<>(notes);
    if (Math.abs(durationSeconds - recordingSeconds) > OVERRUN_SECONDS) {
      remarks.add(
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
    List<Span> words =
        unknown.stream().filter(row -> !row.type.equals(LabelledEvent.UNREAD)).toList();
    return new Labels(
        source,
        seizures,
        timeOf(unknown, seizures, recordingSeconds),
        remarks,
        UnknownLabels.of(
            words, LabelledEvent.totalSeconds(timeOf(words, seizures, recordingSeconds))));
  }

  /** These seizures, each with the type that a fuller file gives to most of it. */
  LabelFile typedBy(LabelFile typed) {
    return with(
        spans.stream()
            .map(
                span ->
                    new Span(
                        span.place,
                        span.onsetSeconds,
                        span.endSeconds,
                        mainType(typed.spans.stream().filter(span::overlaps).toList(), span.type)))
            .toList(),
        unknown,
        List.of());
  }

  LabelFile with(List<Span> newSpans, List<Span> newUnknown, List<String> moreNotes) {
    return new LabelFile(
        source,
        author,
        newSpans,
        newUnknown,
        durationSeconds,
        marksBackground,
        Stream.concat(notes.stream(), moreNotes.stream()).toList());
  }

  private static List<LabelledEvent> timeOf(
      List<Span> rows, List<LabelledEvent> seizures, double recordingSeconds) {
    return LabelledEvent.union(
        rows.stream()
            .map(
                row ->
                    row.between(
                        Math.max(0, row.onsetSeconds), Math.min(recordingSeconds, row.endSeconds)))
            .map(row -> new LabelledEvent(row.onsetSeconds, row.seconds(), row.type))
            .toList(),
        seizures,
        "unknown");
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
        "%s %s (the recording lasts %s s). Correct the label."
            .formatted(span.asSeizure(), problem, Numbers.plain(recordingSeconds)));
  }
}
