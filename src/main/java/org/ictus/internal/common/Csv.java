package org.ictus.internal.common;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Pattern;

/** Writes CSV in which a spreadsheet will run nothing as a formula. */
public final class Csv {
  private static final Pattern FORMULA = Pattern.compile("\\s*[=+\\-@].*");

  /** A spreadsheet that splits at semicolons could find a formula in the middle of a cell. */
  private static final QuoteStrategy SEMICOLONS_TOO =
      new QuoteStrategy() {
        @Override
        public boolean quoteValue(int line, int field, String value) {
          return value.contains(";");
        }
      };

  private Csv() {}

  /** One row with its line ending. A number that is not finite is an empty cell. */
  public static String line(List<?> cells) {
    var text = new StringWriter();
    CsvWriter.builder()
        .lineDelimiter(LineDelimiter.LF)
        .quoteStrategy(SEMICOLONS_TOO)
        .bufferSize(0)
        .build(text)
        .writeRecord(cells.stream().map(Csv::cell).toList());
    return text.toString();
  }

  /** A cell for {@link #line}, written as {@link Numbers#plain} does. */
  public static Number plain(double value) {
    return Double.isFinite(value) ? new BigDecimal(Numbers.plain(value)) : (Number) value;
  }

  private static String cell(Object value) {
    if (value instanceof Number number) {
      return Double.isFinite(number.doubleValue()) ? number.toString() : "";
    }
    String text = SafeText.terminal(value.toString());
    return FORMULA.matcher(text).matches() ? "'" + text : text;
  }
}
