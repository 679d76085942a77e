package org.ictus.internal.dataset.labels;

import static org.ictus.internal.recording.io.LabelHeader.cell;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Period;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.recording.contents.Limits;
import org.ictus.internal.recording.io.Decimals;
import org.ictus.internal.recording.io.LabelHeader;
import org.ictus.internal.recording.io.LabelNames;
import org.ictus.internal.recording.io.NumberReader;
import org.ictus.internal.recording.io.Separator;
import org.ictus.internal.recording.io.TextLines;
import org.jspecify.annotations.Nullable;

/**
 * Reads label tables with a header: SzCORE and BIDS {@code _events.tsv}, TUSZ {@code .csv_bi} and
 * {@code .csv}.
 */
final class LabelTable {
  /** The cells of an empty row, or of a row of units. */
  private static final Pattern NO_VALUE = Pattern.compile("-*|[(\\[]?(s|secs?|seconds)[)\\]]?");

  private static final Pattern DURATION_COMMENT =
      Pattern.compile("(?i)\"?#\\s*duration\\s*=\\s*(\\d+(?:[.,]\\d+)?)");

  private final Path file;
  private final TextLines lines;
  private final NumberReader numbers;
  private final LabelRows rows;

  private double durationSeconds = Double.NaN;
  private final OwnOutput signature;

  private final EventCodes codes;

  /** Null unless the table is surveyed. */
  private @Nullable List<Row> understood;

  /** A row that was understood. Its times are as written, and NaN where it gives none. */
  record Row(
      int firstLine,
      int lastLine,
      EventWords.Meaning meaning,
      Period written,
      List<String> cells) {}

  /**
   * As much of a table as can be read.
   *
   * @param statedSeconds the recording's length, or NaN
   * @param problems a sentence for each row that cannot be read
   */
  record Survey(
      LabelHeader header,
      List<Row> rows,
      List<LabelFile.Span> seizures,
      double statedSeconds,
      boolean byIctus,
      List<String> problems) {}

  private LabelTable(Path file, TextLines lines, InputOverrides overrides) {
    codes = new EventCodes(file, overrides);
    this.file = file;
    this.lines = lines;
    numbers = new NumberReader(lines);
    rows = new LabelRows(file, lines, overrides.labels());
    signature = new OwnOutput(file);
  }

  static LabelFile read(Path file, InputOverrides overrides) {
    try (TextLines lines = TextLines.open(file, LabelNames.encoding(file, overrides))) {
      var table = new LabelTable(file, lines, overrides);
      LabelHeader header =
          table.readAll(
              fault -> {
                throw fault;
              });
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

  /** Reads on past bad rows, for a reader who must be shown the rest. */
  static Survey survey(Path file, InputOverrides overrides) {
    try (TextLines lines = TextLines.open(file, LabelNames.encoding(file, overrides))) {
      var table = new LabelTable(file, lines, overrides);
      var problems = new ArrayList<String>();
      var understood = new ArrayList<Row>();
      table.understood = understood;
      LabelHeader header =
          table.readAll(
              fault -> {
                problems.add(String.valueOf(fault.getMessage()));
                Limits.checkEvents(file, problems.size() + understood.size(), "rows");
              });
      return new Survey(
          header,
          understood,
          table.rows.seizures(problems::add),
          table.durationSeconds,
          table.signature.found(),
          problems);
    }
  }

  private LabelHeader readAll(Consumer<BadInputException> badRows) {
    LabelHeader header =
        LabelHeader.find(lines, this::readComment)
            .orElseThrow(
                () ->
                    new BadInputException(
                        file
                            + " is not a label table: no line names the columns onset, duration and eventType, or"
                            + " start_time, stop_time and label."));
    while (true) {
      int firstLine = (int) lines.number() + 1;
      String line = lines.nextRow(header.separator());
      if (line == null) {
        return header;
      }

      try {
        readRow(header, line, firstLine);
      } catch (BadInputException fault) {
        badRows.accept(fault);
      }
    }
  }

  private void readComment(String line) {
    Matcher duration = DURATION_COMMENT.matcher(line);
    if (duration.lookingAt()) {
      durationSeconds = Decimals.parse(duration.group(1));
    }
    signature.comment(line);
  }

  private void readRow(LabelHeader header, String line, int firstLine) {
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
    EventWords.Meaning meaning =
        rows.add(
            texts(header, cells),
            LabelHeader.isGiven(channel) ? channel : "",
            () -> onset(header, cells, numbers),
            () -> end(header, cells, numbers));
    if (understood != null) {
      // A reader of its own, since the numbers of other events must not set the decimal mark.
      var own = new NumberReader(lines);
      understood.add(
          new Row(
              firstLine,
              (int) lines.number(),
              meaning,
              new Period(
                  LabelRows.ifGiven(() -> onset(header, cells, own)),
                  LabelRows.ifGiven(() -> end(header, cells, own))),
              cells));
      Limits.checkEvents(file, understood.size(), "rows");
    }
  }

  private static double onset(LabelHeader header, List<String> cells, NumberReader numbers) {
    return numbers.read(cell(cells, header.onset()), "the onset, in seconds");
  }

  private static double end(LabelHeader header, List<String> cells, NumberReader numbers) {
    return header.column("duration") >= 0
        ? onset(header, cells, numbers)
            + numbers.read(cell(cells, header.column("duration")), "the duration, in seconds")
        : numbers.read(cell(cells, header.end()), "the end, in seconds");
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
