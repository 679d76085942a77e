package org.ictus.internal.dataset.labels;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.recording.io.Decimals;
import org.ictus.internal.recording.io.LabelHeader;
import org.ictus.internal.recording.io.NumberReader;
import org.ictus.internal.recording.io.Separator;
import org.ictus.internal.recording.io.TextLines;

/**
 * Reads label tables with a header: SzCORE and BIDS {@code _events.tsv}, TUSZ {@code .csv_bi} and
 * {@code .csv}.
 */
final class LabelTable {
  private static final Pattern DURATION_COMMENT =
      Pattern.compile("(?i)\"?#\\s*duration\\s*=\\s*(\\d+(?:[.,]\\d+)?)");

  private final TextLines lines;
  private final NumberReader numbers;
  private final LabelRows rows;

  private double durationSeconds = Double.NaN;
  private boolean byIctus;

  private LabelTable(Path file, TextLines lines) {
    this.lines = lines;
    numbers = new NumberReader(lines);
    rows = new LabelRows(file, lines);
  }

  static LabelFile read(Path file) {
    try (TextLines lines = TextLines.open(file)) {
      var table = new LabelTable(file, lines);
      LabelHeader header =
          LabelHeader.find(lines, table::readComment)
              .orElseThrow(
                  () ->
                      new BadInputException(
                          file
                              + " is not a label table: no line names the columns onset, duration and eventType, or"
                              + " start_time, stop_time and label."));
      for (String line = lines.next(); line != null; line = lines.next()) {
        table.readRow(header, line);
      }
      return table.rows.finish(
          table.durationSeconds, header.column("stoptime") >= 0, table.byIctus);
    }
  }

  private void readComment(String line) {
    Matcher duration = DURATION_COMMENT.matcher(line);
    if (duration.lookingAt()) {
      durationSeconds = Decimals.parse(duration.group(1));
    }
    byIctus |= line.startsWith(LabelWriter.TUSZ_SIGNATURE);
  }

  private void readRow(LabelHeader header, String line) {
    List<String> cells = header.separator().split(line);
    if (Separator.filled(cells) == 0 || TextLines.isComment(line)) {
      return;
    }
    // A date with a space in it is two cells where spaces separate them.
    int extra =
        header.separator() == Separator.SPACES
                && header.column("datetime") >= 0
                && cells.size() == header.columns().size() + 1
            ? 1
            : 0;
    if (Separator.filled(cells) > header.columns().size() + extra
        || cells.size() <= Math.max(header.type(), header.onset())) {
      throw lines.fault(
          "%s has %d cells, but the header has %d. Check the separator and the decimal mark."
              .formatted(TextLines.quote(line), cells.size(), header.columns().size()));
    }
    int lengthColumn = header.column("recordingduration");
    String length =
        cell(cells, lengthColumn > header.column("datetime") ? lengthColumn + extra : lengthColumn);
    if (Double.isNaN(durationSeconds) && !length.isEmpty() && !length.equalsIgnoreCase("n/a")) {
      durationSeconds = numbers.read(length, "recordingDuration");
    }
    byIctus |=
        header.column("eventtype") >= 0
            && LabelWriter.isOwnConfidence(cell(cells, header.column("confidence")));
    String type = cell(cells, header.type());
    if (rows.matters(type)) {
      double onset = numbers.read(cell(cells, header.onset()), "the onset, in seconds");
      double end =
          header.column("duration") >= 0
              ? onset
                  + numbers.read(cell(cells, header.column("duration")), "the duration, in seconds")
              : numbers.read(cell(cells, header.end()), "the end, in seconds");
      rows.add(onset, end, type);
    }
  }

  private static String cell(List<String> cells, int column) {
    return column >= 0 && column < cells.size() ? cells.get(column) : "";
  }
}
