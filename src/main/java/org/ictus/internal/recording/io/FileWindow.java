package org.ictus.internal.recording.io;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import org.ictus.internal.common.BadInputException;

/** Reads a binary file at any place through one buffer. For one thread. */
public final class FileWindow implements AutoCloseable {
  private final Path file;

  // Not a FileChannel, which an interrupt would close: stopping a replay is not a fault of the
  // file.
  private final RandomAccessFile in;
  private final long size;
  private int readAheadBytes;
  private byte[] bytes = new byte[0];
  private long start;
  private int length;

  public FileWindow(Path file) {
    this.file = file;
    InputFiles.requireUnzipped(file);
    try {
      size = Files.size(InputFiles.requireFile(file));
      in = new RandomAccessFile(file.toFile(), "r");
    } catch (IOException e) {
      throw BadInputException.cannot("read", file, e);
    }
  }

  /** The file's size when it was opened. */
  public long size() {
    return size;
  }

  /** Makes each later read of the disk fetch at least this much. */
  public void readAhead(int atLeastBytes) {
    readAheadBytes = atLeastBytes;
  }

  /** Brings {@code count} bytes into {@link #bytes}, and returns where they begin there. */
  public int load(long position, int count) {
    if (position < start || position + count > start + length) {
      if (position + count > size) {
        throw new BadInputException(
            file + " ends too soon: it is damaged, or changed while it was read.");
      }
      length = (int) Math.min(Math.max(count, readAheadBytes), size - position);
      start = position;
      if (bytes.length < length) {
        bytes = new byte[length];
      }
      try {
        in.seek(position);
        in.readFully(bytes, 0, length);
      } catch (IOException e) {
        throw BadInputException.cannot("read", file, e);
      }
    }
    return (int) (position - start);
  }

  /** The buffer, valid until the next {@link #load}. */
  public byte[] bytes() {
    return bytes;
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
