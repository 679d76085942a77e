package org.ictus.internal.recording.table;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.recording.io.TextLines;
import org.jspecify.annotations.Nullable;

/** The beginning of a text file: what stands above the samples, and their first rows. */
record TableHead(List<Line> preamble, List<Line> rows) {
  private static final int MAX_PREAMBLE_LINES = 500;
  private static final int MAX_ROWS = 2000;
  private static final int HEAD_BYTES = 1 << 21;
  private static final Pattern ANY_SEPARATOR = Pattern.compile("[\\s,;|\"']+");
  private static final Pattern CLOCK_OR_DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d(T.*)?");

  record Line(long number, String text) {
    boolean looksLikeRow() {
      return TableHead.looksLikeRow(words(text));
    }
  }

  static TableHead read(Path file, @Nullable Charset encoding) {
    var preamble = new ArrayList<Line>();
    var rows = new ArrayList<Line>();
    try (TextLines lines = TextLines.head(file, HEAD_BYTES, encoding)) {
      for (String text = lines.next();
          text != null && rows.size() < MAX_ROWS;
          text = lines.next()) {
        List<String> words = words(text);

        boolean mayBeCut = !lines.terminated() && rows.size() > 2;
        if (mayBeCut || words.isEmpty() || (!rows.isEmpty() && TextLines.isComment(text))) {
          continue;
        }
        boolean isRow = !rows.isEmpty() || (!TextLines.isComment(text) && looksLikeRow(words));
        (isRow ? rows : preamble).add(new Line(lines.number(), text));
        if (preamble.size() > MAX_PREAMBLE_LINES) {
          break;
        }
      }
    }
    return new TableHead(preamble, rows);
  }

  void requireRows(Path file) {
    if (preamble.isEmpty() && rows.isEmpty()) {
      throw new BadInputException(file + " is empty.");
    }
    if (rows.isEmpty()
        && preamble.stream()
            .anyMatch(
                line ->
                    words(line.text).stream().filter(Cells::isNumber).count()
                        >= FirstRows.MIN_SAMPLES_IN_A_ROW)) {
      throw transposed(file);
    }
    if (rows.isEmpty()) {
      throw new BadInputException(
          ("%s, line %d: %s is not a number, and no row of numbers follows. Ictus reads EDF, BDF,"
                  + " XDF, BrainVision, EEGLAB, Persyst, and text with one row a sample.")
              .formatted(file, preamble.get(0).number, TextLines.quote(preamble.get(0).text)));
    }
  }

  static BadInputException transposed(Path file) {
    return new BadInputException(
        file
            + " seems to have one row a channel. Transpose it, so that it has one row a sample and one column a channel.");
  }

  private static List<String> words(String text) {
    return ANY_SEPARATOR.splitAsStream(text).filter(word -> !word.isEmpty()).toList();
  }

  private static boolean looksLikeRow(List<String> words) {
    long values =
        words.stream()
            .filter(word -> Cells.isValue(word) || CLOCK_OR_DATE.matcher(word).matches())
            .count();
    boolean onlyADate =
        words.size() <= 2
            && CLOCK_OR_DATE.matcher(words.get(0)).matches()
            && !Cells.isNumber(words.get(words.size() - 1));
    // Titles and headers hold whole numbers too, but seldom two fractions, or one in front.
    long fractions = words.stream().filter(TableHead::isFraction).count();
    boolean leadsWithAValue =
        Cells.isValue(words.get(0)) || CLOCK_OR_DATE.matcher(words.get(0)).matches();
    return isFraction(words.get(0))
        ? 2 * values >= words.size()
        : !onlyADate && 2 * values > words.size() && (leadsWithAValue || fractions > 1);
  }

  private static boolean isFraction(String word) {
    return word.contains(".") && Cells.isNumber(word);
  }

  /** The first group of the first match above the samples. */
  Optional<String> find(Pattern pattern) {
    return preamble.stream()
        .flatMap(line -> pattern.matcher(line.text).results())
        .map(match -> match.group(1))
        .findFirst();
  }

  /** The same lines, with the first row counted among those above the samples. */
  TableHead withFirstRowAsHeader() {
    return new TableHead(
        Stream.concat(preamble.stream(), Stream.of(rows.get(0))).toList(),
        rows.subList(1, rows.size()));
  }
}
