package org.ictus.internal.recording.io;

import java.io.ByteArrayInputStream;
import java.io.FilterReader;
import java.io.IOException;
import java.io.LineNumberReader;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Text;
import org.jspecify.annotations.Nullable;

/** The lines of a text file that are not blank, each with its place for a message. */
public final class TextLines implements AutoCloseable {
  private static final int MAX_LINE_CHARS = 1 << 17;
  private static final int MAX_LINES_IN_A_ROW = 20;
  private static final int QUOTED_CHARS = 60;
  private static final int LINES_SNIFFED = 10;
  private static final Pattern BINARY = Pattern.compile("[\\x02-\\x08]");
  private static final Pattern COMMENT =
      Pattern.compile("[\\s\"]*(%|#(?!N/A|[A-Z/0]+[!?]|#+([,;\\t]|$)))");

  private final Path file;
  private final LineNumberReader in;
  private final @Nullable Charset encoding;
  private boolean reachedEnd;
  private @Nullable String brokenNote;

  private TextLines(Path file, Reader text, @Nullable Charset encoding) {
    this.file = file;
    this.encoding = encoding;
    in = new LineNumberReader(new LineLimit(text));
  }

  /** The encoding is null if neither the format nor the user names one. */
  public static TextLines open(Path file, @Nullable Charset encoding) {
    if (InputFiles.enclosingZip(file).isPresent()) {
      return of(file, InputFiles.whole(file), encoding);
    }
    try {
      return new TextLines(
          file,
          encoding == null
              ? Text.guessed(InputFiles.requireFile(file))
              : Text.reader(InputFiles.openAt(file, 0), encoding),
          encoding);
    } catch (IOException e) {
      throw BadInputException.cannot("read", file, e);
    }
  }

  /** Only the beginning of a file, to see what it is. Its last line may be cut short. */
  public static TextLines head(Path file, int bytes, @Nullable Charset encoding) {
    return of(file, InputFiles.head(file, bytes), encoding);
  }

  private static TextLines of(Path file, byte[] bytes, @Nullable Charset encoding) {
    try {
      return new TextLines(
          file,
          encoding == null
              ? Text.guessed(bytes)
              : Text.reader(new ByteArrayInputStream(bytes), encoding),
          encoding);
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
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        // A writer that sets room aside, or is cut off by a power failure, leaves zeros at the end.
        int zeros = line.indexOf("\0\0");
        boolean onlyPadded = reachedEnd && zeros >= 0 && line.substring(zeros).trim().isEmpty();
        if ((zeros >= 0 && !onlyPadded)
            || (number() < LINES_SNIFFED && BINARY.matcher(line).find())) {
          throw fault("this is not text, or the file is damaged here.");
        }
        if (encoding != null && brokenNote == null && Text.isBroken(line)) {
          brokenNote = Text.brokenNote(place(), encoding);
        }
        String text = Text.visible(line);
        if (!text.isBlank()) {
          return text;
        }
      }
      return null;
    } catch (CharacterCodingException binary) {
      throw new BadInputException(
          file + " is not text, or is damaged. If it is text, give its encoding with --encoding.",
          binary);
    } catch (IOException e) {
      throw BadInputException.cannot("read", file, e);
    }
  }

  /**
   * As {@link #next}, but a quoted cell may go on over a few lines, as a note from a spreadsheet
   * does.
   */
  public @Nullable String nextRow(Separator separator) {
    String row = next();
    long first = number();
    while (row != null && !isComment(row) && separator.endsWithinQuotes(row)) {
      String more = next();
      if (more == null || number() > first + MAX_LINES_IN_A_ROW) {
        throw new BadInputException(
            file + ", line " + first + ": a quote opens here, and is not closed.");
      }
      row = row + " " + more;
    }
    return row;
  }

  /** Names the first line so far whose bytes were not in the file's encoding, if there is one. */
  public List<String> notes() {
    return brokenNote == null ? List.of() : List.of(brokenNote);
  }

  /** The number of the line last read, from 1, blank lines counted. */
  public long number() {
    return in.getLineNumber();
  }

  /** False if the file ended in the middle of the line last read. */
  public boolean terminated() {
    return !reachedEnd;
  }

  /** The file and the line last read, to begin a message. */
  public String place() {
    return file + ", line " + number();
  }

  /** A refusal of the line last read. */
  public BadInputException fault(String problem) {
    return new BadInputException(place() + ": " + problem);
  }

  @Override
  public void close() {
    try {
      in.close();
    } catch (IOException e) {
      throw BadInputException.cannot("read", file, e);
    }
  }

  /** Refuses an endless line before it fills the heap. */
  private final class LineLimit extends FilterReader {
    private int lineChars;

    LineLimit(Reader text) {
      super(text);
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
      int count = super.read(buffer, offset, length);
      reachedEnd = count < 0;
      for (int i = offset; i < offset + count; i++) {
        lineChars = buffer[i] == '\n' || buffer[i] == '\r' ? 0 : lineChars + 1;
      }
      if (lineChars > MAX_LINE_CHARS) {
        throw new BadInputException(
            "%s, line %d: the line is longer than %d characters. A table needs one row a sample and one column a channel."
                .formatted(file, number() + 1, MAX_LINE_CHARS));
      }
      return count;
    }
  }
}
