package org.ictus.internal.recording.xdf;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Text;
import org.ictus.internal.recording.io.FileWindow;

/** Steps through the chunks of an XDF file, and reads the little-endian values in each. */
final class XdfChunks implements AutoCloseable {
  static final int STREAM_HEADER = 2;
  static final int SAMPLES = 3;
  static final int CLOCK_OFFSET = 4;
  static final int FILE_HEADER = 1;

  /** Later versions may add tags, which readers must skip; a larger one is damage. */
  private static final int MAX_TAG = 255;

  /**
   * What a boundary chunk holds. Recorders write one every few seconds, for a reader to find its
   * place by.
   */
  private static final byte[] BOUNDARY =
      HexFormat.of().parseHex("43a546dccbf5410fb30ed5467383cbe4");

  private static final int MAGIC_BYTES = 4;
  private static final int MAX_TEXT_BYTES = 1 << 22;

  private final Path file;
  private final Charset encoding;
  private final FileWindow in;
  private boolean sawBrokenText;
  private long position;
  private long start;
  private long end = MAGIC_BYTES;
  private long body;
  private int tag;

  /** For a reader that takes no text. */
  XdfChunks(Path file) {
    this(file, StandardCharsets.UTF_8);
  }

  XdfChunks(Path file, Charset encoding) {
    this.encoding = encoding;
    this.file = file;
    in = new FileWindow(file);
    in.readAhead(1 << 16);
  }

  /** Moves to the next chunk; false at the end of the file. */
  boolean next() {
    start = end;
    position = end;
    end = in.size();
    if (start == end) {
      return false;
    }
    long length = count();
    if (length > end - position) {
      throw damaged("it is longer than the rest of the file");
    }
    end = position + length;
    tag = (int) unsigned(Short.BYTES);
    if (tag < FILE_HEADER || tag > MAX_TAG) {
      throw damaged("its tag is not valid");
    }
    body = position;
    return true;
  }

  /** Makes the next chunk the one that begins here. */
  void continueAt(long chunkStart) {
    end = chunkStart;
  }

  /** Where the next chunk begins. */
  long end() {
    return end;
  }

  /** Gives up this chunk and all up to the next boundary chunk, or to the end of the file. */
  void skipDamage() {
    for (long at = start + 1; at + BOUNDARY.length <= in.size(); at++) {
      int from = in.load(at, BOUNDARY.length);
      if (Arrays.equals(in.bytes(), from, from + BOUNDARY.length, BOUNDARY, 0, BOUNDARY.length)) {
        end = at + BOUNDARY.length;
        return;
      }
    }
    end = in.size();
  }

  /** Goes back to this chunk's first value, once it has been read to its end. */
  void rewind() {
    if (position != end) {
      throw damaged("it is longer than what it holds");
    }
    position = body;
  }

  int tag() {
    return tag;
  }

  /** Where this chunk begins in the file. */
  long start() {
    return start;
  }

  long unsigned(int bytes) {
    long from = position;
    skip(bytes);
    int at = in.load(from, bytes);
    long value = 0;
    for (int i = bytes - 1; i >= 0; i--) {
      value = (value << Byte.SIZE) | (in.bytes()[at + i] & 0xFF);
    }
    return value;
  }

  double float64() {
    return Double.longBitsToDouble(unsigned(Long.BYTES));
  }

  /** A length or count, after the byte that says how wide it is. */
  long count() {
    int width = (int) unsigned(1);
    long value = width == 1 || width == 4 || width == 8 ? unsigned(width) : -1;
    if (value < 0) {
      throw damaged("a length is not valid");
    }
    return value;
  }

  /** A sample's time stamp; NaN if it has none, and so follows the one before. */
  double stamp() {
    long width = unsigned(1);
    if (width != 0 && width != Long.BYTES) {
      throw damaged("a time stamp is not valid");
    }
    return width == 0 ? Double.NaN : float64();
  }

  String text(long bytes) {
    long from = position;
    skip(bytes);
    if (bytes > MAX_TEXT_BYTES) {
      throw damaged("a text is longer than 4 MB");
    }
    int at = in.load(from, (int) bytes);
    String text = new String(in.bytes(), at, (int) bytes, encoding);
    sawBrokenText |= Text.isBroken(text);
    return text;
  }

  List<String> notes() {
    return sawBrokenText ? List.of(Text.brokenNote("The streams' text", encoding)) : List.of();
  }

  String restAsText() {
    return text(end - position);
  }

  void skip(long bytes) {
    if (bytes > end - position) {
      throw damaged("it is shorter than what it holds");
    }
    position += bytes;
  }

  BadInputException damaged(String problem) {
    return new BadInputException(
        file + " is damaged in the chunk at byte " + start + ": " + problem + ".");
  }

  @Override
  public void close() {
    in.close();
  }
}
