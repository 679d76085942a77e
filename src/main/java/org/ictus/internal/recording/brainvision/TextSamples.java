package org.ictus.internal.recording.brainvision;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ictus.internal.recording.io.IniFile;
import org.ictus.internal.recording.matrix.Rows;

/**
 * Reads samples that were exported as text, with one line a sample or one line a channel. A
 * channel's line can be gigabytes long, so the file is read word by word, from bookmarks.
 */
final class TextSamples implements Rows {
  private static final String ASCII = "ASCII Infos";
  private static final int ROWS_BETWEEN_BOOKMARKS = 4096;

  /**
   * Where the values lie. A strand is a run of them that is read in order: one channel's line, or
   * else the whole file.
   *
   * @param bookmarks for each strand, the place of every {@link #ROWS_BETWEEN_BOOKMARKS}th row
   * @param wordsBefore how many words begin each row and are no value
   */
  private record Index(
      Path file,
      boolean commaSeparates,
      List<List<Long>> bookmarks,
      long wordsBefore,
      int valuesPerRow) {}

  private final Index index;
  private final Words words;
  private final long[] nextRow;
  private final long[] nextPosition;
  private final double[] row;

  private TextSamples(Index index) {
    this.index = index;
    nextRow = new long[index.bookmarks.size()];
    nextPosition = index.bookmarks.stream().mapToLong(strand -> strand.get(0)).toArray();
    row = new double[index.valuesPerRow];
    words = new Words(index.file, index.commaSeparates);
  }

  /** Reads the whole file once, so that a fault shows before any analysis. */
  static Rows.Store index(Path file, IniFile header, int channels, boolean lineIsChannel) {
    boolean commaSeparates = !header.word(ASCII, "DecimalSymbol", ".").equals(",");
    long skipped = header.countOrZero(ASCII, "SkipColumns");
    var bookmarks = new ArrayList<List<Long>>();
    try (var words = new Words(file, commaSeparates)) {
      words.skipLines(header.countOrZero(ASCII, "SkipLines"));
      long rows =
          lineIsChannel
              ? indexChannels(words, channels, skipped, bookmarks)
              : indexSamples(words, channels, skipped, bookmarks);
      var index =
          new Index(
              file,
              commaSeparates,
              bookmarks,
              lineIsChannel ? 0 : skipped,
              lineIsChannel ? 1 : channels);
      return new Rows.Store(rows, () -> new TextSamples(index));
    }
  }

  private static long indexSamples(
      Words words, int channels, long skipped, List<List<Long>> bookmarks) {
    var strand = new ArrayList<Long>();
    bookmarks.add(strand);
    long rows = 0;
    for (; words.toNextWord(); rows++) {
      if (rows % ROWS_BETWEEN_BOOKMARKS == 0) {
        strand.add(words.position);
      }
      words.skip(skipped);
      long values = 0;
      for (; !words.atEndOfLine(); values++) {
        words.number();
      }
      if (values != channels) {
        throw words.fault(
            "a line has %d value(s), but the header has %d channels. Check its SkipLines, SkipColumns and DecimalSymbol"
                .formatted(values, channels));
      }
    }
    return rows;
  }

  private static long indexChannels(
      Words words, int channels, long skipped, List<List<Long>> bookmarks) {
    long rows = 0;
    while (bookmarks.size() <= channels && words.toNextWord()) {
      var strand = new ArrayList<Long>();
      words.skip(skipped);
      long values = 0;
      for (; !words.atEndOfLine(); values++) {
        if (values % ROWS_BETWEEN_BOOKMARKS == 0) {
          strand.add(words.position);
        }
        words.number();
      }
      if (!bookmarks.isEmpty() && values != rows) {
        throw words.fault(
            "this channel has %d samples, but the one before has %d".formatted(values, rows));
      }
      rows = values;
      bookmarks.add(strand);
    }
    if (bookmarks.size() != channels) {
      throw words.fault(
          "the file does not have one line for each of the header's " + channels + " channels");
    }
    return rows;
  }

  @Override
  public void read(long firstRow, int count, int[] columns, double[] values) {
    boolean strandIsChannel = index.bookmarks.size() > 1;
    for (int i = 0; i < (strandIsChannel ? columns.length : 1); i++) {
      int strand = strandIsChannel ? columns[i] : 0;
      moveTo(strand, firstRow);
      for (int sample = 0; sample < count; sample++) {
        words.skip(index.wordsBefore);
        Arrays.setAll(row, column -> words.number());
        if (strandIsChannel) {
          values[sample * columns.length + i] = row[0];
        } else {
          for (int j = 0; j < columns.length; j++) {
            values[sample * columns.length + j] = row[columns[j]];
          }
        }
      }
      nextRow[strand] = firstRow + count;
      nextPosition[strand] = words.position;
    }
  }

  private void moveTo(int strand, long wantedRow) {
    if (wantedRow == nextRow[strand]) {
      words.position = nextPosition[strand];
      return;
    }
    words.position = index.bookmarks.get(strand).get((int) (wantedRow / ROWS_BETWEEN_BOOKMARKS));
    words.skip(wantedRow % ROWS_BETWEEN_BOOKMARKS * (index.wordsBefore + index.valuesPerRow));
  }

  @Override
  public void close() {
    words.close();
  }
}
