package org.ictus.internal.recording.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.eeg.ChannelLabel;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.eeg.VoltageUnit;
import org.ictus.internal.recording.contents.BonnName;
import org.ictus.internal.recording.contents.Format;
import org.ictus.internal.recording.contents.Limits;
import org.ictus.internal.recording.io.Decimals;
import org.ictus.internal.recording.io.InputFiles;
import org.ictus.internal.recording.io.Separator;
import org.ictus.internal.recording.io.TextLines;
import org.jspecify.annotations.Nullable;

/**
 * Works out a CSV, TSV or Bonn file's layout from its first lines, and refuses what has two
 * readings.
 */
final class LayoutDetector {
  private static final Pattern STATED_RATE =
      Pattern.compile(
          "(?i)\\b(?:sampl\\w*[ _]?(?:rate|freq\\w*)|s?rate|fs|sfreq)\\W{0,3}(?:Hz)?\\W{1,4}(\\d+(?:[.,]\\d+)?)(?![\\d.,]*\\s*k)");
  private static final Pattern STATED_UNIT =
      Pattern.compile("(?i)\\b(?:units?|in)[\\s:=,;]+([nmu\u00b5\u03bc]?V|\\w*volts?)\\b");
  private static final Pattern SPACED_NUMBERS =
      Pattern.compile("\\s*[-+\\d.,eE]*\\d(?:\\s++[-+.\\d][-+\\d.,eE]*+)++\\s*");
  private static final Pattern ONE_DECIMAL_COMMA =
      Pattern.compile("\\s*[-+]?\\d+(,\\d+([eE][-+]?\\d+)?)?\\s*");
  private static final Pattern COMMENT_MARK = Pattern.compile("^\\s*[#%]+ ?(?=\\S)");
  private static final int ROWS_TO_SHOW_A_TREND = 20;

  private final Path file;
  private final InputOverrides overrides;
  private final List<String> notes = new ArrayList<>();
  private TableHead head;
  private final Separator separator;

  LayoutDetector(Path file, TableHead head, InputOverrides overrides) {
    this.file = file;
    this.head = head;
    this.overrides = overrides;
    separator = separator();
  }

  TableLayout detect() {
    if (head.rows().size() > 1 && numbersItsColumns(cells(head.rows().get(0)))) {
      head = head.withFirstRowAsHeader();
    }
    TableHead.Line header = header();
    List<String> firstRow = cells(head.rows().get(0));
    int width = header == null ? Separator.filled(firstRow) : Separator.filled(cells(header));
    if (width > Limits.MAX_SIGNALS) {
      throw fault(
          head.rows().get(0),
          "has over "
              + Limits.MAX_SIGNALS
              + " columns. A table needs one row a sample and one column a channel");
    }
    List<ColumnName> names = header == null ? List.of() : names(header, width);
    int timeColumn = timeColumn(names, width);
    boolean bonn = header == null && width == 1 && InputFiles.extension(file).equals("txt");
    return new TableLayout(
        bonn ? Format.BONN : Format.TABLE,
        separator::split,
        firstLine(header),
        width,
        signals(names, width, timeColumn),
        timeColumn,
        timeColumn == TableLayout.NONE ? Double.NaN : timeUnitSeconds(names, timeColumn),
        head.find(STATED_RATE).map(Decimals::parse).orElse(Double.NaN),
        notes);
  }

  private Separator separator() {
    String row = head.rows().get(0).text();
    Separator found = Separator.of(row);
    if (found != Separator.COMMA) {
      return found;
    }
    if (SPACED_NUMBERS.matcher(row).matches() && !row.contains(", ")) {
      return Separator.SPACES;
    }
    return isOneColumnWithDecimalCommas() ? Separator.TAB : Separator.COMMA;
  }

