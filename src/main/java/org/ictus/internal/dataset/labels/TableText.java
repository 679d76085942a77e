package org.ictus.internal.dataset.labels;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.Period;
import org.ictus.internal.recording.io.LabelHeader;
import org.ictus.internal.recording.io.Separator;
import org.mozilla.universalchardet.UniversalDetector;

/** The text of a label table, in which rows are changed and every other byte stays as it was. */
final class TableText {
  private static final Pattern LINE_END = Pattern.compile("\r\n|\r|\n");
  private static final Pattern AFTER_A_LINE = Pattern.compile("(?<=\n)|(?<=\r)(?!\n)");

  private final Charset charset;
  private final List<String> lines;
  private final String lineEnd;
  private final LabelHeader header;
  private final List<LabelTable.Row> rows;
  private final boolean decimalCommas;

  /** New rows, by the index of the line that they go before. */
  private final Map<Integer, SortedMap<Double, String>> added = new HashMap<>();

  /** The line of each row that begins later than all above it, by its onset. */
  private final NavigableMap<Double, Integer> places = new TreeMap<>();

  TableText(byte[] bytes, LabelHeader header, List<LabelTable.Row> rows) {
    this.header = header;
    this.rows = rows;
    // Only ASCII is written, so any narrow encoding may pass through byte for byte.
    String marked = UniversalDetector.detectCharsetFromBOM(Arrays.copyOf(bytes, 4));
    charset =
        marked != null && marked.startsWith("UTF-16")
            ? Charset.forName(marked)
            : StandardCharsets.ISO_8859_1;
    String text = new String(bytes, charset).replaceFirst("\0+\\z", "");
    lineEnd = LINE_END.matcher(text).results().map(MatchResult::group).findFirst().orElse("\n");
    lines =
        new ArrayList<>(
            List.of(
                AFTER_A_LINE.split(
                    text.endsWith("\n") || text.endsWith("\r") ? text : text + lineEnd)));
    decimalCommas =
        rows.stream()
            .anyMatch(
                row ->
                    Stream.of(
                            header.onset(),
                            header.column("duration"),
                            header.end(),
                            header.column("recordingduration"))
                        .anyMatch(
                            column ->
                                LabelHeader.cell(row.cells(), column).matches("[^.]*,[^.]*")));
    for (LabelTable.Row row : rows) {
      double onset = row.written().from();
      if (Double.isFinite(onset) && (places.isEmpty() || onset > places.lastKey())) {
        places.put(onset, row.firstLine() - 1);
      }
    }
  }

  void remove(LabelTable.Row row) {
    Collections.fill(linesOf(row), "");
  }

  /** Gives a row other times, and leaves its other cells. An end that is NaN stays as written. */
  void move(LabelTable.Row row, Period to) {
    List<String> own = linesOf(row);
    String text = String.join("", own);
    int blank = text.length() - text.replaceFirst("\\A(?:[ \t]*[\r\n])+", "").length();
    String cells = text.substring(blank);
    for (Map.Entry<Integer, String> time : times(to).entrySet()) {
      cells = withCell(cells, time.getKey(), time.getValue());
    }
    Collections.fill(own, "");
    own.set(0, text.substring(0, blank) + cells);
  }

  /**
   * Adds a row in order of onset.
   *
   * @param ofRecording by column, what a first row says of the recording; a later one repeats it
   */
  void add(Period at, String type, Map<String, String> ofRecording) {
    var cells = new ArrayList<>(Collections.nCopies(header.columns().size(), "n/a"));
    ofRecording.forEach(
        (name, value) -> {
          int column = header.column(name);
          if (column >= 0) {
            String cell = rows.isEmpty() ? value : LabelHeader.cell(rows.get(0).cells(), column);
            boolean splits = header.separator() == Separator.SPACES && name.equals("datetime");
            cells.set(column, !splits && cell.matches("[\\d:.,TZ+/ -]+") ? quoted(cell) : "n/a");
          }
        });
    times(at).forEach(cells::set);
    cells.set(header.type(), type);
    Map.Entry<Double, Integer> later = places.higherEntry(at.from());
    added
        .computeIfAbsent(later == null ? lines.size() : later.getValue(), any -> new TreeMap<>())
        .merge(
            at.from(),
            String.join(String.valueOf(header.separator().mark()), cells) + lineEnd,
            String::concat);
  }

  byte[] bytes() {
    var text = new StringBuilder();
    for (int line = 0; line <= lines.size(); line++) {
      added.getOrDefault(line, Collections.emptySortedMap()).values().forEach(text::append);
      text.append(line < lines.size() ? lines.get(line) : "");
    }
    return text.toString().getBytes(charset);
  }

  private List<String> linesOf(LabelTable.Row row) {
    return lines.subList(row.firstLine() - 1, row.lastLine());
  }

  /** The cells that give a time, by column. */
  private Map<Integer, String> times(Period at) {
    // Both edges are rounded, so that no event ends after the recording does.
    double onset = Numbers.rounded(at.from(), 2);
    double end = Numbers.rounded(at.to(), 2);
    var times =
        new HashMap<>(Map.of(header.onset(), onset, header.column("duration"), end - onset));
    times.put(header.end(), end);
    return times.entrySet().stream()
        .filter(time -> time.getKey() >= 0 && !time.getValue().isNaN())
        .collect(
            Collectors.toMap(
                Map.Entry::getKey,
                time ->
                    quoted(
                        Numbers.fixed(time.getValue(), 2)
                            .replace('.', decimalCommas ? ',' : '.'))));
  }

  private String quoted(String cell) {
    return cell.indexOf(header.separator().mark()) < 0 ? cell : '"' + cell + '"';
  }

  private String withCell(String row, int column, String value) {
    boolean spaces = header.separator() == Separator.SPACES;
    String mark = spaces ? "\\s" : "\\" + header.separator().mark();
    String cell = "(?: *\"(?:[^\"]++|\"\")*+\" *(?![^%1$s\r\n])|[^%1$s\r\n]*+)".formatted(mark);
    Matcher found =
        Pattern.compile(
                "%s(?:%s%s){%d}(%2$s)"
                    .formatted(spaces ? "\\s*+" : "", cell, spaces ? "\\s++" : mark, column))
            .matcher(row);
    return found.lookingAt()
        ? row.substring(0, found.start(1)) + value + row.substring(found.end(1))
        : row;
  }
}
