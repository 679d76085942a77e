package org.ictus.internal.recording.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.eeg.ChannelLabel;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.eeg.VoltageUnit;
import org.ictus.internal.recording.contents.BonnName;
import org.ictus.internal.recording.contents.Format;
import org.ictus.internal.recording.contents.Limits;
import org.ictus.internal.recording.io.InputFiles;
import org.ictus.internal.recording.io.Separator;
import org.ictus.internal.recording.io.TextLines;
import org.jspecify.annotations.Nullable;

/**
 * Works out a CSV, TSV or Bonn file's layout from its first lines, and refuses what has two
 * readings.
 */
final class LayoutDetector {
  private static final Pattern SPACED_NUMBERS =
      Pattern.compile("\\s*[-+\\d.,eE]*\\d(?:\\s++[-+.\\d][-+\\d.,eE]*+)++\\s*");
  private static final Pattern ONE_DECIMAL_COMMA =
      Pattern.compile("\\s*[-+]?\\d+(,\\d+([eE][-+]?\\d+)?)?\\s*");
  private static final Pattern COMMENT_MARK = Pattern.compile("^\\s*[#%]+ ?(?=\\S)");

  /** Emotiv's older programs name the columns within their one line of settings. */
  private static final Pattern EMOTIV_LABELS = Pattern.compile("(?i)\\blabels:\\s*([^,;\\t\"]+)");

  /** Only so many columns at the start may count packets. */
  private static final int COUNTER_COLUMNS = 2;

  private final Path file;
  private final InputOverrides overrides;
  private final List<String> notes = new ArrayList<>();
  private TableHead head;
  private final Separator separator;
  private FirstRows rows;

  LayoutDetector(Path file, TableHead head, InputOverrides overrides) {
    this.file = file;
    this.head = head;
    this.overrides = overrides;
    separator = separator();
    rows = firstRows();
  }

  private FirstRows firstRows() {
    return new FirstRows(head.rows().stream().map(this::cells).toList());
  }

  TableLayout detect() {
    Optional<TableLayout> brainFlow =
        head.preamble().isEmpty() ? OpenBciLayout.ofBrainFlow(rows, separator) : Optional.empty();
    if (brainFlow.isPresent()) {
      return brainFlow.get();
    }
    refuseOneRowAChannel();
    if (head.rows().size() > 1 && numbersItsColumns(rows.first())) {
      head = head.withFirstRowAsHeader();
      rows = firstRows();
    }
    TableHead.Line header = header();
    int width =
        header == null
            ? Math.min(Separator.filled(rows.first()), rows.narrowest())
            : Separator.filled(headings(header));
    List<ColumnName> names = header == null ? List.of() : names(header, width);
    int timeColumn = timeColumn(names, width);
    boolean bonn = header == null && width == 1 && InputFiles.extension(file).equals("txt");
    List<TableLayout.Column> signals = signals(names, width, timeColumn);
    return new TableLayout(
        bonn ? Format.BONN : Format.TABLE,
        separator::split,
        firstLine(header),
        RowShape.of(rows, width, signals, timeColumn),
        signals,
        timeColumn,
        timeColumn == TableLayout.NONE ? Double.NaN : timeUnitSeconds(names, timeColumn),
        Preamble.rateHz(head.preamble()),
        notes);
  }

  private void refuseOneRowAChannel() {
    boolean namesAbove =
        head.preamble().stream()
            .anyMatch(
                line ->
                    cells(line).size() == rows.first().size()
                        && cells(line).stream().skip(1).noneMatch(Cells::isNumber));
    if (Separator.filled(rows.first()) > Limits.MAX_SIGNALS
        || (rows.looksTransposed() && !namesAbove)) {
      throw TableHead.transposed(file);
    }
  }

  private List<String> headings(TableHead.Line line) {
    Matcher emotiv = EMOTIV_LABELS.matcher(line.text());
    return emotiv.find() && line.text().contains("sampling")
        ? Separator.SPACES.split(emotiv.group(1))
        : cells(line);
  }

