package org.ictus.internal.dataset.labels;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.recording.io.Decimals;
import org.ictus.internal.recording.io.NumberReader;
import org.ictus.internal.recording.io.Separator;
import org.ictus.internal.recording.io.TextLines;

/**
 * Reads label tables with a header: SzCORE and BIDS {@code _events.tsv}, TUSZ {@code .csv_bi} and
 * {@code .csv}.
 */
public final class LabelTable {
  private static final int MAX_LINES_BEFORE_HEADER = 100;
  private static final Pattern SECONDS_SUFFIX =
      Pattern.compile("[ _]*[(\\[ _](s|sec|secs|seconds)[)\\]]?$|[ _-]");
  private static final Pattern DURATION_COMMENT =
      Pattern.compile("(?i)\"?#\\s*duration\\s*=\\s*(\\d+(?:[.,]\\d+)?)");

  private final TextLines lines;
  private final NumberReader numbers;
  private final LabelRows rows;
  private Separator separator = Separator.TAB;
  private List<String> columns = List.of();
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
      if (!table.findHeader()) {
        throw new BadInputException(
            file
                + " is not a label table: no line names the columns onset, duration and eventType, or"
                + " start_time, stop_time and label.");
      }
      for (String line = lines.next(); line != null; line = lines.next()) {
        table.readRow(line);
      }
      return table.rows.finish(
          table.durationSeconds, table.columns.contains("stoptime"), table.byIctus);
    }
  }

  /** Tells TUSZ's {@code .csv} from a table of samples. */
  public static boolean hasHeader(Path file) {
    try (TextLines lines = TextLines.open(file)) {
      return new LabelTable(file, lines).findHeader();
    }
  }

  private boolean findHeader() {
    for (String line = lines.next();
        line != null && lines.number() < MAX_LINES_BEFORE_HEADER;
        line = lines.next()) {
      Matcher duration = DURATION_COMMENT.matcher(line);
      if (duration.lookingAt()) {
        durationSeconds = Decimals.parse(duration.group(1));
      }
      byIctus |= line.startsWith(LabelWriter.TUSZ_SIGNATURE);
      separator = Separator.of(line);
      columns =
          separator.split(line).stream()
              .map(name -> SECONDS_SUFFIX.matcher(name.toLowerCase(Locale.ROOT)).replaceAll(""))
              .toList();
      if (onsetColumn() >= 0
          && typeColumn() >= 0
          && (column("duration") >= 0 || endColumn() >= 0)) {
        return true;
      }
    }
    return false;
  }

  private void readRow(String line) {
    List<String> cells = separator.split(line);
    if (Separator.filled(cells) == 0 || TextLines.isComment(line)) {
      return;
    }
    // A date with a space in it is two cells where spaces separate them.
    int extra =
        separator == Separator.SPACES
                && column("datetime") >= 0
                && cells.size() == columns.size() + 1
            ? 1
            : 0;
    if (Separator.filled(cells) > columns.size() + extra
        || cells.size() <= Math.max(typeColumn(), onsetColumn())) {
      throw lines.fault(
          "%s has %d cells, but the header has %d. Check the separator and the decimal mark."
              .formatted(TextLines.quote(line), cells.size(), columns.size()));
    }
    int lengthColumn = column("recordingduration");
    String length =
        cell(cells, lengthColumn > column("datetime") ? lengthColumn + extra : lengthColumn);
    if (Double.isNaN(durationSeconds) && !length.isEmpty() && !length.equalsIgnoreCase("n/a")) {
      durationSeconds = numbers.read(length, "recordingDuration");
    }
    byIctus |=
        column("eventtype") >= 0 && LabelWriter.isOwnConfidence(cell(cells, column("confidence")));
    String type = cell(cells, typeColumn());
    if (rows.matters(type)) {
      double onset = numbers.read(cell(cells, onsetColumn()), "the onset, in seconds");
      double end =
          column("duration") >= 0
              ? onset + numbers.read(cell(cells, column("duration")), "the duration, in seconds")
              : numbers.read(cell(cells, endColumn()), "the end, in seconds");
      rows.add(onset, end, type);
    }
  }

  private int onsetColumn() {
    return column("onset", "starttime", "start");
  }

  private int endColumn() {
    return column("stoptime", "endtime", "stop", "end");
  }

  private int typeColumn() {
    return column("eventtype", "trialtype", "label", "type", "description");
  }

  private int column(String... names) {
    return Arrays.stream(names)
        .mapToInt(columns::indexOf)
        .filter(index -> index >= 0)
        .findFirst()
        .orElse(-1);
  }

  private static String cell(List<String> cells, int column) {
    return column >= 0 && column < cells.size() ? cells.get(column) : "";
  }
}
