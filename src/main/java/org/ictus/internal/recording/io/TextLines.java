package org.ictus.internal.recording.io;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.ictus.internal.common.BadInputException;
import org.jspecify.annotations.Nullable;

/** The lines of a text file that are not blank, in any usual encoding and with any line ending. */
public final class TextLines implements AutoCloseable {
  private static final int MAX_LINE_CHARS = 1 << 17;
  private static final int BUFFER = 1 << 14;
  private static final int QUOTED_CHARS = 60;
  private static final Pattern COMMENT =
      Pattern.compile("[\\s\"]*(%|#(?!N/A|[A-Z/0]+[!?]|#+([,;\\t]|$)))");
  private static final char NO_BREAK_SPACE = 0xA0;
  private static final char BYTE_ORDER_MARK = 0xFEFF;

  private final Path file;
  private final Reader in;
  private final char[] buffer = new char[BUFFER];
  private final StringBuilder line = new StringBuilder();
  private int position;
  private int limit;
  private long number;
  private boolean afterReturn;
  private boolean terminated;

  private TextLines(Path file, Reader in) {
    this.file = file;
    this.in = in;
  }

  public static TextLines open(Path file) {
    Charset charset = Encodings.of(InputFiles.head(file, BUFFER));
    try {
      return new TextLines(file, new InputStreamReader(InputFiles.open(file), charset));
    } catch (IOException e) {
      throw BadInputException.cannot("read", file, e);
    }
  }

  /** Text from a file, in quotes and cut short, for a message. */
  public static String quote(String text) {
    String bare = text.strip();
    return "'"
        + (bare.length() > QUOTED_CHARS ? bare.substring(0, QUOTED_CHARS) + "..." : bare)
        + "'";
  }

  /** Whether a line begins with # or %, other than as a spreadsheet's error in its first cell. */
  public static boolean isComment(String line) {
    return COMMENT.matcher(line).lookingAt();
  }

  /** The next line that is not blank, without its ending; null after the last. */
  public @Nullable String next() {
    try {
      while (readLine()) {
        String text = line.toString();
        if (!text.isBlank()) {
          return text;
        }
      }
      return null;
    } catch (IOException e) {
      throw BadInputException.cannot("read", file, e);
    }
  }

  /** The number of the line last read, from 1, blank lines counted. */
  public long number() {
    return number;
  }

  /** False if the file ended in the middle of the line last read. */
  public boolean terminated() {
    return terminated;
  }

  /** The file and the line last read, to begin a message. */
  public String place() {
    return file + ", line " + number;
  }

  /** A refusal of the line last read. */
  public BadInputException fault(String problem) {
    return new BadInputException(place() + ": " + problem);
  }

  private boolean readLine() throws IOException {
    line.setLength(0);
    number++;
    terminated = false;
    while (position < limit || refill()) {
      char c = buffer[position++];
      boolean secondHalfOfEnding = afterReturn && c == '\n';
      afterReturn = c == '\r';
      if (secondHalfOfEnding || c == BYTE_ORDER_MARK) {
        continue;
      }
      if (c == '\r' || c == '\n') {
        terminated = true;
        return true;
      }
      if (c == 0 || line.length() == MAX_LINE_CHARS) {
        throw fault(
            c == 0
                ? "this is not text. Ictus reads EDF, BDF, XDF, and tables saved as CSV or TSV."
                : "the line is longer than "
                    + MAX_LINE_CHARS
                    + " characters. A table needs one row a sample.");
      }
      line.append(c == NO_BREAK_SPACE ? ' ' : c);
    }
    return !line.isEmpty();
  }

  private boolean refill() throws IOException {
    position = 0;
    limit = Math.max(0, in.read(buffer));
    return limit > 0;
  }

  @Override
  public void close() {
    try {
      in.close();
    } catch (IOException e) {
      throw BadInputException.cannot("read", file, e);
    }
  }
}
