package org.ictus.internal.dataset.labels;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.recording.contents.Limits;
import org.ictus.internal.recording.io.TextLines;

/** Sorts the rows of a label table into seizures, background and the rest. */
final class LabelRows {
  private final Path file;
  private final TextLines lines;
  private final List<LabelFile.Span> spans = new ArrayList<>();
  private final Set<String> ignored = new TreeSet<>();
  private boolean sawBackground;

  LabelRows(Path file, TextLines lines) {
    this.file = file;
    this.lines = lines;
  }

  /** Whether a row of this type needs its times; other events often have none. */
  boolean matters(String type) {
    String word = type.toLowerCase(Locale.ROOT);
    if (EventWords.isSeizure(word) || EventWords.isBackground(word)) {
      return true;
    }
    if (word.isEmpty() || EventWords.mentionsSeizure(word)) {
      throw lines.fault(
          "the event type "
              + TextLines.quote(type)
              + " is unclear. Write sz for a seizure and bckg for background.");
    }
    if (ignored.size() < 8) {
      ignored.add(TextLines.quote(word));
    }
    return false;
  }

  void add(double onsetSeconds, double endSeconds, String type) {
    String word = type.toLowerCase(Locale.ROOT);
    if (EventWords.isSeizure(word)) {
      spans.add(new LabelFile.Span(lines.place(), onsetSeconds, endSeconds, EventWords.type(word)));
      Limits.checkEvents(file, spans.size(), "labels");
    } else {
      sawBackground = true;
    }
  }

  /** In TUSZ's forms, a file with no rows at all says that there is no seizure. */
  LabelFile finish(double durationSeconds, boolean emptyIsBackground, boolean byIctus) {
    if (durationSeconds <= 0 || durationSeconds > Limits.MAX_SECONDS) {
      throw new BadInputException(
          "%s gives a recording duration of %s s. It must be above 0 and at most %d days."
              .formatted(file, Numbers.plain(durationSeconds), Limits.MAX_DAYS));
    }
    List<String> notes =
        ignored.isEmpty()
            ? List.of()
            : List.of(file + ": not taken as seizures: " + String.join(", ", ignored) + ".");
    boolean speaks = sawBackground || !spans.isEmpty() || (emptyIsBackground && ignored.isEmpty());
    return new LabelFile(file, spans, durationSeconds, speaks, byIctus, notes);
  }
}
