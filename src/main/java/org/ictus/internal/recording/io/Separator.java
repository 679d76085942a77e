package org.ictus.internal.recording.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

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

  /** The separator of a row of names, where a comma cannot be a decimal mark. */
  public static Separator of(String names) {
    return Arrays.stream(values())
        .filter(s -> names.strip().indexOf(s.mark) >= 0)
        .findFirst()
        .orElse(COMMA);
  }

  /** The cells, without quotes or padding. */
  public List<String> split(String line) {
    if (line.indexOf('"') >= 0) {
      return splitQuoted(line);
    }
    if (this == SPACES) {
      return List.of(BLANKS.split(line.strip(), -1));
    }
    var cells = new ArrayList<String>();
    int from = 0;
    for (int to = line.indexOf(mark); to >= 0; to = line.indexOf(mark, from)) {
      cells.add(line.substring(from, to).strip());
      from = to + 1;
    }
    cells.add(line.substring(from).strip());
    return cells;
  }

  /** How many cells there are up to the last that is not empty. */
  public static int filled(List<String> cells) {
    int count = cells.size();
    while (count > 0 && cells.get(count - 1).isEmpty()) {
      count--;
    }
    return count;
  }

  private List<String> splitQuoted(String line) {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(mark)
            .setIgnoreSurroundingSpaces(this != TAB && this != SPACES)
            .setTrim(true)
            .get();
    try (CSVParser parser = CSVParser.parse(this == SPACES ? line.strip() : line, format)) {
      return parser.getRecords().get(0).toList();
    } catch (IOException | UncheckedIOException strayQuote) {
      return split(line.replace('"', '\''));
    }
  }
}
