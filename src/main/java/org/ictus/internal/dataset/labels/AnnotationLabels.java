package org.ictus.internal.dataset.labels;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.regex.Pattern;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.eeg.LabelMeanings;
import org.ictus.internal.recording.contents.Annotation;
import org.ictus.internal.recording.contents.Contents;
import org.ictus.internal.recording.contents.Format;
import org.ictus.internal.recording.io.TextLines;
import org.jspecify.annotations.Nullable;

/** Finds seizures in a file's own annotations: one with a duration, or a start and an end. */
final class AnnotationLabels {
  /** BrainVision puts a marker's type before its text, as in {@code Comment/seizure}. */
  private static final Pattern MARKER_TYPE = Pattern.compile("^[^/]*/(?=.)");

  private AnnotationLabels() {}

  /**
   * Null unless an annotation marks a seizure or background: silence does not mean seizure-free.
   */
  static @Nullable LabelFile read(Path file, Contents contents, LabelMeanings meanings) {
    var words = new EventWords(meanings);
    var spans = new ArrayList<LabelFile.Span>();
    var edges = new SeizureEdges();
    var notes = new ArrayList<String>();
    boolean sawBackground = false;
    for (Annotation annotation : contents.annotations()) {
      String text =
          contents.format() == Format.BRAINVISION
              ? withoutType(annotation.text(), meanings)
              : annotation.text();
      if (text.startsWith(Annotation.OWN_PREFIX)) {
        continue;
      }
      EventWords.Reading reading = words.read(text);
      double onset = annotation.onsetSeconds();
      boolean lasts = annotation.durationSeconds() > 0;
      switch (reading.meaning()) {
        case SEIZURE -> {
          if (lasts) {
            spans.add(
                new LabelFile.Span(
                    place(file, annotation),
                    onset,
                    onset + annotation.durationSeconds(),
                    reading.type()));
          } else if (reading.outright()) {
            edges.start(place(file, annotation), onset, reading.type());
          } else {
            notes.add(
                place(file, annotation) + ": it has no duration, so it is not taken as a seizure.");
          }
        }
        case START -> edges.start(place(file, annotation), onset, reading.type());
        case END -> edges.end(place(file, annotation), onset);
        case UNCLEAR -> notes.add(place(file, annotation) + ": not taken as a seizure.");
        // A note such as "postictal" says that there was a seizure, not that all the rest is
        // background.
        case BACKGROUND ->
            sawBackground |=
                text.strip().equalsIgnoreCase("bckg")
                    || meanings.background().contains(LabelMeanings.plain(text));
        case UNKNOWN -> {}
      }
    }
    spans.addAll(edges.seizures("Correct the annotations, or put an _events.tsv beside the file."));
    return spans.isEmpty() && !(sawBackground && notes.isEmpty())
        ? null
        : LabelFile.byPeople(file, spans, Double.NaN, notes);
  }

  /** A marker's description, or its type if it has none. The user may have named it whole. */
  private static String withoutType(String text, LabelMeanings meanings) {
    String plain = LabelMeanings.plain(text);
    return meanings.seizures().contains(plain) || meanings.background().contains(plain)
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
