package org.ictus.internal.dataset.labels;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.recording.contents.Annotation;
import org.ictus.internal.recording.io.TextLines;
import org.jspecify.annotations.Nullable;

/** Finds seizures in a file's own annotations: one with a duration, or a start and an end. */
final class AnnotationLabels {
  private static final Pattern MARK =
      Pattern.compile(
          "(?<type>seizure|sz|"
              + EventWords.SEIZURE
              + ")(?:[ _-]*#?\\d+)?"
              + "(?:[ _:-]*(?:(?<start>start|onset|begin)s?|(?<end>end|offset|stop)s?))?");

  private AnnotationLabels() {}

  /**
   * Null unless an annotation marks a seizure or background: silence does not mean seizure-free.
   */
  static @Nullable LabelFile read(Path file, List<Annotation> annotations) {
    var spans = new ArrayList<LabelFile.Span>();
    var notes = new ArrayList<String>();
    boolean sawBackground = false;
    LabelFile.Span open = null;
    for (Annotation annotation :
        annotations.stream()
            .sorted(Comparator.comparingDouble(Annotation::onsetSeconds))
            .toList()) {
      if (annotation.text().startsWith(Annotation.OWN_PREFIX)) {
        continue;
      }
      String text = annotation.text().strip().toLowerCase(Locale.ROOT);
      double onset = annotation.onsetSeconds();
      Matcher mark = MARK.matcher(text);
      if (!mark.matches()) {
        sawBackground |= text.equals("bckg");
        if (EventWords.mentionsSeizure(text)) {
          notes.add(place(file, annotation) + ": not taken as a seizure.");
        }
      } else if (mark.group("end") != null) {
        if (open == null) {
          throw new BadInputException(
              place(file, annotation) + ": no seizure has started. Correct the annotations.");
        }
        spans.add(new LabelFile.Span(open.place(), open.onsetSeconds(), onset, open.type()));
        open = null;
      } else {
        requireClosed(open);
        String type = EventWords.type(mark.group("type"));
        var span =
            new LabelFile.Span(
                place(file, annotation), onset, onset + annotation.durationSeconds(), type);
        if (annotation.durationSeconds() > 0 && mark.group("start") == null) {
          spans.add(span);
        } else {
          open = span;
        }
      }
    }
    requireClosed(open);
    return spans.isEmpty() && !(sawBackground && notes.isEmpty())
        ? null
        : LabelFile.byPeople(file, spans, Double.NaN, notes);
  }

  private static void requireClosed(LabelFile.@Nullable Span open) {
    if (open != null) {
      throw new BadInputException(
          open.place()
              + ": the seizure has no duration and no 'seizure end'. Put an _events.tsv beside the file.");
    }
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
