package org.ictus.internal.dataset.labels;

import static org.ictus.internal.recording.io.LabelHeader.cell;

import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.recording.io.Decimals;
import org.ictus.internal.recording.io.LabelHeader;
import org.ictus.internal.recording.io.LabelNames;
import org.ictus.internal.recording.io.NumberReader;
import org.ictus.internal.recording.io.Separator;
import org.ictus.internal.recording.io.TextLines;

/**
 * Reads label tables with a header: SzCORE and BIDS {@code _events.tsv}, TUSZ {@code .csv_bi} and
 * {@code .csv}.
 */
final class LabelTable {
  /** The cells of an empty row, or of a row of units. */
  private static final Pattern NO_VALUE = Pattern.compile("-*|[(\\[]?(s|secs?|seconds)[)\\]]?");

  private static final Pattern DURATION_COMMENT =
      Pattern.compile("(?i)\"?#\\s*duration\\s*=\\s*(\\d+(?:[.,]\\d+)?)");

  private final TextLines lines;
  private final NumberReader numbers;
  private final LabelRows rows;

  private double durationSeconds = Double.NaN;
  private final OwnOutput signature;

  private final EventCodes codes;

  private LabelTable(Path file, TextLines lines, InputOverrides overrides) {
    codes = new EventCodes(file, overrides);
    this.lines = lines;
    numbers = new NumberReader(lines);
    rows = new LabelRows(file, lines, overrides.labels());
    signature = new OwnOutput(file);
  }

  static LabelFile read(Path file, InputOverrides overrides) {
    try (TextLines lines = TextLines.open(file, LabelNames.encoding(file, overrides))) {
      var table = new LabelTable(file, lines, overrides);
      LabelHeader header =
          LabelHeader.find(lines, table::readComment)
              .orElseThrow(
                  () ->
                      new BadInputException(
                          file
                              + " is not a label table: no line names the columns onset, duration and eventType, or"
                              + " start_time, stop_time and label."));
      for (String line = lines.nextRow(header.separator());
          line != null;
          line = lines.nextRow(header.separator())) {
        table.readRow(header, line);
      }
      LabelFile labels =
          table.rows.finish(
              table.durationSeconds,
              header.column("stoptime") >= 0,
              table.signature.found()
                  ? LabelFile.Author.ICTUS
                  : header.column("onset") >= 0
                      ? LabelFile.Author.EXPORTER
                      : LabelFile.Author.TYPIST);
      return labels.with(
          labels.spans(),
          labels.unknown(),
          Stream.concat(table.codes.notes().stream(), table.signature.notes().stream()).toList());
    }
  }

  private void readComment(String line) {
    Matcher duration = DURATION_COMMENT.matcher(line);
    if (duration.lookingAt()) {
      durationSeconds = Decimals.parse(duration.group(1));
    }
    signature.comment(line);
  }

  private void readRow(LabelHeader header, String line) {
    List<String> cells = header.separator().split(line);
    if (cells.stream().allMatch(NO_VALUE.asMatchPredicate()) || TextLines.isComment(line)) {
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
    String type = cell(cells, header.type());
    if (header.column("eventtype") >= 0) {
      signature.row(
          type, cell(cells, header.column("confidence")), cell(cells, header.column("channels")));
    }
    String channel = cell(cells, header.column("channel"));
    DoubleSupplier onset = () -> numbers.read(cell(cells, header.onset()), "the onset, in seconds");
    rows.add(
        texts(header, cells),
        LabelHeader.isGiven(channel) ? channel : "",
        onset,
        () ->
            header.column("duration") >= 0
                ? onset.getAsDouble()
                    + numbers.read(
                        cell(cells, header.column("duration")), "the duration, in seconds")
                : numbers.read(cell(cells, header.end()), "the end, in seconds"));
  }

  /** The row's own words, and then what its codes stand for. */
  private List<String> texts(LabelHeader header, List<String> cells) {
    List<String> texts =
        Stream.concat(
                header.texts(cells).stream(),
                header.textColumns().stream()
                    .map(name -> codes.meaning(name, header.text(cells, name)))
                    .filter(LabelHeader::isGiven))
            .distinct()
            .toList();
    return texts.isEmpty() && !cell(cells, header.type()).isEmpty() ? List.of("n/a") : texts;
  }
}
