package org.ictus.internal.reading;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.Period;
import org.ictus.internal.dataset.labels.AnnotationLabels;
import org.ictus.internal.eeg.LabelledEvent;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.pattern.PatternKind;
import org.ictus.internal.recording.FittedRanges;
import org.ictus.internal.recording.SignalReader;
import org.ictus.internal.recording.contents.Annotation;
import org.ictus.internal.recording.edf.BdfHeader;
import org.ictus.internal.recording.edf.BdfWriter;
import org.ictus.internal.stay.Kept;
import org.ictus.internal.stay.KeptReader;
import org.ictus.internal.stay.Mark;
import org.ictus.internal.stay.Review;
import org.ictus.internal.stay.Seizure;
import org.ictus.internal.stay.Timeline;

/** Writes a span of a stay's EEG as it was received, with its marks, for other programs. */
public final class SpanExport {
  private static final double LONGEST_SECONDS = 86_400;

  private record Note(Period period, String text) {}

  private SpanExport() {}

  /**
   * Writes a new file. Gaps are padded and annotated. If the channels change within the span, the
   * file has those that cover most of it.
   *
   * @param bdf whether to write BDF+, with 24 bits a sample, or EDF+, with 16
   */
  public static void write(Reading reading, Period wanted, boolean bdf, Path file)
      throws IOException {
    if (!(wanted.seconds() > 0 && wanted.seconds() <= LONGEST_SECONDS)) {
      throw new BadInputException("The end must lie after the start, by 24 hours at most.");
    }
    Kept kept = reading.kept();
    Period period =
        wanted.parts(kept.eegPeriods()).stream()
            .reduce(Period::hull)
            .orElseThrow(() -> new BadInputException("No EEG of that time is kept."));
    Timeline stream =
        Collections.max(
            kept.streams(),
            Comparator.comparingDouble(each -> kept.period(each).within(period).seconds()));
    double start = stream.time(stream.sample(period.from()));
    Supplier<SignalReader> samples =
        () -> WithEcg.of(new KeptReader(kept, stream, period, Map.of()), kept, start);
    StreamLayout layout = FittedRanges.of(samples.get(), bdf);
    var startAt = LocalDateTime.ofInstant(Period.exactInstant(start), ZoneId.systemDefault());
    try (SignalReader reader = samples.get();
        BdfWriter writer =
            BdfWriter.create(
                file,
                bdf ? BdfHeader.of(layout) : BdfHeader.ofEdf(layout),
                reading.clockKnown() ? startAt : ReviewExport.NO_DATE)) {
      for (Note note : notes(reading, period)) {
        Period at = note.period;
        if (at.to() >= period.from() && at.from() < period.to()) {
          writer.annotate(
              Numbers.millis(at.within(period).from() - start),
              Numbers.millis(at.within(period).seconds()),
              note.text);
        }
      }
      for (var block = new SampleBlock(); reader.read(block); ) {
        writer.write(block);
      }
    }
  }

  /** Only a person's seizure is worded as one, since that word is a label to whoever reads it. */
  private static List<Note> notes(Reading reading, Period period) {
    List<Mark> marks = reading.marks();
    var notes = new ArrayList<Note>();
    List<Mark> judged = marks.stream().filter(mark -> mark.hasSeizureVerdict()).toList();
    period
        .parts(Seizure.among(judged, period.to()).stream().map(Seizure::period).toList())
        .forEach(at -> notes.add(new Note(at, "seizure")));
    if (!notes.isEmpty()) {
      // A file with a label calls all other time background.
      reading.unread(period).forEach(at -> notes.add(new Note(at, LabelledEvent.UNREAD)));
    }
    marks.stream()
        .filter(mark -> mark.kind() != Mark.Kind.QUIET && !Review.SEIZURE.equals(mark.verdict()))
        .forEach(mark -> notes.add(new Note(mark.period(period.to()), words(mark))));
    notes.sort(Comparator.comparingDouble(note -> note.period.from()));
    return notes;
  }

  private static String words(Mark mark) {
    if (mark.kind() == Mark.Kind.PATTERN) {
      PatternKind named = mark.pattern();
      return Annotation.OWN_PREFIX + (named == null ? "false pattern" : named.words(mark.side()));
    }
    if (mark.verdict() != null) {
      return Annotation.OWN_PREFIX + "false alarm";
    }
    String text = String.valueOf(mark.detail().text());
    return switch (mark.kind()) {
      case NOTE -> (mark.detail().treatment() ? "note: treatment: " : "note: ") + text;
      // The label that it gave may have been moved or judged false since.
      case ANNOTATION ->
          AnnotationLabels.namesASeizure(text)
              ? Annotation.OWN_PREFIX + "annotation: " + text
              : text;
      case PASSED -> Annotation.OWN_PREFIX + "passed";
      case LEFT_OUT ->
          Annotation.OWN_PREFIX + "left out: " + String.join(", ", mark.detail().channels());
      case POSSIBLE -> Annotation.OWN_PREFIX + "possible seizure";
      default -> Annotation.OWN_PREFIX + "detected seizure";
    };
  }
}
