package org.ictus.internal.recording.io;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldModifiers;
import de.siegmar.fastcsv.reader.StringArrayHandler;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** What stands between the cells of a row, from the least ambiguous to the most. */
public enum Separator {
  TAB('\t'),
  SEMICOLON(';'),
  BAR('|'),
  COMMA(','),
  SPACES(' ');

  private static final Pattern BLANKS = Pattern.compile("\\s+");

  private final char mark;

  Separator(char mark) {
    this.mark = mark;
  }

  public char mark() {
    return mark;
  }

  /** The separator of a row of names, where a comma cannot be a decimal mark. */
  public static Separator of(String names) {
    return Arrays.stream(values())
        .filter(s -> names.strip().indexOf(s.mark) >= 0)
        .findFirst()
        .orElse(COMMA);
  }

  /** The cells, without quotes or padding. */
  public List<String> split(String line) {
    return parse(line).orElseGet(() -> split(line.replace('"', '\'')));
  }

  /** Whether the line's last cell opens a quote and does not close it. */
  boolean endsWithinQuotes(String line) {
    return parse(line).isEmpty() && parse(line + '"').isPresent();
  }

  /** Empty if a quote is out of place. */
  private Optional<List<String>> parse(String line) {
    String row = this == SPACES ? BLANKS.matcher(line.strip()).replaceAll(" ") : line;
    try {
      return Optional.of(
          List.of(
              CsvReader.builder()
                  .fieldSeparator(mark)
                  .skipEmptyLines(false)
                  .allowUnclosedQuote(false)
                  .trimWhitespacesAroundQuotes(this != SPACES && this != TAB && row.contains("\""))
                  .ofSingleCsvRecord(
                      StringArrayHandler.of(
                          cells ->
                              cells
                                  .fieldModifier(FieldModifiers.STRIP)
                                  .maxFields(Integer.MAX_VALUE)),
                      row + "\n")));
    } catch (CsvParseException strayQuote) {
      return Optional.empty();
    }
  }

  /** How many cells there are up to the last that is not empty. */
  public static int filled(List<String> cells) {
    int count = cells.size();
    while (count > 0 && cells.get(count - 1).isEmpty()) {
      count--;
    }
    return count;
  }
}
