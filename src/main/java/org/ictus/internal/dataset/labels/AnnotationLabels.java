package org.ictus.internal.dataset.labels;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.eeg.LabelMeanings;
import org.ictus.internal.recording.contents.Annotation;
import org.ictus.internal.recording.contents.Contents;
import org.ictus.internal.recording.contents.Format;
import org.ictus.internal.recording.io.TextLines;

/** Finds seizures in a file's own annotations: one with a duration, or a start and an end. */
public final class AnnotationLabels {
  /** BrainVision puts a marker's type before its text, as in {@code Comment/seizure}. */
  private static final Pattern MARKER_TYPE = Pattern.compile("^[^/]*/(?=.)");

  private static final String REMEDY =
      "Correct the annotations, or put an _events.tsv beside the file.";

  private AnnotationLabels() {}

  /** Whether an annotation with this text would be taken for a seizure, or for an edge of one. */
  public static boolean namesASeizure(String text) {
    return LabelRows.OF_A_SEIZURE.contains(
        new EventWords(InputOverrides.NONE.labels()).read(text).meaning());
  }

  static LabelFile read(Path file, Contents contents, LabelMeanings meanings) {
    var words = new EventWords(meanings);
    var spans = new ArrayList<LabelFile.Span>();
    var edges = new SeizureEdges();
    var remarks = new SeizureEdges();
    var unknown = new ArrayList<LabelFile.Span>();
    var notes = new ArrayList<String>();
    boolean sawBackground = false;
    for (Annotation annotation :
        Stream.concat(contents.annotations().stream(), contents.outside().stream()).toList()) {
      String text =
          contents.format() == Format.BRAINVISION
              ? withoutType(annotation.text(), meanings)
              : annotation.text();
      if (text.startsWith(Annotation.OWN_PREFIX)) {
        continue;
      }
      EventWords.Reading reading = words.read(text);
      if (reading.meaning() == EventWords.Meaning.OTHER
          || Double.isNaN(annotation.onsetSeconds())
          || (reading.meaning() == EventWords.Meaning.UNKNOWN
              && !(annotation.durationSeconds() > 0))) {
        continue;
      }
      String channel = EventWords.channel(text);
      var span =
          new LabelFile.Span(
              place(file, annotation),
              annotation.onsetSeconds(),
              annotation.onsetSeconds() + annotation.durationSeconds(),
              reading.type().isEmpty() ? EventWords.withoutChannel(text) : reading.type());
      switch (reading.meaning()) {
        case SEIZURE -> {
          if (span.seconds() > 0) {
            spans.add(span);
          } else if (reading.outright()) {
            edges.start(span, channel);
          } else {
            notes.add(span.place() + ": it has no duration, so it is not taken as a seizure.");
          }
        }
        case START -> (reading.outright() ? edges : remarks).start(span, channel);
        case END -> (reading.outright() ? edges : remarks).end(span, channel);

        // A note such as "postictal" says that there was a seizure, not that all the rest is
        // background.
        case BACKGROUND ->
            sawBackground |=
                text.strip().equalsIgnoreCase("bckg")
                    || meanings.background().contains(LabelMeanings.plain(text));
        case UNCLEAR -> {
          notes.add(span.place() + ": not taken as a seizure.");
          if (span.seconds() > 0) {
            unknown.add(span);
          }
        }
        default -> unknown.add(span);
      }
    }
    spans.addAll(edges.seizures(REMEDY));
    // Beside seizures that are marked outright, "clonic onset" only tells of their course.
    if (spans.isEmpty()) {
      spans.addAll(remarks.seizures(REMEDY));
    } else {
      remarks.places().forEach(place -> notes.add(place + ": not taken as a seizure's edge."));
    }
    return new LabelFile(
        file,
        LabelFile.Author.EXPORTER,
        spans,
        unknown,
        Double.NaN,
        sawBackground && notes.isEmpty(),
        notes);
  }

  /** A marker's description, or its type if it has none. The user may have named it whole. */
  private static String withoutType(String text, LabelMeanings meanings) {
    return meanings.names(text)
        ? text
        : MARKER_TYPE.matcher(text).replaceFirst("").replaceFirst("/$", "");
  }

  private static String place(Path file, Annotation annotation) {
    return file
        + ", annotation "
        + TextLines.quote(annotation.text())
        + " at "
        + Numbers.plain(annotation.onsetSeconds())
        + " s";
  }
}