  /** A row such as {@code 12,5} is one number or two. */
  private boolean isOneColumnWithDecimalCommas() {
    List<String> rows = head.rows().stream().map(TableHead.Line::text).toList();
    long withComma = rows.stream().filter(row -> row.contains(",")).count();
    if (withComma == 0
        || rows.stream()
            .anyMatch(row -> row.contains(",") && !ONE_DECIMAL_COMMA.matcher(row).matches())) {
      return false;
    }
    if (!head.preamble().isEmpty()) {
      return !head.preamble().get(head.preamble().size() - 1).text().contains(",");
    }
    if (withComma < rows.size() - 1 || withComma == 1 || BonnName.setOf(file).isPresent()) {
      return true;
    }
    if (overrides.electrodes().isEmpty()) {
      throw fault(
          head.rows().get(0),
          "may be one number with a decimal comma, or two. Name the channel(s) with --electrodes");
    }
    return overrides.electrodes().size() == 1;
  }

  /** A header of bare numbers, as pandas writes for columns without names: 0, 1, 2. */
  private boolean numbersItsColumns(List<String> cells) {
    List<String> numbers = cells.get(0).isEmpty() ? cells.subList(1, cells.size()) : cells;
    return head.preamble().isEmpty()
        && cells.size() > 1
        && (numbers.equals(counting(0, numbers.size()))
            || (numbers.size() > 2 && numbers.equals(counting(1, numbers.size()))));
  }

  private static List<String> counting(int from, int count) {
    return IntStream.range(from, from + count).mapToObj(Integer::toString).toList();
  }

  /**
   * Of the lines above the samples that are as wide as they are, the last with the most familiar
   * names.
   */
  private TableHead.@Nullable Line header() {
    if (BonnName.setOf(file).isPresent() && !head.preamble().isEmpty()) {
      throw fault(head.preamble().get(0), "is not a number");
    }
    List<String> row = cells(head.rows().get(0));
    TableHead.Line best = null;
    for (TableHead.Line line : head.preamble()) {
      int width = Separator.filled(cells(line));
      boolean fits = width >= Separator.filled(row) && width <= row.size();
      boolean isRemark = TextLines.isComment(line.text()) && familiarNames(line) == 0;
      if (fits
          && !isRemark
          && !isUnits(line)
          && (best == null || familiarNames(line) >= familiarNames(best))) {
        best = line;
      }
    }
    if (best == null) {
      refuseAHeaderThatDoesNotFit(Separator.filled(row));
    }
    return best;
  }

  private void refuseAHeaderThatDoesNotFit(int width) {
    for (TableHead.Line line : head.preamble()) {
      List<String> names = Separator.of(line.text()).split(line.text());
      boolean isLast = line.equals(head.preamble().get(head.preamble().size() - 1));
      boolean looksLikeNames =
          (separator == Separator.SPACES || Separator.of(line.text()) == Separator.SPACES)
              ? names.stream().allMatch(name -> ColumnName.parse(name).isFamiliar())
              : (isLast && Separator.filled(names) > 1)
                  || names.stream().anyMatch(name -> ColumnName.parse(name).isFamiliar());
      if (looksLikeNames && !TextLines.isComment(line.text())) {
        throw fault(
            line,
            "names %d column(s), but line %d has %d. Check the separator and the decimal mark"
                .formatted(Separator.filled(names), head.rows().get(0).number(), width));
      }
    }
  }

  /**
   * Whatever follows the header, but for units, is a row: so a word in the first row is refused
   * too.
   */
  private long firstLine(TableHead.@Nullable Line header) {
    if (header == null) {
      return head.preamble().stream()
          .filter(
              line ->
                  !TextLines.isComment(line.text())
                      && cells(line).size() > 2
                      && Cells.isNumber(cells(line).get(1)))
          .findFirst()
          .orElse(head.rows().get(0))
          .number();
    }
    return unitsBelow(header).orElse(header).number() + 1;
  }

  private Optional<TableHead.Line> unitsBelow(TableHead.Line header) {
    return head.preamble().stream()
        .filter(line -> line.number() > header.number())
        .findFirst()
        .filter(this::isUnits);
  }

