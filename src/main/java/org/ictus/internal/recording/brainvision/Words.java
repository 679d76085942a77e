package org.ictus.internal.recording.brainvision;

import java.nio.file.Path;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.recording.io.Decimals;
import org.ictus.internal.recording.io.FileWindow;
import org.ictus.internal.recording.io.TextLines;

/** Reads the words of an ASCII file from any place in it. */
final class Words implements AutoCloseable {
  private static final int MAX_WORD_BYTES = 200;
  private static final int END = -1;

  private final Path file;
  private final FileWindow in;
  private final String separators;

  /** Of the next byte. */
  long position;

  Words(Path file, boolean commaSeparates) {
    this.file = file;
    separators = commaSeparates ? " \t;," : " \t;";
    in = new FileWindow(file);
    in.readAhead(1 << 13);
  }

  void skipLines(long lines) {
    for (long left = lines; left > 0 && peek() != END; ) {
      int passed = peek();
      position++;
      left -= passed == '\n' || (passed == '\r' && peek() != '\n') ? 1 : 0;
    }
  }

  /** Moves to the next word on this line, if there is one. */
  boolean atEndOfLine() {
    while (separators.indexOf(peek()) >= 0) {
      position++;
    }
    return endsLine(peek());
  }

  /** Moves to the next word on any line; false if there is none. */
  boolean toNextWord() {
    while (atEndOfLine() && peek() != END) {
      position++;
    }
    return peek() != END;
  }

  void skip(long words) {
    for (long i = 0; i < words; i++) {
      next();
    }
  }

  double number() {
    String word = next();
    double value = Decimals.parse(word);
    if (Double.isNaN(value) && !word.equalsIgnoreCase("NaN")) {
      throw fault(
          TextLines.quote(word)
              + " is not a number. Check the header's DataFormat, SkipLines and SkipColumns");
    }
    return value;
  }

  BadInputException fault(String problem) {
    return new BadInputException(file + ", byte " + position + ": " + problem + ".");
  }

  private String next() {
    if (!toNextWord()) {
      throw fault("the file ends too soon");
    }
    var word = new StringBuilder();
    for (int c = peek(); !endsLine(c) && separators.indexOf(c) < 0; c = peek()) {
      if (word.append((char) c).length() > MAX_WORD_BYTES) {
        throw fault("this is not text, though the header's DataFormat says so");
      }
      position++;
    }
    return word.toString();
  }

  private static boolean endsLine(int c) {
    return c == '\n' || c == '\r' || c == END;
  }

  private int peek() {
    if (position >= in.size()) {
      return END;
    }
    int at = in.load(position, 1);
    return in.bytes()[at] & 0xFF;
  }

  @Override
  public void close() {
    in.close();
  }
}
