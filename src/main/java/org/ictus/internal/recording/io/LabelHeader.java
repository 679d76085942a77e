package org.ictus.internal.recording.io;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * The line of a label table that names its columns. It also tells such a table from one of samples.
 *
 * @param columns in lower case, without spaces or units
 */
public record LabelHeader(Separator separator, List<String> columns) {
  private static final int MAX_LINES_ABOVE = 100;
  private static final Pattern WHOLE_CODE = Pattern.compile("^(-?\\d+)[.,]0+$");

  private static final String[] TEXT_COLUMNS = {
    "eventtype", "trialtype", "label", "type", "description", "value"
  };
  private static final Pattern SECONDS_SUFFIX =
      Pattern.compile("[ _]*[(\\[ _](s|sec|secs|seconds)[)\\]]?$|[ _-]");

  /** Reads as far as the header, and hands over the lines above it. */
  public static Optional<LabelHeader> find(TextLines lines, Consumer<String> above) {
    for (String line = lines.next();
        line != null && lines.number() < MAX_LINES_ABOVE;
        line = lines.next()) {
      LabelHeader header = of(line);
      if (header.onset() >= 0
          && header.type() >= 0
          && (header.column("duration") >= 0 || header.end() >= 0)) {
        return Optional.of(header);
      }
      above.accept(line);
    }
    return Optional.empty();
  }

  public static LabelHeader of(String line) {
    Separator separator = Separator.of(line);
    return new LabelHeader(
        separator, separator.split(line).stream().map(LabelHeader::plain).toList());
  }

  public int onset() {
    return column("onset", "starttime", "start");
  }

  public int end() {
    return column("stoptime", "endtime", "stop", "end");
  }

  public int type() {
    return column(TEXT_COLUMNS);
  }

  /** What a row says of its event, in each column that can name or code it, the surest first. */
  public List<String> texts(List<String> cells) {
    return textColumns().stream()
        .map(name -> text(cells, name))
        .filter(LabelHeader::isGiven)
        .toList();
  }

  /** pandas writes the code 2 as 2.0 once its column has an empty cell. */
  public String text(List<String> cells, String column) {
    return WHOLE_CODE.matcher(cell(cells, column(column))).replaceFirst("$1");
  }

  public List<String> textColumns() {
    return Arrays.stream(TEXT_COLUMNS).filter(columns::contains).toList();
  }

  /** BIDS writes n/a in a cell that has no value. */
  public static boolean isGiven(String cell) {
    return !cell.isEmpty() && !cell.equalsIgnoreCase("n/a");
  }

  /** Empty if the row, or the table, lacks that column. */
  public static String cell(List<String> cells, int column) {
    return column >= 0 && column < cells.size() ? cells.get(column) : "";
  }

  /** A column's name as {@link #columns} has it. */
  public static String plain(String name) {
    return SECONDS_SUFFIX.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("");
  }

  /** The index of the first of these that the table has; -1 if it has none. */
  public int column(String... names) {
    return Arrays.stream(names)
        .mapToInt(columns::indexOf)
        .filter(index -> index >= 0)
        .findFirst()
        .orElse(-1);
  }
}
