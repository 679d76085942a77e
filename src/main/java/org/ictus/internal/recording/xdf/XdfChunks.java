package org.ictus.internal.recording.xdf;

import java.nio.file.Path;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Text;
import org.ictus.internal.recording.io.FileWindow;

/** Steps through the chunks of an XDF file, and reads the little-endian values in each. */
final class XdfChunks implements AutoCloseable {
  static final int STREAM_HEADER = 2;
  static final int SAMPLES = 3;
  static final int CLOCK_OFFSET = 4;
  static final int FILE_HEADER = 1;

  private static final int MAGIC_BYTES = 4;
  private static final int MAX_TEXT_BYTES = 1 << 22;

  private final Path file;
  private final FileWindow in;
  private long position;
  private long start;
  private long end = MAGIC_BYTES;
  private int tag;

  XdfChunks(Path file) {
    this.file = file;
    in = new FileWindow(file);
    in.readAhead(1 << 16);
  }

  /** Moves to the next whole chunk; false if there is none. */
  boolean next() {
    start = end;
    position = end;
    end = in.size();
    if (end - position < 1 + peekWidth() + Short.BYTES) {
      end = start;
      return false;
    }
    long length = count();
    if (length > end - position) {
      end = start;
      return false;
    }
    end = position + length;
    tag = (int) unsigned(Short.BYTES);
    return true;
  }

  int tag() {
    return tag;
  }

  /** Where this chunk begins in the file. */
  long start() {
    return start;
  }

  /** After the last whole chunk: how much of the file is left. */
  long bytesLeftOver() {
    return in.size() - start;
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
    return Text.of(in.bytes(), at, (int) bytes);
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

  private int peekWidth() {
    if (position >= end) {
      return 0;
    }
    int at = in.load(position, 1);
    return Math.min(Long.BYTES, in.bytes()[at] & 0xFF);
  }

  @Override
  public void close() {
    in.close();
  }
}
