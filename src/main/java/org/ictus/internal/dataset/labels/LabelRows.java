package org.ictus.internal.dataset.labels;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.eeg.LabelMeanings;
import org.ictus.internal.recording.contents.Limits;
import org.ictus.internal.recording.io.TextLines;

/** Sorts the rows of a label table into seizures, background and the rest. */
final class LabelRows {
  private final Path file;
  private final TextLines lines;
  private final EventWords words;
  private final List<LabelFile.Span> spans = new ArrayList<>();
  private final SeizureEdges edges = new SeizureEdges();
  private final UnknownLabels unknown = new UnknownLabels();
  private boolean sawBackground;

  LabelRows(Path file, TextLines lines, LabelMeanings meanings) {
    this.file = file;
    this.lines = lines;
    words = new EventWords(meanings);
  }

  /**
   * Takes the row last read. Its times are asked for only if they matter: other events often have
   * none.
   */
  void add(String type, DoubleSupplier onsetSeconds, DoubleSupplier endSeconds) {
    EventWords.Reading reading = words.read(type);
    if (type.isEmpty() || reading.meaning() == EventWords.Meaning.UNCLEAR) {
      throw lines.fault(
          "the event type "
              + TextLines.quote(type)
              + " is unclear. Write sz for a seizure and bckg for background, or name it in --seizure-labels or --background-labels.");
    }
    switch (reading.meaning()) {
      case SEIZURE ->
          spans.add(
              new LabelFile.Span(
                  lines.place(),
                  onsetSeconds.getAsDouble(),
                  endSeconds.getAsDouble(),
                  reading.type()));
      case START -> edges.start(mark(reading, onsetSeconds, endSeconds));
      case END -> edges.end(mark(reading, onsetSeconds, endSeconds));
      case BACKGROUND -> sawBackground = true;
      default -> unknown.add(type, 1);
    }
    Limits.checkEvents(file, spans.size() + edges.size(), "labels");
  }

  private LabelFile.Span mark(
      EventWords.Reading reading, DoubleSupplier onsetSeconds, DoubleSupplier endSeconds) {
    double onset = onsetSeconds.getAsDouble();
    try {
      return new LabelFile.Span(lines.place(), onset, endSeconds.getAsDouble(), reading.type());
    } catch (BadInputException noDuration) {
      return new LabelFile.Span(lines.place(), onset, Double.NaN, reading.type());
    }
  }

  /** In TUSZ's forms, a file with no rows at all says that there is no seizure. */
  LabelFile finish(double durationSeconds, boolean emptyIsBackground, boolean byIctus) {
    if (durationSeconds <= 0 || durationSeconds > Limits.MAX_SECONDS) {
      throw new BadInputException(
          "%s gives a recording duration of %s s. It must be above 0 and at most %d days."
              .formatted(file, Numbers.plain(durationSeconds), Limits.MAX_DAYS));
    }
    spans.addAll(edges.seizures("Correct the labels."));
    boolean speaks =
        sawBackground || !spans.isEmpty() || (emptyIsBackground && unknown.counts().isEmpty());
    return new LabelFile(
        file, spans, durationSeconds, speaks, byIctus, List.of(), unknown.counts());
  }
}