  private boolean isUnits(TableHead.Line line) {
    return cells(line).stream().anyMatch(cell -> VoltageUnit.microvoltsPer(cell).isPresent());
  }

  private long familiarNames(TableHead.Line line) {
    return cells(line).stream().map(ColumnName::parse).filter(ColumnName::isFamiliar).count();
  }

  private List<ColumnName> names(TableHead.Line header, int width) {
    List<String> units = unitsBelow(header).map(this::cells).orElse(List.of());
    List<String> cells = cells(header);
    var names = new ArrayList<ColumnName>();
    for (int i = 0; i < width; i++) {
      ColumnName name = ColumnName.parse(cells.get(i));
      names.add(
          i < units.size() && !units.get(i).isEmpty()
              ? new ColumnName(name.label(), units.get(i))
              : name);
    }
    return names;
  }

  private int timeColumn(List<ColumnName> names, int width) {
    OptionalInt named =
        IntStream.range(0, names.size()).filter(i -> names.get(i).isTime()).findFirst();
    if (named.isPresent()) {
      return named.getAsInt();
    }
    boolean mayBeTime = names.isEmpty() || !(names.get(0).isFamiliar() || names.get(0).isIndex());
    if (width > 1 && mayBeTime && risesSteadily()) {
      notes.add(
          "The first column rises steadily, so it is taken as time or a count, not as a signal.");
      return 0;
    }
    return TableLayout.NONE;
  }

  private boolean risesSteadily() {
    double[] values =
        head.rows().stream().mapToDouble(row -> Cells.time(cells(row).get(0))).toArray();
    return values.length >= ROWS_TO_SHOW_A_TREND
        && values[values.length - 1] > values[0]
        && IntStream.range(1, values.length).allMatch(i -> values[i] >= values[i - 1])
        && Arrays.stream(values).distinct().count() > values.length / 20;
  }

  private double timeUnitSeconds(List<ColumnName> names, int column) {
    if (Cells.isClock(firstValue(column))) {
      return 1;
    }
    return names.isEmpty() ? Double.NaN : names.get(column).timeUnitSeconds();
  }

  private List<TableLayout.Column> signals(List<ColumnName> names, int width, int timeColumn) {
    String usualUnit = head.find(STATED_UNIT).orElse("uV");
    List<Integer> eeg = ChannelLabel.eegIndices(names.stream().map(ColumnName::label).toList());
    var signals = new ArrayList<TableLayout.Column>();
    for (int i = 0; i < width; i++) {
      ColumnName name =
          names.isEmpty()
              ? new ColumnName(width == 1 ? "EEG" : "Ch" + (signals.size() + 1), "")
              : names.get(i);
      boolean isEeg = names.isEmpty() || eeg.contains(i);
      boolean isText = !isEeg && !Cells.isNumber(firstValue(i));
      if (i != timeColumn && !name.isTime() && !name.isIndex() && !isText) {
        boolean isOther = ChannelLabel.parse(name.label()).kind() == ChannelLabel.Kind.OTHER;
        signals.add(
            new TableLayout.Column(
                i, name.label(), name.unit().isEmpty() ? usualUnit : name.unit(), isOther));
      }
    }
    if (signals.isEmpty()) {
      throw fault(head.rows().get(0), "has no column of samples");
    }
    return signals;
  }

  private String firstValue(int column) {
    List<String> row = cells(head.rows().get(0));
    return column < row.size() ? row.get(column) : "";
  }

  private List<String> cells(TableHead.Line line) {
    return separator.split(COMMENT_MARK.matcher(line.text()).replaceFirst(""));
  }

  private BadInputException fault(TableHead.Line line, String problem) {
    return new BadInputException(
        file
            + ", line "
            + line.number()
            + ": "
            + TextLines.quote(line.text())
            + " "
            + problem
            + ".");
  }
}
