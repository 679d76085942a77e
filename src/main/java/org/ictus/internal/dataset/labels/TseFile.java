package org.ictus.internal.dataset.labels;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.recording.io.NumberReader;
import org.ictus.internal.recording.io.Separator;
import org.ictus.internal.recording.io.TextLines;

/**
 * Reads TUSZ's older {@code .tse} and {@code .tse_bi}: rows of start, stop, label and confidence.
 */
final class TseFile {
  private static final Pattern VERSION = Pattern.compile("(?i)\\s*version\\s*=\\s*tse_v(\\d+).*");

  private TseFile() {}

  static LabelFile read(Path file, InputOverrides overrides) {
    try (TextLines lines = TextLines.open(file, overrides.encoding())) {
      var rows = new LabelRows(file, lines, overrides.labels());
      var numbers = new NumberReader(lines);
      double lastEndSeconds = Double.NaN;
      boolean endsInBackground = false;
      boolean sawVersion = false;
      for (String line = lines.next(); line != null; line = lines.next()) {
        Matcher version = VERSION.matcher(line);
        if (version.matches()) {
          if (!version.group(1).equals("1")) {
            throw lines.fault(
                "Ictus reads only version 1 of this format, not " + TextLines.quote(line) + ".");
          }
          sawVersion = true;
        } else if (!TextLines.isComment(line)) {
          List<String> cells = Separator.SPACES.split(line);
          if (cells.size() < 3) {
            throw lines.fault(
                TextLines.quote(line)
                    + " is not a start, a stop and a label, with spaces between.");
          }
          double start = numbers.read(cells.get(0), "the start, in seconds");
          double stop = numbers.read(cells.get(1), "the stop, in seconds");
          lastEndSeconds = stop;
          endsInBackground = cells.get(2).equalsIgnoreCase("bckg");
          rows.add(List.of(cells.get(2)), "", () -> start, () -> stop);
        }
      }
      if (!sawVersion && Double.isNaN(lastEndSeconds)) {
        throw new BadInputException(file + " is empty.");
      }
      // Only a closing background row shows where the recording ends.
      return rows.finish(
          endsInBackground ? lastEndSeconds : Double.NaN, sawVersion, LabelFile.Author.TYPIST);
    }
  }
}