  /**
   * A header may go on past the rows, if what it names there is no EEG: many writers leave out a
   * last, empty cell.
   */
  private static boolean fits(List<String> headings, List<String> row) {
    int width = Separator.filled(headings);
    Predicate<String> familiar = name -> ColumnName.parse(name).isFamiliar();
    return width >= Separator.filled(row)
        && (width <= row.size()
            || (width == row.size() + 1
                && !familiar.test(headings.get(width - 1))
                && headings.stream().anyMatch(name -> ChannelLabel.parse(name).onScalp())));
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
    List<String> row = rows.first();
    List<String> typical = rows.typical();
    TableHead.Line best = null;
    for (TableHead.Line line : head.preamble()) {
      boolean fits = fits(headings(line), row) || fits(headings(line), typical);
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
    return cells(line).stream().anyMatch(cell -> VoltageUnit.microvoltsPer(cell).isPresent())
        || cells(line).stream().allMatch(cell -> cell.matches("-*") || ColumnName.isUnit(cell));
  }

  private long familiarNames(TableHead.Line line) {
    return headings(line).stream().map(ColumnName::parse).filter(ColumnName::isFamiliar).count();
  }

  private List<ColumnName> names(TableHead.Line header, int width) {
    List<String> units = unitsBelow(header).map(this::cells).orElse(List.of());
    List<String> cells = headings(header);
    var names = new ArrayList<ColumnName>();
    for (int i = 0; i < width; i++) {
      ColumnName name = ColumnName.parse(cells.get(i));
      names.add(
          i < units.size() && !units.get(i).matches("-*")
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
    for (int column = 0; column < width && width > 1; column++) {
      if (rows.unixUnitSeconds(column) > 0) {
        notes.add(
            "Column "
                + (column + 1)
                + " holds Unix times, so it is taken as time, not as a signal.");
        return column;
      }
    }
    boolean mayBeTime = names.isEmpty() || !(names.get(0).isFamiliar() || names.get(0).isIndex());
    if (width > 1 && mayBeTime && rows.risesSteadily(0)) {
      notes.add(
          "The first column rises steadily, so it is taken as time or a count, not as a signal.");
      return 0;
    }
    return TableLayout.NONE;
  }

  private double timeUnitSeconds(List<ColumnName> names, int column) {
    if (Cells.isClock(cell(rows.first(), column))) {
      return 1;
    }
    if (rows.unixUnitSeconds(column) > 0) {
      return rows.unixUnitSeconds(column);
    }
    return names.isEmpty() ? Double.NaN : names.get(column).timeUnitSeconds();
  }

  private List<TableLayout.Column> signals(List<ColumnName> names, int width, int timeColumn) {
    String usualUnit = Preamble.unit(head.preamble()).orElse("uV");
    List<String> typical = rows.typical();
    List<Integer> eeg = ChannelLabel.eegIndices(names.stream().map(ColumnName::label).toList());
    var signals = new ArrayList<TableLayout.Column>();
    for (int i = 0; i < width; i++) {
      ColumnName name =
          names.isEmpty()
              ? new ColumnName(width == 1 ? "EEG" : "Ch" + (signals.size() + 1), "")
              : names.get(i);
      boolean isEeg = names.isEmpty() || eeg.contains(i);
      boolean isText = !isEeg && !Cells.isNumber(cell(typical, i));
      if (i != timeColumn
          && !name.isTime()
          && !name.isIndex()
          && !isText
          && !isUnnamedCounterOrClock(name, i, width)) {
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

  private boolean isUnnamedCounterOrClock(ColumnName name, int column, int width) {
    boolean found =
        width > 1
            && !name.isFamiliar()
            && ((column < COUNTER_COLUMNS && rows.counts(column))
                || rows.unixUnitSeconds(column) > 0);
    if (found) {
      notes.add("Column " + (column + 1) + " counts rows or time, so it is not taken as a signal.");
    }
    return found;
  }

  private static String cell(List<String> row, int column) {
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
