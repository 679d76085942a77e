package org.ictus.internal.dataset.labels;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.dataset.labels.EventWords.Meaning;
import org.ictus.internal.dataset.labels.EventWords.Reading;
import org.ictus.internal.eeg.LabelMeanings;
import org.ictus.internal.recording.contents.Limits;
import org.ictus.internal.recording.io.TextLines;

/** Sorts the rows of a label table into seizures, background and the rest. */
final class LabelRows {
  static final Set<Meaning> OF_A_SEIZURE = Set.of(Meaning.SEIZURE, Meaning.START, Meaning.END);

  private final Path file;
  private final TextLines lines;
  private final EventWords words;
  private final List<LabelFile.Span> spans = new ArrayList<>();
  private final SeizureEdges edges = new SeizureEdges();
  private final List<LabelFile.Span> unknown = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private boolean sawBackground;
  private boolean sawOther;

  LabelRows(Path file, TextLines lines, LabelMeanings meanings) {
    this.file = file;
    this.lines = lines;
    words = new EventWords(meanings);
  }

  /**
   * Takes the row last read. Only a seizure must have times: other events often have none.
   *
   * @param texts what each of its columns calls the event, the surest first
   * @param channel empty unless a column ties the event to one
   */
  Meaning add(
      List<String> texts, String channel, DoubleSupplier onsetSeconds, DoubleSupplier endSeconds) {
    String first = texts.isEmpty() ? "" : texts.get(0);
    Reading reading = readingOf(texts);
    if (reading.meaning() == Meaning.UNCLEAR
        && (first.isEmpty() || words.read(first).meaning() == Meaning.UNCLEAR)) {
      throw lines.fault(
          "the event type "
              + TextLines.quote(first)
              + " is unclear. Write sz for a seizure and bckg for background, or name it in --seizure-labels or --background-labels.");
    }
    String tiedTo = channel + EventWords.channel(first);
    switch (reading.meaning()) {
      case SEIZURE ->
          spans.add(span(onsetSeconds.getAsDouble(), endSeconds.getAsDouble(), reading.type()));
      case START ->
          edges.start(
              span(onsetSeconds.getAsDouble(), ifGiven(endSeconds), reading.type()), tiedTo);
      case END ->
          edges.end(span(onsetSeconds.getAsDouble(), ifGiven(endSeconds), reading.type()), tiedTo);
      case BACKGROUND -> sawBackground = true;
      case OTHER -> sawOther = true;
      case UNREAD -> {
        unknown.add(span(onsetSeconds.getAsDouble(), endSeconds.getAsDouble(), reading.type()));
        sawBackground = true;
      }
      case UNCLEAR, UNKNOWN -> {
        String name = EventWords.withoutChannel(String.join("/", texts));
        unknown.add(span(ifGiven(onsetSeconds), ifGiven(endSeconds), name));
        if (reading.meaning() == Meaning.UNCLEAR) {
          notes.add(
              lines.place()
                  + ": its columns, "
                  + TextLines.quote(name)
                  + ", leave it unclear whether this is a seizure.");
        }
      }
    }
    Limits.checkEvents(file, spans.size() + edges.size() + unknown.size(), "labels");
    return reading.meaning();
  }

  /** The seizures so far. If their starts and ends do not pair up, only those of one row each. */
  List<LabelFile.Span> seizures(Consumer<String> problems) {
    try {
      return Stream.concat(spans.stream(), edges.seizures("Correct the labels.").stream()).toList();
    } catch (BadInputException unpaired) {
      problems.accept(String.valueOf(unpaired.getMessage()));
      return spans;
    }
  }

  /** Any column may name the seizure. If another denies it, the row is unclear. */
  private Reading readingOf(List<String> texts) {
    List<Reading> readings = texts.stream().map(words::read).toList();
    if (texts.size() > 1) {
      // As "seizure" in one column and "onset" in the next; or both together, as the user named
      // them.
      Reading edge = words.read(texts.get(0) + " " + texts.get(1));
      if (edge.meaning() == Meaning.START || edge.meaning() == Meaning.END) {
        return edge;
      }
      if (words.isGiven(String.join("/", texts))) {
        return words.read(String.join("/", texts));
      }
    }
    Optional<Reading> seizure =
        readings.stream().filter(reading -> OF_A_SEIZURE.contains(reading.meaning())).findFirst();
    List<Meaning> meanings = readings.stream().map(Reading::meaning).toList();
    if (meanings.contains(Meaning.UNREAD)) {
      return readings.get(meanings.indexOf(Meaning.UNREAD));
    }
    if (texts.isEmpty()
        || meanings.get(0) == Meaning.UNCLEAR
        || (seizure.isPresent() && meanings.contains(Meaning.BACKGROUND))) {
      return new Reading(Meaning.UNCLEAR, "", false);
    }
    return seizure.orElseGet(
        () ->
            new Reading(
                Stream.of(Meaning.BACKGROUND, Meaning.UNCLEAR, Meaning.OTHER)
                    .filter(meanings::contains)
                    .findFirst()
                    .orElse(Meaning.UNKNOWN),
                "",
                false));
  }

  private LabelFile.Span span(double onsetSeconds, double endSeconds, String type) {
    return new LabelFile.Span(lines.place(), onsetSeconds, endSeconds, type);
  }

  static double ifGiven(DoubleSupplier seconds) {
    try {
      return seconds.getAsDouble();
    } catch (BadInputException notANumber) {
      return Double.NaN;
    }
  }

  /** In TUSZ's forms, a file with no rows at all says that there is no seizure. */
  LabelFile finish(double durationSeconds, boolean emptyIsBackground, LabelFile.Author author) {
    if (durationSeconds <= 0 || durationSeconds > Limits.MAX_SECONDS) {
      throw new BadInputException(
          "%s gives a recording duration of %s s. It must be above 0 and at most %d days."
              .formatted(file, Numbers.plain(durationSeconds), Limits.MAX_DAYS));
    }
    spans.addAll(edges.seizures("Correct the labels."));
    notes.addAll(lines.notes());
    return new LabelFile(
        file,
        author,
        spans,
        unknown,
        durationSeconds,
        sawBackground || (emptyIsBackground && unknown.isEmpty() && !sawOther),
        notes);
  }
}
