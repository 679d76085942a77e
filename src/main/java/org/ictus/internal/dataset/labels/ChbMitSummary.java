package org.ictus.internal.dataset.labels;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.recording.contents.Limits;
import org.ictus.internal.recording.io.NumberReader;
import org.ictus.internal.recording.io.TextLines;
import org.jspecify.annotations.Nullable;

/** Reads a CHB-MIT {@code chbNN-summary.txt}. A fault in one recording's part spoils no other. */
final class ChbMitSummary {
  private static final Pattern FILE_NAME =
      Pattern.compile("(?i)\\s*File\\s+Name\\s*:\\s*(\\S+)\\s*");
  private static final Pattern COUNT =
      Pattern.compile("(?i)\\s*Number\\s+of\\s+Seizures[a-z ]*:(.*)");
  private static final Pattern TIME =
      Pattern.compile(
          "(?i)\\s*Seizure\\s+(?:\\d+\\s+)?(Start|End)\\s+Time\\s*:\\s*(.*?)(?:seconds?|secs?|s)?\\s*");

  private final Path summary;
  private final TextLines lines;
  private final NumberReader numbers;
  private final List<LabelFile.Span> spans = new ArrayList<>();
  private double claimed = Double.NaN;
  private double onsetSeconds = Double.NaN;
  private String onsetPlace = "";

  private ChbMitSummary(Path summary, TextLines lines) {
    this.summary = summary;
    this.lines = lines;
    numbers = new NumberReader(lines);
  }

  /** The labels of one recording; null if the summary does not list it. */
  static @Nullable LabelFile read(Path summary, @Nullable Charset encoding, String recordingName) {
    try (TextLines lines = TextLines.open(summary, encoding)) {
      for (String line = lines.next(); line != null; line = lines.next()) {
        Matcher name = FILE_NAME.matcher(line);
        if (name.matches() && name.group(1).equalsIgnoreCase(recordingName)) {
          return new ChbMitSummary(summary, lines).readPart(recordingName);
        }
      }
      return null;
    }
  }

  private LabelFile readPart(String recordingName) {
    String place = lines.place();
    for (String line = lines.next();
        line != null && !FILE_NAME.matcher(line).matches();
        line = lines.next()) {
      Matcher count = COUNT.matcher(line);
      Matcher time = TIME.matcher(line);
      if (count.matches()) {
        claimed = numbers.read(count.group(1), "the number of seizures");
      } else if (time.matches()) {
        readTime(
            time.group(1).equalsIgnoreCase("start"),
            numbers.read(time.group(2), "a time, in seconds"));
      }
    }
    if (claimed != spans.size() || !Double.isNaN(onsetSeconds)) {
      throw new BadInputException(
          "%s: %s has %s, but %d with a start and an end time. Correct the summary."
              .formatted(
                  place,
                  recordingName,
                  Double.isNaN(claimed)
                      ? "no 'Number of Seizures'"
                      : Numbers.plain(claimed) + " seizure(s) by its count",
                  spans.size()));
    }
    return LabelFile.typed(summary, spans, List.of());
  }

  private void readTime(boolean isStart, double seconds) {
    if (isStart != Double.isNaN(onsetSeconds)) {
      throw lines.fault("start and end times must alternate.");
    }
    if (isStart) {
      onsetSeconds = seconds;
      onsetPlace = lines.place();
    } else {
      spans.add(new LabelFile.Span(onsetPlace, onsetSeconds, seconds, "sz"));
      Limits.checkEvents(summary, spans.size(), "labels");
      onsetSeconds = Double.NaN;
    }
  }
}
